/** The last step of a programme: selfs, single-seed descent or doubled haploids that should give all the lines it needs. */
import type { Candidates } from '../../candidates/candidates.ts';
import { needsIdealPlant } from '../../objective/demands.ts';
import { type Descent, descentOf, NO_CROP } from '../../crop/crop.ts';
import { ONE_LINE, type Quota } from '../../objective/quota.ts';
import { FinishingChances } from '../../scores/finishing.ts';
import { idealGameteProbability } from '../../scores/ideal-gamete.ts';
import type { PolicyCross } from './insurance.ts';
import { plantsOf, type Season } from './season.ts';
import { breedsTrue } from './uniform-family.ts';

/** A step that fails costs about as many generations as it took, and one that works saves one. */
export function worthTrying({ selfings = 0 }: Descent): number {
  return Math.max(0.6, (selfings + 1) / (selfings + 2));
}

/** Families are sized to give the lines this surely, if only this share of the finished plants can be shown to be so. */
const SURE_OF_LINES = 0.99;
const SHOWN_SHARE = 0.5;
/** A plant whose selfed progeny finish this often is a line already, and needs only to be multiplied. */
const FIXED_ALREADY = 0.8;
/** Besides the families that are needed, so many more may be grown where a plant has too few seeds. */
const FURTHER_FAMILIES = 4;
/** One plant is not relied on where up to this many are at least half as good. */
const HEDGED_PARENTS = 3;

/** That one plant of a family finishes. */
export function fixingChances(candidates: Candidates): (plant: number, descent: Descent) => number {
  const { chromosomes, plants } = candidates;
  const chances = needsIdealPlant(chromosomes) ? null : new FinishingChances(candidates);
  const ofSelf = (plant: number): number =>
    chances === null
      ? idealGameteProbability(chromosomes, plants[plant], 2)
      : chances.boundOnPlant(plant) && chances.ofCross(plant, plant);
  return (plant, { doubledHaploid, selfings = 0 }) => {
    if (!doubledHaploid && selfings === 0) return ofSelf(plant);
    const doubled = chances?.ofDoubledHaploid(plant) ?? idealGameteProbability(chromosomes, plants[plant]);
    // Each further selfing halves the way from an F2 to an inbred line.
    return doubledHaploid || doubled === 0 ? doubled : doubled * (ofSelf(plant) / doubled) ** (2 ** -selfings);
  };
}

interface Parent {
  plant: number;
  descent: Descent;
  chance: number;
  /** The seeds that it can give, and those that it is to. */
  most: number;
  seeds: number;
}

function logPoissonTail(least: number, mean: number): number {
  let logTerm = -mean;
  let below = 0;
  for (let count = 0; count < least; logTerm += Math.log(mean / ++count)) below += Math.exp(logTerm);
  return below > 0.999 ? logTerm : Math.log1p(-below);
}

/** A lower bound: the first families each give a line, and all together give enough. */
export function logChanceOfQuota({ lines, families }: Quota, expected: number[]): number {
  const each = expected.slice(0, families).reduce((sum, mean) => sum + logPoissonTail(1, mean), 0);
  const total = expected.reduce((a, b) => a + b, 0);
  return each + (lines > families ? logPoissonTail(lines, total) : 0);
}

/** Hands out seeds, a few at a time, to the parent with which they gain most. */
function sow(parents: Parent[], quota: Quota, plants: number): void {
  const logChanceWith = (more: Parent | null, seeds: number): number =>
    logChanceOfQuota(
      quota,
      parents.map((parent) => SHOWN_SHARE * parent.chance * (parent.seeds + (parent === more ? seeds : 0))),
    );
  let left = parents.reduce((rest, { seeds }) => rest - seeds, plants);
  while (left > 0 && logChanceWith(null, 0) < Math.log(SURE_OF_LINES)) {
    const step = (parent: Parent): number =>
      Math.min(left, parent.most - parent.seeds, Math.ceil((plants - left) / 20));
    const open = parents.filter((parent) => step(parent) > 0);
    if (open.length === 0) return;
    const now = logChanceWith(null, 0);
    const gains = open.map((parent) => (logChanceWith(parent, step(parent)) - now) / step(parent));
    const best = open[Math.max(0, gains.indexOf(Math.max(...gains)))];
    const seeds = step(best);
    best.seeds += seeds;
    left -= seeds;
  }
}

