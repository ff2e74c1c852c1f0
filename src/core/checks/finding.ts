import type { ErrorRates } from '../population/error-rates.ts';
import type { Correction } from '../population/programme.ts';

/** In the order in which they are best dealt with: mending an earlier kind often clears later ones. */
export const FINDING_KINDS = [
  'pedigree-loop',
  'unknown-founder',
  'unknown-parent',
  'flipped-marker',
  'error-rate',
  'parent-misfit',
  'family-misfit',
  'unstated-selfing',
  'false-f1',
  'self',
  'swap',
  'outcross',
  'impossible-calls',
  'duplicate',
  'conflicting-repeats',
  'many-crossovers',
  'uncalled-plants',
  'plant-call-rate',
  'marker-call-rate',
  'unreliable-marker',
  'suppressed-recombination',
  'undecided-f1',
  'true-f1',
  'selfed-families',
  'untested-blanks',
  'plants-with-gaps',
  'markers-with-gaps',
  'doubtful-parent-calls',
  'distorted-markers',
  'uninformative-markers',
  'unmapped-markers',
  'no-pedigree',
] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

/** An alarm is something that sound data would hardly ever show. A note is information. */
export type Severity = 'alarm' | 'note';

export const ACTION_KINDS = ['exclude', 'set-parents', 'flip'] as const;
export type ActionKind = (typeof ACTION_KINDS)[number];

/** One way to mend a finding. Accepting it as it is needs no action, and is always possible. */
export interface Action {
  kind: ActionKind;
  label: string;
  corrections: Correction[];
}

export interface EvidenceTable {
  caption: string;
  columns: string[];
  rows: string[][];
}

export interface Finding {
  /** Made of the kind and its subject, so that it is the same in every run while the fault lasts. */
  id: string;
  kind: FindingKind;
  severity: Severity;
  title: string;
  explanation: string;
  plants: string[];
  markers: string[];
  /** Parents that the calls fit, where the stated ones do not. The same name twice is a self. */
  likelierParents: [string, string] | null;
  evidence: EvidenceTable | null;
  /** The advised one first; at most one of each kind. */
  actions: Action[];
}

const NOTES = new Set<FindingKind>(FINDING_KINDS.slice(FINDING_KINDS.indexOf('undecided-f1')));

type Details = Pick<Finding, 'title' | 'explanation'> & Partial<Omit<Finding, 'id' | 'kind'>>;

export function findingOf(kind: FindingKind, subject: readonly string[], details: Details): Finding {
  return {
    id: [kind, ...subject.map((name) => name.replaceAll('%', '%25').replaceAll(':', '%3A'))].join(':'),
    kind,
    severity: NOTES.has(kind) ? 'note' : 'alarm',
    plants: [],
    markers: [],
    likelierParents: null,
    evidence: null,
    actions: [],
    ...details,
  };
}

export interface PlantSummary {
  id: string;
  /** The markers that it was tested at. Its call rate is among these. */
  tested: number;
  callRate: number;
  heterozygosity: number;
  /** Calls that its parents cannot give; null where nothing is known of its parents. */
  impossibleCalls: number | null;
  /** Crossovers that its calls show; null where its family is too small to tell. */
  crossovers: number | null;
}

export interface MarkerSummary {
  marker: string;
  chromosome: string;
  positionCm: number;
  /** The plants that were tested at it. Its call rate is among these. */
  tested: number;
  callRate: number;
  impossibleCalls: number;
  informative: boolean;
}

export interface CheckReport {
  findings: Finding[];
  plants: PlantSummary[];
  markers: MarkerSummary[];
  /** For each import, as estimated from its calls. */
  errorRates: ({ file: string } & ErrorRates)[];
  /** What the user set in their place. */
  statedErrorRate: number | null;
}
