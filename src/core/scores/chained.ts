/**
 * Expected PCV and loss risk on one chromosome from two plants' full chains, with no list of diplotypes. The values are
 * carried for every pair of the plants' states: eight for PCV (pcv.ts), and one for the chance that nothing is lost
 * yet.
 */
import { BOTH_DESIRABLE } from '../genome/diplotypes.ts';
import type { FullChain, PatternChain } from '../candidates/full-chain.ts';
import { combineRecombination } from '../genome/map.ts';
import type { Locus } from '../goal/loci.ts';
import type { ChromosomeRisk } from './loss.ts';
import { RESCALE_BELOW, STATES, stepStates } from './pcv.ts';

interface Parents {
  probability: number;
  one: PatternChain;
  other: PatternChain;
}

/** The likeliest first. Sibs, and both parents of a self, have the same configuration. */
function configurationsOf(one: FullChain, other: FullChain, selfed: boolean): Parents[] {
  const pairs = one.configurations.flatMap((own, at): Parents[] =>
    selfed || one.family === other.family
      ? [{ probability: own.probability, one: own, other: other.configurations[at] }]
      : other.configurations.map((each) => ({
          probability: own.probability * each.probability,
          one: own,
          other: each,
        })),
  );
  return pairs.sort((a, b) => b.probability - a.probability);
}

let values = new Float64Array(1024);
let moved = new Float64Array(1024);

/** One parent's place in its chain, as the walk goes along the chromosome. */
class Walker {
  /** The number of its states at the last step taken. */
  count = 1;
  private readonly full: FullChain;
  private readonly chain: PatternChain;
  private nextMoves = 0;
  private step = -1;
  private site = -1;

  constructor(full: FullChain, chain: PatternChain) {
    this.full = full;
    this.chain = chain;
  }

  /** Moves `values`, which lie as `outer` groups of this parent's states with `inner` values each, onto a site. */
  moveOnto(site: number, outer: number, inner: number): void {
    this.site = site;
    const step = (this.step = this.full.stepOf[site]);
    if (step < 0) return;
    const { starts, moves } = this.chain;
    const before = this.count;
    const after = (this.count = starts[step + 1] - starts[step]);
    const start = this.nextMoves;
    this.nextMoves += before * after;
    if (before === 1 && after === 1) return;
    if (moved.length < outer * after * inner) moved = new Float64Array(2 * outer * after * inner);
    const from = values;
    const to = moved;
    for (let group = 0; group < outer; group++) {
      const source = group * before * inner;
      for (let state = 0, into = group * after * inner; state < after; state++, into += inner) {
        let earlier = before & 1;
        const only = earlier === 1 ? moves[start + state] : 0;
        for (let at = 0; at < inner; at++) to[into + at] = only * from[source + at];
        // Two rows at a time halve the writes.
        for (; earlier < before; earlier += 2) {
          const first = moves[start + earlier * after + state];
          const second = moves[start + (earlier + 1) * after + state];
          for (let at = 0, row = source + earlier * inner; at < inner; at++, row++)
            to[into + at] += first * from[row] + second * from[row + inner];
        }
      }
    }
    moved = from;
    values = to;
  }

  patternOf(state: number): number {
    return this.step < 0 ? this.full.settled[this.site] : this.chain.patterns[this.chain.starts[this.step] + state];
  }

  isSureToBeDesirable(): boolean {
    for (let state = 0; state < this.count; state++) if (this.patternOf(state) !== BOTH_DESIRABLE) return false;
    return true;
  }
}

