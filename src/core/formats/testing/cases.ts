import { readFileSync } from 'node:fs';
import { read } from './read-text.ts';

export const caseBytes = (path) => readFileSync(new URL(`../../../../resources/cases/${path}`, import.meta.url));

export const readCase = (name, choices = {}, more = {}) => read(caseBytes(`files/${name}`), choices, more);

/** Plants, markers, missing calls and heterozygous calls. */
export const countsOf = ({ report: { counts } }) => [
  counts.samples,
  counts.markers,
  counts.missingCalls,
  counts.heterozygousCalls,
];