/**
 * Null while the lines are unlikely to come of it. With one line to be got by selfing it is always null, since the
 * ranking weighs that for itself. `named` is the number of crosses, if the breeder gave one. `screened` may be a quicker
 * likeness of the candidates, by which most are passed over.
 */
export function chooseFixing(
  candidates: Candidates,
  season: Season,
  { named, hedges }: { named: number | null; hedges: boolean },
  screened: Candidates = candidates,
): PolicyCross[] | null {
  const { crop = NO_CROP, quota: asked = ONE_LINE, given = [], plants } = season;
  const method = descentOf(crop);
  if (crop.fixing === 'selfing' && asked.lines === 1) return null;
  const chosen = given.filter(({ first, second }) => first === second).flatMap(plantsOf);
  const maySelf = (plant: number): boolean => chosen.includes(plant) || season.allowPair?.(plant, plant) !== false;
  const mayFix = (plant: number): boolean =>
    !season.lines.includes(plant) &&
    (chosen.includes(plant) || (season.uses?.[plant] ?? 1) >= 1) &&
    (maySelf(plant) || (crop.fixing === 'dh' && season.mayDouble?.(plant) !== false));
  const [hopeOf, chanceOf] = [screened, candidates].map(fixingChances);
  const families = Math.max(asked.families, named ?? 0);
  const ranked = (among: number[], by: typeof chanceOf): { plant: number; chance: number }[] =>
    among
      .map((plant) => ({ plant, chance: by(plant, method) }))
      // The progeny of a homozygous plant are its copies: however many there are, they are finished only if it is.
      .filter(
        ({ plant, chance }) => chance >= FIXED_ALREADY || (chance > 0 && !breedsTrue(candidates.plants[plant], false)),
      )
      .sort((a, b) => +chosen.includes(b.plant) - +chosen.includes(a.plant) || b.chance - a.chance);
  const hopeful = ranked([...candidates.plants.keys()].filter(mayFix), hopeOf);
  if (hopeful.length < families) return null;
  const shortlist = hopeful.slice(0, families + 2 * FURTHER_FAMILIES).map(({ plant }) => plant);
  const parents = ranked(shortlist, chanceOf)
    .slice(0, named === null ? families + FURTHER_FAMILIES : families)
    .map(({ plant, chance }, at): Parent => {
      const descent = maySelf(plant) && chanceOf(plant, {}) >= FIXED_ALREADY ? {} : method;
      const most = descent.doubledHaploid ? plants : (crop.seedsPerSelf ?? plants);
      return { plant, descent, chance, most, seeds: +(at < families) };
    });
  if (parents.length < families || families > plants) return null;

  sow(parents, { ...asked, families }, plants);
  const expected = parents.map(({ chance, seeds }) => chance * seeds);
  if (logChanceOfQuota(asked, expected) < Math.log(worthTrying(parents[0].descent))) return null;
  const peers = parents.slice(0, HEDGED_PARENTS).filter(({ chance }) => 2 * chance >= parents[0].chance);
  if (hedges && named === null && parents.slice(1).every(({ seeds }) => seeds === 0)) {
    const [total, sum] = [parents[0].seeds, peers.reduce((all, { chance }) => all + chance, 0)];
    for (const peer of peers) peer.seeds = Math.min(peer.most, Math.ceil((total * peer.chance) / sum));
  }
  return parents
    .filter(({ seeds }) => seeds > 0)
    .map(({ plant, descent, seeds, chance }) => ({
      first: plant,
      second: plant,
      score: Math.log(seeds),
      descent,
      seeds,
      chance,
    }));
}
