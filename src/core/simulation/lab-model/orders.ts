/** What a simulated breeder sends to the lab: the two stages of `crosswise order`, and retests of the chosen parents. */
import type { AssaySite } from '../../advice/orders/assays.ts';
import { type Bill, type OrderStage, runsWholePanel } from '../../advice/orders/prices.ts';
import type { GameteParent, Sibship } from '../../advice/orders/segregation.ts';
import { firstOrder, secondOrder, type SecondStageRules, type StageOrder } from '../../advice/orders/stages.ts';
import { type Retest, worthOf } from '../../advice/retests.ts';
import type { Candidate } from '../../objective/chain.ts';
import { patternAt } from '../../genome/diplotypes.ts';
import { originAt } from '../../genome/genome.ts';
import type { Seedbed, TruePlant } from '../seedbed.ts';
import type { Start } from '../start.ts';

export interface LabWork extends Bill {
  /** Plants times markers, however they were charged. */
  calls: number;
}

/** The probabilities of no desirable copy and of one. */
function copiesAt({ chromosomes }: Candidate, { goalChromosome, locus }: AssaySite): [none: number, one: number] {
  const { haplotypes, probabilities } = chromosomes[goalChromosome];
  const words = haplotypes.length / (2 * probabilities.length);
  const copies: [number, number] = [0, 0];
  for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
    const pattern = patternAt(haplotypes, 2 * words * diplotype, words, locus);
    if (pattern < 3) copies[+(pattern > 0)] += probabilities[diplotype];
  }
  return copies;
}

/** Only the goal's loci are believed anything of. At other markers a parent is taken for what it is. */
export function gameteParentOf(
  { assays }: Start,
  { alleles }: Seedbed,
  seen: Candidate,
  { genome }: TruePlant,
): GameteParent {
  const heterozygous = new Float32Array(assays.sites.length);
  const undesirable = heterozygous.slice();
  let first = 0;
  assays.sites.forEach((site, at) => {
    const { chromosome, positionCm, locus } = site;
    if (chromosome !== assays.sites[first].chromosome) first = at;
    const alleleOn = (side: number): number =>
      alleles[chromosome][originAt(genome[chromosome][side], positionCm)][at - first];
    const [none, one] = locus >= 0 ? copiesAt(seen, site) : [0, +(alleleOn(0) !== alleleOn(1))];
    heterozygous[at] = one;
    undesirable[at] = none + one / 2;
  });
  return { heterozygous, undesirable };
}

export interface Seedlings {
  sibships: Sibship[];
  recipient: Candidate | null;
  test(plants: number[], sites: number[], work: LabWork): void;
  look(plant: number): Candidate;
}

/** Places both orders, and returns the plants that have had all their tests. The others are thrown out. */
export function orderInStages(
  start: Start,
  rules: SecondStageRules,
  { sibships, recipient, test, look }: Seedlings,
): number[] {
  const { assays, terms } = start;
  const { sites } = assays;
  const send = (stage: OrderStage, { plants, sites: needed, bill }: StageOrder): void => {
    const isWhole = runsWholePanel(stage, terms);
    const calls = plants.length * (isWhole ? assays.panel.length : needed.length);
    test(plants, isWhole ? [...needed, ...start.panelSites] : needed, { ...bill, calls });
  };
  const budget = terms.budget ?? Infinity;
  const first = firstOrder(sites, sibships, terms, budget);
  if (first.sites.length === 0) return sibships.flatMap(({ plants }) => plants);
  send('targets', first);
  if (runsWholePanel('targets', terms) || first.plants.length === 0) return first.plants;

  const placeOf = new Map(first.plants.map((plant, at) => [plant, at]));
  const tested = new Uint8Array(sites.length);
  for (const site of first.sites) tested[site] = 1;
  const screened = {
    sites,
    sibships: sibships
      .map(({ parents, plants }) => ({ parents, plants: plants.flatMap((plant) => placeOf.get(plant) ?? []) }))
      .filter(({ plants }) => plants.length > 0),
    tested,
    recipient: recipient && first.plants.length,
    complete: new Set<number>(),
    candidates: () => ({ ...start.candidates, plants: [...first.plants.map(look), ...(recipient ? [recipient] : [])] }),
  };
  const sentBy = ({ plants }: StageOrder): number[] => plants.map((at) => first.plants[at]);
  const second = secondOrder(screened, rules, terms, budget - first.bill.price);
  if (second.plants.length > 0) send('background', { ...second, plants: sentBy(second) });
  if (second.plants.length > 0) return sentBy(second);
  // With no money left for the background, the plants that look best at the targets go on.
  const fewest = { ...rules, plants: 2 * rules.crosses };
  return second.cutByBudget ? sentBy(secondOrder(screened, fewest, terms, Infinity)) : first.plants;
}

export interface Doubt {
  plant: number;
  site: number;
  /** In the units of the `recommended` score. */
  worth: number;
}

const LEAST_WORTH = 0.003;

/** The loci at which the parents of these crosses are in doubt, worthiest first. */
export function doubtsAbout(
  sites: AssaySite[],
  plants: Candidate[],
  crosses: { first: number; second: number }[],
): Doubt[] {
  const doubts = new Map<number, Doubt>();
  for (const { first, second } of crosses) {
    for (const plant of new Set([first, second])) {
      sites.forEach((assay, site) => {
        if (assay.locus < 0 || plants[plant].chromosomes[assay.goalChromosome].probabilities.length === 1) return;
        const [none, one] = copiesAt(plants[plant], assay);
        const doubt = 1 - Math.max(none, one, 1 - none - one);
        const risk = none * (first === second ? 1 : copiesAt(plants[first + second - plant], assay)[0]);
        const worth = worthOf({
          doubt,
          lossRisk: Math.min(risk, doubt),
          target: assay.role === 'target' ? '' : null,
        } as Retest);
        const key = plant * sites.length + site;
        if (worth > (doubts.get(key)?.worth ?? LEAST_WORTH)) doubts.set(key, { plant, site, worth });
      });
    }
  }
  return [...doubts.values()].sort((a, b) => b.worth - a.worth);
}
