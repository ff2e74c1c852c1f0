import { listNames } from '../text/names.ts';
import type { Correction } from '../population/programme.ts';
import { describeDescent } from '../pedigree/descent.ts';
import { countOf } from '../text/numbers.ts';
import { type FindingKind, findingOf } from './finding.ts';

export function describeCorrection(correction: Correction): string {
  switch (correction.kind) {
    case 'exclude-plant':
      return `Excluded plant ${correction.plant}`;
    case 'exclude-marker':
      return `Excluded marker ${correction.marker}`;
    case 'exclude-call':
      return `Excluded the call of ${correction.plant} at ${correction.marker}`;
    case 'set-parents':
      return `Recorded ${correction.entry.id} as ${describeDescent(correction.entry)}`;
    case 'exchange':
      return `Exchanged the samples of ${listNames(correction.plants)} in ${correction.batch}`;
    case 'flip-marker': {
      const renames = listNames(correction.renames.map(([old, now]) => `${old} as ${now}`));
      return `Flipped ${correction.marker} in ${correction.batch}, reading ${renames}`;
    }
  }
}

const SUMMARIES: Record<Correction['kind'], (count: number) => string> = {
  'exclude-plant': (count) => `excluded ${countOf(count, 'plant')}`,
  'exclude-marker': (count) => `excluded ${countOf(count, 'marker')}`,
  'exclude-call': (count) => `excluded ${countOf(count, 'call')}`,
  'set-parents': (count) => `corrected the parents of ${countOf(count, 'plant')}`,
  exchange: (count) => `exchanged ${countOf(count, 'pair')} of samples`,
  'flip-marker': (count) => `made ${countOf(count, 'marker flip')}`,
};

/** One line for the history. */
export function summariseCorrections(corrections: Correction[]): string {
  if (corrections.length === 1) return describeCorrection(corrections[0]);
  const kinds = [...Map.groupBy(corrections, ({ kind }) => kind)];
  const text = listNames(kinds.map(([kind, group]) => SUMMARIES[kind](group.length)));
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Two findings may ask for the same correction, and a flip made twice would undo itself. */
export function distinctCorrections(corrections: Correction[]): Correction[] {
  return [...new Map(corrections.map((correction) => [JSON.stringify(correction), correction])).values()];
}

/** The plants, markers and batches that a finding's id names. */
export function subjectsOfFinding(id: string): string[] {
  return id
    .split(':')
    .slice(1)
    .map((part) => part.replaceAll('%3A', ':').replaceAll('%25', '%'));
}

export function renamedInFinding(id: string, from: string, to: string): string {
  const subjects = subjectsOfFinding(id).map((name) => (name === from ? to : name));
  return findingOf(id.split(':')[0] as FindingKind, subjects, { title: '', explanation: '' }).id;
}
