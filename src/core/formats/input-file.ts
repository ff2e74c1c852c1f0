import type { CallTable } from '../genome/calls.ts';
import type { Target } from '../goal/goal.ts';
import type { GeneticMap } from '../genome/map.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import type { NoteTable, TraitData, TraitEffects } from '../population/traits.ts';
import type { FileKind, ReadingChoices } from './choices.ts';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** A marker whose file gives its place in base pairs alone. */
export interface PhysicalEntry {
  marker: string;
  chromosome: string;
  positionBp: number;
}

/** A place known both in base pairs and in cM, on which other markers can be interpolated. */
export interface Anchor {
  chromosome: string;
  positionBp: number;
  positionCm: number;
}

/** A row of a target list, before the map and the founders are known. */
export type ListedTarget = Target & { avoid?: true };

/**
 * All that one file holds. Every part but `table` is plain JSON. Keep the parts together and as they are: some make
 * sense only beside another file's, and `assembleProgramme` and `assembleTargets` bring them together.
 */
export interface FileContents {
  /** Controls set aside and repeated samples merged. */
  table?: CallTable;
  /** The table's markers are only numbered (PLINK), and take their names from a map's `markerOrder`. */
  markersUnnamed?: boolean;
  markerOrder?: string[];
  map?: GeneticMap;
  /** The map's positions stand for recombination fractions, so only Haldane's function gives these back. */
  mapIsOfFractions?: boolean;
  /** The unit of a map that has physical positions alone. */
  physicalUnit?: 'bp' | 'kb' | 'Mb';
  physical?: PhysicalEntry[];
  anchors?: Anchor[];
  /** The rate by which the map's physical positions became cM. */
  cmPerMb?: number;
  /** Sources may be stand-ins, which `founderAliases` of another file or the goal's founders resolve. */
  targets?: ListedTarget[];
  /** Nothing gave the unit of the targets' positions. They are held as cM, but the map's unit may be meant. */
  targetsLackUnit?: boolean;
  pedigree?: PedigreeEntry[];
  /** Pairs of the lab's name for a sample and the plant's id. */
  sampleNames?: [string, string][];
  /** Pairs of a stand-in (an OptiMAS allele letter, Flapjack's RP and DP) and a founder that it stands for. */
  founderAliases?: [string, string][];
  recipient?: string;
  donors?: string[];
  notes?: NoteTable;
  effects?: TraitEffects[];
  higherAlleles?: TraitData['higherAlleles'];
}

/** One decision about how to read a file. */
export interface Reading {
  label: string;
  value: string;
  reason: string;
  /** The user should look. With a `rival`, the result would differ, so they are asked. */
  doubtful: boolean;
  /** The choice that overrides it, with its present and possible values where these are few. */
  choice?: keyof ReadingChoices;
  /** Where the choice is a list, the entry that this decision is about: a code, for example. */
  subject?: string;
  taken?: string;
  /** The next best value, and what the file holds with it. */
  rival?: string;
  rivalResult?: Pick<ReadingReport, 'summary' | 'excerpt'>;
  options?: { value: string; label: string }[];
}

/** Of the file as it stands: controls and repeated samples included. */
export interface CallCounts {
  samples: number;
  markers: number;
  missingCalls: number;
  heterozygousCalls: number;
}

export interface RepeatedSample {
  sample: string;
  copies: number;
  /** The number of markers at which the copies disagree. These calls become missing. */
  conflicts: number;
  /** The first few of them. */
  examples: { marker: string; calls: string[] }[];
}

/** What a file is, as far as its first rows tell. */
export interface Recognition {
  kind: FileKind;
  /** A stable id, such as `kasp-grid`. */
  format: string;
  formatName: string;
  /** Equal for files that one lab lays out in one way, so that choices can be remembered under it. */
  signature: string;
  /** The first headings of what may be its header, for the user to say which column is which. */
  headings?: string[];
}

/** A choice, or one entry of a choice that is a list. */
export interface IdleChoice {
  choice: keyof ReadingChoices;
  value: string;
}

/** What was understood, for the preview. Plain JSON. */
export interface ReadingReport extends Recognition {
  file: string;
  /** Such as "94 plants, 112 markers and a map". */
  summary: string;
  readings: Reading[];
  warnings: string[];
  /** Null unless the file holds genotypes. */
  counts: CallCounts | null;
  missingCodes: { code: string; count: number }[];
  columnsLeftOut: string[];
  controls: string[];
  repeats: RepeatedSample[];
  /** The first rows and columns, as they were understood. */
  excerpt: { header: string[]; rows: string[][] };
  /** The first of the readings that the evidence leaves open. One at a time, since its answer may settle the next. */
  question?: Reading;
  /** The user's choices that had nothing to act on in this file. */
  idleChoices?: IdleChoice[];
}

export interface NamedContents {
  name: string;
  contents: FileContents;
}

export interface InputFile extends NamedContents {
  report: ReadingReport;
}
