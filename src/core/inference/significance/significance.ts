/**
 * The chance, at most, that one kind of check raises any alarm on sound data, however many plants or markers it
 * compares. With about ten kinds, fewer than 1 sound data set in 100 gets an alarm.
 */
export const FALSE_ALARM_RATE = 0.001;

const logFactorials = [0];

function logFactorial(n: number): number {
  for (let next = logFactorials.length; next <= n; next++) logFactorials.push(logFactorials[next - 1] + Math.log(next));
  return logFactorials[n];
}

/** Sums a tail from its first term, given each term's ratio to the one before. */
function sumTail(logFirstTerm: number, from: number, ratioAfter: (count: number) => number): number {
  let [sum, term] = [0, 1];
  for (let count = from; term > sum * 1e-12; count++) {
    sum += term;
    term *= ratioAfter(count);
  }
  return Math.min(1, Math.exp(logFirstTerm) * sum);
}

/** P(X ≥ count) for a binomial X. */
export function binomialTail(count: number, trials: number, rate: number): number {
  if (count <= 0) return 1;
  if (count > trials || rate <= 0) return 0;
  if (rate >= 1) return 1;
  // Below the mean the terms grow, and could overflow.
  if (count < trials * rate - 1) return 1 - binomialTail(trials - count + 1, trials, 1 - rate);
  const logChoices = logFactorial(trials) - logFactorial(count) - logFactorial(trials - count);
  const logTerm = logChoices + count * Math.log(rate) + (trials - count) * Math.log1p(-rate);
  return sumTail(logTerm, count, (k) => ((trials - k) * rate) / ((k + 1) * (1 - rate)));
}

/** Twice the smaller tail. */
export function binomialTwoSided(count: number, trials: number, rate: number): number {
  const tail =
    count > trials * rate ? binomialTail(count, trials, rate) : binomialTail(trials - count, trials, 1 - rate);
  return Math.min(1, 2 * tail);
}

/** The largest count that a binomial reaches with a probability above `chance`. */
export function binomialLimit(trials: number, rate: number, chance: number): number {
  let limit = Math.floor(trials * rate);
  while (binomialTail(limit + 1, trials, rate) > chance) limit++;
  return limit;
}

/** P(X ≥ count) for a Poisson X; 1 at or below the mean, where no test needs it. */
export function poissonExcess(count: number, mean: number): number {
  if (count <= mean) return 1;
  return sumTail(count * Math.log(mean) - mean - logFactorial(count), count, (k) => mean / (k + 1));
}

/**
 * The p-value at or below which a test counts as an alarm, by Benjamini and Hochberg's rule. On sound data it is as
 * strict as Bonferroni's; where many plants are plainly wrong, it also finds those with less evidence against them.
 */
export function alarmThreshold(pValues: readonly number[]): number {
  const small = pValues.filter((p) => p <= FALSE_ALARM_RATE).sort((a, b) => a - b);
  const step = FALSE_ALARM_RATE / Math.max(1, pValues.length);
  return step * Math.max(1, small.findLastIndex((p, rank) => p <= step * (rank + 1)) + 1);
}

/** The middle value, the lower of two; 0 of none. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? 0;
}
