// The slow, obvious twin of the plan's solver.

export function everyPair(plants, scoreOf) {
  const pairs = [];
  for (let first = 0; first < plants; first++) {
    for (let second = first; second < plants; second++) pairs.push({ first, second, score: scoreOf(first, second) });
  }
  return pairs;
}

/** The highest total of any `count` pairs within the uses; null if there are no such pairs. */
export function bestByBruteForce(pairs, count, uses) {
  const sorted = pairs.toSorted((a, b) => b.score - a.score);
  let best = null;
  const extend = (from, wanted, left, total) => {
    if (wanted === 0) return void (best = Math.max(best ?? -Infinity, total));
    for (let at = from; at < sorted.length; at++) {
      const { first, second, score } = sorted[at];
      if (total + wanted * score < (best ?? -Infinity)) return;
      if (left[first] < 1 || left[second] < 1) continue;
      const after = left.map((own, plant) => own - +(plant === first || plant === second));
      extend(at + 1, wanted - 1, after, total + score);
    }
  };
  extend(0, count, uses, 0);
  return best;
}
