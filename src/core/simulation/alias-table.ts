/** Walker's alias method: draws from any fixed distribution with one random number and no search. */
export class AliasTable {
  /** Column c gives its own value below `thresholds[c]`, which lies between c and c + 1, and its alias above. */
  private readonly thresholds: Float64Array;
  /** A column's own value, then its alias. */
  private readonly values: Int32Array;

  constructor(values: number[], weights: number[]) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const heights = weights.map((weight) => (weight * weights.length) / total);
    this.thresholds = Float64Array.from(weights, (_, column) => column + 1);
    this.values = Int32Array.from(values.flatMap((value) => [value, value]));
    const short = [...heights.keys()].filter((column) => heights[column] < 1);
    const tall = [...heights.keys()].filter((column) => heights[column] >= 1);
    while (short.length > 0 && tall.length > 0) {
      const [filled] = short.splice(-1);
      const giver = tall[tall.length - 1];
      this.thresholds[filled] = filled + heights[filled];
      this.values[2 * filled + 1] = values[giver];
      heights[giver] -= 1 - heights[filled];
      if (heights[giver] < 1) short.push(...tall.splice(-1));
    }
  }

  draw(uniform: number): number {
    const place = uniform * this.thresholds.length;
    const column = place | 0;
    return this.values[2 * column + +(place >= this.thresholds[column])];
  }
}
