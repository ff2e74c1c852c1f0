import type { CellMatrix } from './cells.ts';

/**
 * Joins each two markers into one, for files that give each allele a column or a row. The two are neighbours, or if
 * `areStacked`, half the markers apart.
 */
export function joinAllelePairs(
  matrix: CellMatrix,
  join: (first: string, second: string) => string,
  areStacked: boolean = false,
): CellMatrix {
  const { sampleCount, samplesInRows, cells: halves } = matrix;
  const markerCount = matrix.markerCount / 2;
  const cells = new Uint16Array(sampleCount * markerCount);
  const idOfPair = new Map<number, number>();
  const texts: string[] = [];
  // The cells lie in runs of first alleles, each followed by a run of the second ones.
  const run = (samplesInRows ? 1 : sampleCount) * (areStacked ? markerCount : 1);
  for (let cell = 0; cell < cells.length; cell++) {
    const at = 2 * cell - (cell % run);
    const pair = halves[at] * matrix.texts.length + halves[at + run];
    let id = idOfPair.get(pair);
    if (id === undefined) {
      id = texts.push(join(matrix.texts[halves[at]], matrix.texts[halves[at + run]])) - 1;
      idOfPair.set(pair, id);
    }
    cells[cell] = id;
  }
  const placeOf: CellMatrix['placeOf'] = (sample, marker) => matrix.placeOf(sample, areStacked ? marker : 2 * marker);
  return { ...matrix, texts, cells, markerCount, placeOf };
}

/** Only these markers of a matrix whose samples are rows, and only the texts that they use. */
export function withMarkers(matrix: CellMatrix, markers: number[]): CellMatrix {
  const idOf = new Map<number, number>();
  const cells = new Uint16Array(matrix.sampleCount * markers.length).map((_, cell) => {
    const id = matrix.cells[Math.floor(cell / markers.length) * matrix.markerCount + markers[cell % markers.length]];
    return idOf.get(id) ?? idOf.set(id, idOf.size).size - 1;
  });
  const texts = [...idOf.keys()].map((id) => matrix.texts[id]);
  return {
    ...matrix,
    texts,
    cells,
    markerCount: markers.length,
    placeOf: (sample, marker) => matrix.placeOf(sample, markers[marker]),
  };
}
