const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * Cuts weighted items down to `most` by setting weights to zero, without bias (Fearnhead and Clifford's resampling):
 * the heavy ones stay as they are, and the light ones are sampled at even spacing and share their total equally. `turn`
 * only varies where the spacing starts, so the same input always gives the same result.
 */
export function thin(weights: Float64Array, count: number, most: number, turn: number): void {
  const ascending = weights.slice(0, count).sort();
  const sums = new Float64Array(count + 1);
  for (let index = 0; index < count; index++) sums[index + 1] = sums[index] + ascending[index];
  let light = count;
  let places = most;
  while (places > 1 && light > 0 && ascending[light - 1] * places >= sums[light]) {
    light--;
    places--;
  }
  if (sums[light] === 0) return;
  const spacing = sums[light] / places;
  const heaviestLight = ascending[light - 1];
  let filled = spacing * (((turn + 1) * GOLDEN_RATIO) % 1);
  for (let index = 0; index < count; index++) {
    if (weights[index] > heaviestLight) continue;
    filled += weights[index];
    weights[index] = filled >= spacing ? spacing : 0;
    if (filled >= spacing) filled -= spacing;
  }
}
