import type { CallTable } from '../../genome/calls.ts';
import type { CellMatrix } from './cells.ts';

/** Joins each two markers into one, for files that give each allele a column or a row. Unless `pairs` says, they are neighbours. */
export function joinAllelePairs(
  matrix: CellMatrix,
  join: (first: string, second: string) => string,
  pairs: readonly (readonly [number, number])[] = Array.from({ length: matrix.markerCount / 2 }, (_, at) => [
    2 * at,
    2 * at + 1,
  ]),
): CellMatrix {
  const { sampleCount, samplesInRows, cells: halves } = matrix;
  const markerCount = pairs.length;
  const cells = new Uint16Array(sampleCount * markerCount);
  const idOfPair = new Map<number, number>();
  const texts: string[] = [];
  const [firsts, seconds] = [0, 1].map((side) => Uint32Array.from(pairs, (pair) => pair[side]));
  const idOf = (first: number, second: number): number => {
    const pair = first * matrix.texts.length + second;
    let id = idOfPair.get(pair);
    if (id === undefined) idOfPair.set(pair, (id = texts.push(join(matrix.texts[first], matrix.texts[second])) - 1));
    return id;
  };
  let cell = 0;
  if (samplesInRows) {
    for (let row = 0; row < halves.length; row += matrix.markerCount)
      for (let at = 0; at < markerCount; at++)
        cells[cell++] = idOf(halves[row + firsts[at]], halves[row + seconds[at]]);
  } else {
    for (const [first, second] of pairs)
      for (let at = 0; at < sampleCount; at++)
        cells[cell++] = idOf(halves[first * sampleCount + at], halves[second * sampleCount + at]);
  }
  return { ...matrix, texts, cells, markerCount, placeOf: (sample, marker) => matrix.placeOf(sample, firsts[marker]) };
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

export function partOfTable(
  table: CallTable,
  rows: number[],
  markers: number[] = [...table.markers.keys()],
): CallTable {
  const codes = new (table.codes instanceof Uint8Array ? Uint8Array : Uint16Array)(rows.length * markers.length);
  let cell = 0;
  for (const row of rows)
    for (const marker of markers) codes[cell++] = table.codes[row * table.markers.length + marker];
  return {
    ...table,
    samples: rows.map((row) => table.samples[row]),
    markers: markers.map((marker) => table.markers[marker]),
    callsOfMarker: markers.map((marker) => table.callsOfMarker[marker]),
    codes,
  };
}
