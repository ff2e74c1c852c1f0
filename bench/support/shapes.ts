/** Programmes of one size in many shapes, since a search that is tuned on one can be slow just beside it. */
import type { Goal, Target } from '../../src/core/goal/goal.ts';
import { donorGoal } from '../../src/core/simulation/examples/han2017.ts';
import { Field, numberedIds } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../src/core/simulation/lab.ts';
import { type Random, seededRandom } from '../../src/core/genome/random.ts';
import { evenMap, simulate, type Simulated, USUAL_LAB } from './populations.ts';

type Shape = (plants: number, markers: number) => Simulated;

function withGoal({ programme, goal }: Simulated, changes: Partial<Goal>): Simulated {
  return { programme, goal: { ...goal, ...changes } };
}

/** The same goal in the paper's form, unless other markers are said to want the donor's allele. */
export function alleleAtEveryMarker(simulated: Simulated, wantsDonor?: () => boolean): Simulated {
  const names = new Set(simulated.goal.targets.map(({ name }) => name));
  const targets = simulated.programme.map.entries.map(({ marker }): Target => {
    return { kind: 'allele', name: marker, marker, allele: (wantsDonor?.() ?? names.has(marker)) ? 'G' : 'A' };
  });
  return withGoal(simulated, { targets, background: 'none' });
}

/** Founders that differ at half of their markers, and generations that `breed` grows from the one before. */
function bred(
  [markers, chromosomes, founders]: number[],
  generations: ((before: string[], field: Field, random: Random) => string[])[],
): Simulated {
  const random = seededRandom(2);
  const field = new Field(evenMap(markers, chromosomes));
  const ids = ['Recipient', 'Donor', ...numberedIds('Line', founders - 2)];
  const targets = [0.03, 0.24, 0.45, 0.66, 0.87].map((share) => Math.floor(share * markers));
  for (const id of ids) {
    const isG = (at: number): boolean =>
      targets.includes(at) || founders === 2 ? id !== ids[0] : id !== ids[0] && random() < 0.5;
    field.addFounder(
      id,
      field.markers.map((_, at) => (isG(at) ? 'G' : 'A')),
    );
  }
  const batches = [{ name: 'founders', table: genotype(field, ids, FLAWLESS_LAB, random) }];
  for (const breed of generations) {
    const grown = breed(batches[batches.length - 1].table.samples, field, random);
    batches.push({ name: `generation${batches.length}`, table: genotype(field, grown, USUAL_LAB, random) });
  }
  const goal = donorGoal([]);
  return {
    programme: {
      batches,
      map: field.map,
      pedigree: field.pedigree,
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    },
    goal: {
      ...goal,
      windowCm: 5,
      targets: targets.map((at) => ({ kind: 'allele', name: `m${at}`, marker: `m${at}`, allele: 'G' })),
    },
  };
}

const f1s = ([recipient, ...others]: string[], field: Field, random: Random): string[] =>
  others.flatMap((other) => field.cross(recipient, other, [`F1-${other}`], random));

function families(count: number, size: number, partner?: string): Parameters<typeof bred>[1][number] {
  return (before, field, random) =>
    Array.from({ length: count }, () => {
      const [one, other] = [0, 1].map(() => before[Math.floor(random() * before.length)]);
      return field.cross(one, partner ?? other, numberedIds(`P${field.pedigree.length}`, size), random);
    }).flat();
}

const sixtyQtl = (markers: number): Target[] =>
  donorGoal(Array.from({ length: 60 }, (_, at) => `m${Math.floor(((at + 0.5) * markers) / 60)}`)).targets;
const USUAL_GOAL = { windowCm: 10, minRpp: 0.95 };

export const SHAPES: Record<string, Shape> = {
  backcross: (plants, markers) => simulate('bc1', plants, markers, false),
  f2: (plants, markers) => simulate('f2', plants, markers, false),
  'f2-60-qtl': (plants, markers) =>
    withGoal(simulate('f2', plants, markers, false), { targets: sixtyQtl(markers), background: 'none' }),
  'allele-at-every-marker': (plants, markers) => alleleAtEveryMarker(simulate('bc1', plants, markers, false)),
  'f2-allele-at-every-marker': (plants, markers) => alleleAtEveryMarker(simulate('f2', plants, markers, false)),
  'f2-random-alleles': (plants, markers) => {
    const random = seededRandom(3);
    return alleleAtEveryMarker(simulate('f2', plants, markers, false), () => random() < 0.5);
  },
  'only-carriers-typed': (plants, markers) => simulate('bc1', plants, markers, false, { carriersStep: 1 }),
  'f2-only-carriers-typed': (plants, markers) => simulate('f2', plants, markers, false, { carriersStep: 1 }),
  'backcross-95-rpp': (plants, markers) => withGoal(simulate('bc1', plants, markers, false), USUAL_GOAL),
  'intercross-95-rpp': (plants, markers) => withGoal(simulate('bc2-intercross', plants, markers, false), USUAL_GOAL),
  'f2-95-rpp': (plants, markers) => withGoal(simulate('f2', plants, markers, false), USUAL_GOAL),
  'many-small-families': (plants, markers) =>
    bred([markers, 10, 2], [f1s, families(1, plants / 10, 'Recipient'), families(plants / 10, 10)]),
  'many-founders': (plants, markers) => bred([markers, 10, 24], [f1s, families(plants / 50, 50)]),
  'one-huge-chromosome': (plants, markers) => bred([markers, 1, 2], [f1s, families(1, plants, 'Recipient')]),
  '30-generations': (plants, markers) =>
    bred([markers, 10, 2], [f1s, ...Array.from({ length: 29 }, () => families(5, plants / 150, 'F1-Donor'))]),
};
