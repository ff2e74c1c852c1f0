import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { doubtsOf, read } from './testing/read-text.ts';

test('each example in the manual is read, without a doubt, as the format that it stands for', async () => {
  const page = readFileSync(new URL('../../../docs/formats.md', import.meta.url), 'utf8');
  const files = await Promise.all([...page.matchAll(/```text\r?\n([^`]*)```/g)].map(([, text]) => read(text)));
  expect(files.flatMap((file) => [...doubtsOf(file), ...file.report.warnings])).toEqual([]);
  expect(files.map(({ report }) => report.format)).toEqual([
    ...['plain', 'plain', 'long-table', 'kasp-grid', 'flapjack', 'dart-one-row'],
    ...['illumina-matrix', 'illumina-long', 'hapmap', 'vcf', 'plink', 'rqtl-csv', 'optimas'],
    ...['axiom', 'mapmaker', 'joinmap', 'field-book', 'ssr-bands'],
    ...['plain-map', 'plain-map', 'plain-map', 'flapjack-map', 'plink-map', 'optimas-map'],
    ...['plain-targets', 'plain-targets', 'plain-targets', 'flapjack-qtl'],
    ...['plain-pedigree', 'headerless-pedigree', 'sample-names'],
  ]);
});
