/** Walker's alias method: draws from any fixed distribution with one random number and no search. */
export class AliasTable {
  private readonly columns: number;
  /**
   * Column c gives its own value below `thresholds[2c]`, which lies between c and c + 1, and its alias above. Those two
   * are `values[4c + 2]` and the next. The arrays share their memory, so that a draw reads one line of the cache.
   */
  private readonly thresholds: Float64Array;
  private readonly values: Int32Array;

  constructor(values: number[], weights: number[]) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const heights = weights.map((weight) => (weight * weights.length) / total);
    this.columns = values.length;
    this.thresholds = new Float64Array(2 * values.length);
    this.values = new Int32Array(this.thresholds.buffer);
    values.forEach((value, column) => {
      this.thresholds[2 * column] = column + 1;
      this.values.fill(value, 4 * column + 2, 4 * column + 4);
    });
    const short = [...heights.keys()].filter((column) => heights[column] < 1);
    const tall = [...heights.keys()].filter((column) => heights[column] >= 1);
    while (short.length > 0 && tall.length > 0) {
      const [filled] = short.splice(-1);
      const giver = tall[tall.length - 1];
      this.thresholds[2 * filled] = filled + heights[filled];
      this.values[4 * filled + 3] = values[giver];
      heights[giver] -= 1 - heights[filled];
      if (heights[giver] < 1) short.push(...tall.splice(-1));
    }
  }

  draw(uniform: number): number {
    const place = uniform * this.columns;
    const column = place | 0;
    return this.values[4 * column + 2 + +(place >= this.thresholds[2 * column])];
  }
}
