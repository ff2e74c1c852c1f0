export interface Span {
  fromCm: number;
  toCm: number;
}

/**
 * The stretch of a chromosome that each of its sorted positions is drawn on: half way to its neighbours, and no further
 * than `reachCm`. Loci at one position share their stretch, so that zooming in shows each of them.
 */
export function spansOf(positionsCm: number[], whole: Span, reachCm: number = Infinity): Span[] {
  const spans: Span[] = [];
  for (let first = 0, end = 0; first < positionsCm.length; first = end) {
    const here = positionsCm[first];
    while (positionsCm[end] === here) end++;
    const fromCm = Math.max(here - reachCm, first === 0 ? whole.fromCm : (positionsCm[first - 1] + here) / 2);
    const toCm = Math.min(here + reachCm, end === positionsCm.length ? whole.toCm : (here + positionsCm[end]) / 2);
    const edge = (at: number): number =>
      at === end ? toCm : fromCm + ((toCm - fromCm) * (at - first)) / (end - first);
    for (let at = first; at < end; at++) spans.push({ fromCm: edge(at), toCm: edge(at + 1) });
  }
  return spans;
}
