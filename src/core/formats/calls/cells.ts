/** The forms that a file's cells take on their way to being calls. */
import type { Call, CallTable } from '../../genome/calls.ts';
import type { Place } from '../../text/input-error.ts';
import type { CallCounts, ReadingReport } from '../input-file.ts';
import type { Line } from '../text/grid.ts';

/** The cells that hold calls, not yet understood: each is an index into the file's distinct texts. */
export interface CellMatrix {
  texts: string[];
  cells: Uint16Array;
  sampleCount: number;
  markerCount: number;
  /** Whether a sample's cells lie together, or a marker's. */
  samplesInRows: boolean;
  placeOf(sample: number, marker: number): Place;
}

export interface Body {
  matrix: CellMatrix;
  lines: Line[];
  /** By label column, then by row. */
  labels: string[][];
}

/** The texts of a file's cells that are not missing codes, with how often each occurs. */
export type Vocabulary = ReadonlyMap<string, number>;

/** Why a cell is no call. */
export interface Fault {
  cause: string;
  wayOut: string;
}

/** Null is a missing call. */
export type Meaning = Call | Fault | null;

/** What each of the distinct texts at one marker means. */
export type DecodeMarker = (texts: string[], marker: number) => Meaning[];

export interface PackedCalls {
  table: CallTable;
  counts: CallCounts;
  missingCodes: ReadingReport['missingCodes'];
  /** Where the calls are the names of founders. */
  founders?: string[];
}