function logPcvGiven(one: FullChain, other: FullChain, parents: Parents, selfed: boolean): number {
  const { sites, recombinationToNext } = one.chromosome;
  const first = new Walker(one, parents.one);
  const second = selfed ? first : new Walker(other, parents.other);
  values.fill(1 / STATES, 0, STATES);
  let logScale = 0;
  let total = 1;
  for (let site = 0, r = 0; site < sites.length; site++) {
    if (site > 0) r = combineRecombination(r, recombinationToNext[site - 1]);
    first.moveOnto(site, 1, selfed ? STATES : second.count * STATES);
    if (!selfed) second.moveOnto(site, first.count, STATES);
    if (!sites[site].demand.isIdeal || (first.isSureToBeDesirable() && second.isSureToBeDesirable())) continue;
    const columns = selfed ? 1 : second.count;
    total = 0;
    for (let a = 0, at = 0; a < first.count; a++) {
      const pattern = first.patternOf(a);
      for (let b = 0; b < columns; b++, at += STATES)
        total += stepStates(values, at, values, at, r, pattern, selfed ? pattern : second.patternOf(b));
    }
    r = 0;
    if (total >= RESCALE_BELOW) continue;
    if (total <= 0) return -Infinity;
    for (let at = 0; at < first.count * columns * STATES; at++) values[at] /= total;
    logScale += Math.log(total);
    total = 1;
  }
  return logScale + Math.log(total);
}

/** Configurations are left out once all of them together could add no more than this share. */
const PRECISION = 1e-3;

export function chainedLogPcv(one: FullChain, other: FullChain, selfed: boolean): number {
  const all = configurationsOf(one, other, selfed);
  let left = all.reduce((sum, { probability }) => sum + probability, 0);
  let log = -Infinity;
  for (const parents of all) {
    if (Math.log(left / PRECISION) < log) break;
    left -= parents.probability;
    const term = Math.log(parents.probability) + logPcvGiven(one, other, parents, selfed);
    if (term > -Infinity) log = Math.max(log, term) + Math.log1p(Math.exp(-Math.abs(log - term)));
  }
  return Math.min(0, log);
}

/** Below this a risk is only what rounding and the floor on the error rate leave. */
const NO_RISK = 1e-9;

function lackingAt({ stepOf, settled }: FullChain, { lacking }: PatternChain, site: number): number {
  return stepOf[site] < 0 ? +(settled[site] === 0) : lacking[stepOf[site]];
}

function riskGiven(one: FullChain, other: FullChain, parents: Parents, selfed: boolean, lastSite: number): number {
  const { sites } = one.chromosome;
  const first = new Walker(one, parents.one);
  const second = selfed ? first : new Walker(other, parents.other);
  values[0] = 1;
  let risk = 0;
  for (let site = 0; site <= lastSite; site++) {
    first.moveOnto(site, 1, selfed ? 1 : second.count);
    if (!selfed) second.moveOnto(site, first.count, 1);
    const columns = selfed ? 1 : second.count;
    for (let a = 0; a < first.count && sites[site].demand.copies > 0; a++) {
      for (let b = 0; b < columns && first.patternOf(a) === 0; b++) {
        if (!selfed && second.patternOf(b) !== 0) continue;
        risk += values[a * columns + b];
        values[a * columns + b] = 0;
      }
    }
  }
  return risk;
}

/** Lists the loci whose own risk is more than `ofWorst` times the worst one's. */
export function chainedRisk(one: FullChain, other: FullChain, selfed: boolean, ofWorst: number = 0.5): ChromosomeRisk {
  const { sites } = one.chromosome;
  const bySite = new Float64Array(sites.length);
  let risk = 0;
  for (const parents of configurationsOf(one, other, selfed)) {
    let [sum, greatest, lastSite] = [0, 0, -1];
    for (let site = 0; site < sites.length; site++) {
      const own = lackingAt(one, parents.one, site) * (selfed ? 1 : lackingAt(other, parents.other, site));
      if (own === 0 || sites[site].demand.copies === 0) continue;
      bySite[site] += parents.probability * own;
      sum += own;
      greatest = Math.max(greatest, own);
      lastSite = site;
    }
    // The risk lies between that of the worst locus and the sum over them all.
    const isSettled = parents.probability * (Math.min(1, sum) - greatest) < NO_RISK;
    risk +=
      parents.probability *
      (isSettled ? greatest : Math.max(greatest, riskGiven(one, other, parents, selfed, lastSite)));
  }
  if (risk < NO_RISK) return { risk: 0, byLocus: [] };
  const worst = bySite.reduce((a, b) => Math.max(a, b));
  const byLocus = sites.flatMap(({ locus, spare }, site) =>
    bySite[site] > ofWorst * worst ? { locus: (locus ?? spare) as Locus, risk: bySite[site] } : [],
  );
  return { risk: risk > 1 - 1e-12 ? 1 : risk, byLocus };
}
