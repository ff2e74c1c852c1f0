import { BACKGROUND_YIELD, FUNNEL_RISK_WEIGHT, GIVEN_CROSS, SELECTION_YIELD } from '../../objective/weights.ts';
import type { FunnelLoci } from './funnel-loci.ts';
import { funnelDistance } from './funnel-distance.ts';
import type { Profile } from './profile.ts';
import { type IndexedPair, isAmong, pairOf, plantsOf, type Season } from './season.ts';

/** Charges on the scale of the distance, each far above the next. */
const BROKEN_LIMIT = 1e6;
const LOST_GENE = 1e4;
const LEFT_FOR_LATER = 100;
/** Among equals, fewer crosses and no selfs. */
const TIE_BREAK = 1e-6;

function gainAmong(plants: number): number {
  return SELECTION_YIELD * Math.log(Math.max(2, plants));
}

export const FAULTS = { none: 0, leftForLater: 1, lostGene: 2, brokenLimit: 3 };

/**
 * A funnel is a list of 2, 4, 8... parents. Neighbours are crossed this season, the best of their progeny next season,
 * and so on down to one plant. An inbred line beside itself stands for no cross: it joins a generation later.
 */
export class FunnelJudge {
  readonly loci: FunnelLoci;
  private readonly season: Season;
  private readonly lines: Set<number>;

  constructor(loci: FunnelLoci, season: Season) {
    this.loci = loci;
    this.season = season;
    this.lines = new Set(season.lines);
  }

  /** Whether the parents from `start` on, `count` of them, are all one inbred line. */
  waits(funnel: Profile[], start: number, count: number): boolean {
    const line = funnel[start];
    for (let at = start + 1; at < start + count; at++) if (funnel[at] !== line) return false;
    return line.homozygous && this.lines.has(line.plant);
  }

  /** This season's crosses, each once. */
  crossesOf(funnel: Profile[]): IndexedPair[] {
    const crosses: IndexedPair[] = [];
    for (let at = 0; at < funnel.length; at += 2) {
      const pair = pairOf(funnel[at].plant, funnel[at + 1].plant);
      if (!this.waits(funnel, at, 2) && !isAmong(crosses, pair)) crosses.push(pair);
    }
    return crosses;
  }

  /** What a funnel costs besides its distance: broken limits, and the risk that a gene is not in it. */
  chargeOf(funnel: Profile[]): number {
    const { allowPair, uses, given = [], mostCrosses = Infinity, recipient } = this.season;
    const crosses = this.crossesOf(funnel);
    const fresh = crosses.filter((cross) => !isAmong(given, cross));
    const used = fresh.flatMap(plantsOf);
    let broken = Math.max(0, fresh.length - mostCrosses) + +(crosses.length === 0);
    for (const { first, second } of fresh) broken += +(allowPair?.(first, second) === false);
    if (uses) for (const plant of used) broken += +(used.filter((each) => each === plant).length > uses[plant]);
    let charge = BROKEN_LIMIT * broken - GIVEN_CROSS * (crosses.length - fresh.length);
    charge += TIE_BREAK * (4 * fresh.length - used.length);

    const parents = [...new Set(funnel)];
    const crossed = parents.filter(({ plant }) =>
      crosses.some((pair) => pair.first === plant || pair.second === plant),
    );
    for (let gene = 0; gene < this.loci.essential.length; gene++) {
      let [lacking, lackingNow] = [1, 1];
      for (const { lacks } of parents) lacking *= lacks[gene];
      for (const { lacks } of crossed) lackingNow *= lacks[gene];
      charge += lacking > 0.5 ? LOST_GENE : -FUNNEL_RISK_WEIGHT * Math.log1p(-lacking);
      if (lackingNow > 0.5) charge += LEFT_FOR_LATER;
    }
    return charge + (recipient !== null && this.losesBackground(crossed) ? LEFT_FOR_LATER : 0);
  }

  /** Lower is better. Once sure of a cost above `ceiling`, it may return any such. */
  costOf(funnel: Profile[], ceiling: number = Infinity): number {
    const known = this.chargeOf(funnel) - this.gainOf(funnel);
    return known > ceiling ? known : known + funnelDistance(funnel, this.loci);
  }

  /**
   * Roughly how many generations it takes to an ideal gamete: the funnel's own, and more for what they leave undone.
   */
  generationsOf(funnel: Profile[]): number {
    const perGeneration = gainAmong(this.season.plants);
    const left = funnelDistance(funnel, this.loci) - this.gainOf(funnel) - perGeneration;
    return Math.log2(funnel.length) + Math.max(0, left) / perGeneration;
  }

  /** The worst of the `FAULTS` that a funnel has. */
  faultOf(funnel: Profile[]): number {
    const charge = this.chargeOf(funnel);
    return [LEFT_FOR_LATER, LOST_GENE, BROKEN_LIMIT].filter((level) => charge > 0.8 * level).length;
  }

  /**
   * How much of the distance selection takes off. Two families of 50 give more than one of 100, an F1 nothing, and a
   * family more if its parents are heterozygous for the background, as the F1 of two donors is not.
   */
  private gainOf(funnel: Profile[]): number {
    let gain = 0;
    let plants = funnel.map(({ donorShare, heterozygosity }) => ({ donorShare, heterozygosity }));
    for (let span = 2; span <= funnel.length; span *= 2) {
      const isSteady = (half: number): boolean =>
        span === 2 ? funnel[half].homozygous : this.waits(funnel, half, span / 2);
      let [selected, spread] = [0, 0];
      const progeny: typeof plants = [];
      for (let start = 0; start < funnel.length; start += span) {
        const [one, other] = [plants[(2 * start) / span], plants[(2 * start) / span + 1]];
        const differing = one.donorShare + other.donorShare - 2 * one.donorShare * other.donorShare;
        const heterozygosity = this.waits(funnel, start, span) ? 0 : Math.max(0, differing);
        progeny.push({ donorShare: (one.donorShare + other.donorShare) / 2, heterozygosity });
        if (isSteady(start) && isSteady(start + span / 2)) continue;
        selected++;
        spread += Math.sqrt(this.loci.backgroundCost * (one.heterozygosity + other.heterozygosity));
      }
      const each = gainAmong(this.season.plants / Math.max(1, selected));
      gain += selected * each + BACKGROUND_YIELD * spread * Math.sqrt(each);
      plants = progeny;
    }
    return gain;
  }

  private losesBackground(parents: Profile[]): boolean {
    let lost = 0;
    for (const { locus, share } of this.loci.background) {
      let patterns = 0;
      for (let at = 0; at < parents.length; at++) patterns |= parents[at].patterns[locus];
      if (patterns === 0 && (lost += share) > 1) return true;
    }
    return false;
  }
}
