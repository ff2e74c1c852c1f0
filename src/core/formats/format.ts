import type { OnProgress } from '../text/progress.ts';
import type { PackedCalls } from './calls/cells.ts';
import type { FileKind, ReadingChoices } from './choices.ts';
import type { FileContents } from './input-file.ts';
import type { Known } from './known-names.ts';
import type { Notes } from './notes.ts';
import type { Grid } from './text/grid.ts';

export interface ReadContext extends Pick<Known, 'knownPedigree' | 'knownAlleles' | 'knownCrop'> {
  grid: Grid;
  choices: ReadingChoices;
  notes: Notes;
  /** Marker names from a map, which settle which way round a bare table lies. */
  knownMarkers: ReadonlySet<string>;
  /** Plants that a pedigree, the goal or earlier calls have named. */
  knownPlants: ReadonlySet<string>;
  /** The chromosome of each marker that another file places in cM. */
  knownPlaces: ReadonlyMap<string, string>;
  /** All the sheets of the workbook that the grid is one of; none for text. */
  sheets: readonly Grid[];
  onProgress: OnProgress;
}

export interface Parsed extends Omit<FileContents, 'table'> {
  /** As they stand in the file. */
  calls?: PackedCalls;
  /** Rows that only carry a pedigree. */
  ancestors?: ReadonlySet<string>;
}

export interface Format {
  id: string;
  name: string;
  kind: FileKind;
  /** Judges by the first rows. `expected` says that the user gave the file as this kind, so less proof is needed. */
  matches(context: ReadContext, expected: boolean): boolean;
  /** Why a file that matches could be a plain table all the same. */
  doubt?(context: ReadContext): string | undefined;
  /** It reads the workbook's other sheets itself. */
  spansSheets?: boolean;
  read(context: ReadContext): Parsed;
}
