/** Where in the user's material a fault lies. Rows and columns count from 1, as a spreadsheet shows them. */
export interface Place {
  file?: string;
  sheet?: string;
  row?: number;
  column?: number;
  plant?: string;
  marker?: string;
  target?: string;
}

const LABELLED_PARTS = ['sheet', 'row', 'column', 'plant', 'marker', 'target'] as const;

function describePlace(place: Place): string {
  const labelled = LABELLED_PARTS.filter((part) => place[part] !== undefined).map((part) => `${part} ${place[part]}`);
  return [...(place.file === undefined ? [] : [place.file]), ...labelled].join(', ');
}

/** A fault that the user can mend. Its message gives the place, the cause and the way out, and is shown as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly place: Place;

  constructor(place: Place, cause: string, wayOut: string) {
    const where = describePlace(place);
    super(`${where === '' ? '' : `${where}: `}${cause} ${wayOut}`.trim());
    this.place = place;
  }
}

/** For a result that can be done without: null if the user's material does not allow it. Our own faults still throw. */
export function unlessBadInput<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
