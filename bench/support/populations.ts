/** Simulated programmes of any size: 10 chromosomes of 150 cM with evenly spaced markers, and 5 targets. */
import type { Candidates } from '../../src/core/candidates/candidates.ts';
import { isDesirable } from '../../src/core/genome/diplotypes.ts';
import { type CallTable, MISSING_CODE, tabulateCalls } from '../../src/core/genome/calls.ts';
import type { GeneticMap } from '../../src/core/genome/map.ts';
import type { Goal } from '../../src/core/goal/goal.ts';
import type { Programme } from '../../src/core/population/programme.ts';
import { donorGoal } from '../../src/core/simulation/examples/han2017.ts';
import { Field, numberedIds } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../src/core/simulation/lab.ts';
import { seededRandom } from '../../src/core/genome/random.ts';
import { baselineBestPair, type BaselinePlant } from '../baseline.ts';
import { time } from './measure.ts';

const CHROMOSOMES = 10;
const LENGTH_CM = 150;
const TARGETS = 5;
export const USUAL_LAB = { errorRate: 0.005, missingRate: 0.03 };

export type Design = 'bc1' | 'bc2' | 'bc2-intercross' | 'f2';

export interface Simulated {
  programme: Programme;
  goal: Goal;
}

function phasedCalls(field: Field, ids: string[]): CallTable {
  const alleles = ids.map((id) => field.allelesOf(id));
  const markers = field.markers.map(({ marker }) => marker);
  return tabulateCalls(ids, markers, (plant, at) => ({
    first: alleles[plant][0][at],
    second: alleles[plant][1][at],
    phased: true,
  }));
}

/** Evenly spaced markers on a genome of one length, however many chromosomes it has. */
export function evenMap(markers: number, chromosomes: number = CHROMOSOMES): GeneticMap {
  const each = markers / chromosomes;
  const entries = Array.from({ length: markers }, (_, at) => ({
    marker: `m${at}`,
    chromosome: `${1 + Math.floor(at / each)}`,
    positionCm: ((at % each) * LENGTH_CM * CHROMOSOMES) / chromosomes / (each - 1),
  }));
  return { entries, mapFunction: 'haldane' };
}

/** Where the last generation is called, besides at the targets. */
export interface Panels {
  /** At one marker in so many. */
  step?: number;
  /** The same for the plants that carry every target. With this alone, the others are called nowhere else. */
  carriersStep?: number;
}

/** A missing call wherever a plant's panel lacks a marker, as in one file of a staged generation. */
function blanked(table: CallTable, isTyped: (id: string, marker: string) => boolean): CallTable {
  const width = table.markers.length;
  const codes = table.codes.map((code, at) =>
    isTyped(table.samples[Math.floor(at / width)], table.markers[at % width]) ? code : MISSING_CODE,
  );
  return { ...table, codes };
}

export function simulate(
  design: Design,
  plants: number,
  markers: number,
  phased: boolean,
  { carriersStep, step = carriersStep === undefined ? 1 : Infinity }: Panels = {},
): Simulated {
  const random = seededRandom(1);
  const each = markers / CHROMOSOMES;
  const { entries } = evenMap(markers);
  const targets = Array.from({ length: TARGETS }, (_, index) => Math.floor((2 * index + 0.3 + 0.1 * index) * each));
  const field = new Field({ entries, mapFunction: 'haldane' });
  field.addFounder(
    'Recipient',
    entries.map(() => 'A'),
  );
  field.addFounder(
    'Donor',
    entries.map(() => 'G'),
  );
  const carriesAll = (id: string): boolean =>
    targets.every((at) => field.allelesOf(id).some((side) => side[at] === 'G'));
  const backcrossedCarrier = (parent: string, name: string): string => {
    for (let attempt = 0; ; attempt++) {
      const [id] = field.cross(parent, 'Recipient', [`${name}-${attempt}`], random);
      if (carriesAll(id)) return id;
    }
  };
  const ancestors = field.cross('Recipient', 'Donor', ['F1'], random);
  if (design === 'bc2' || design === 'bc2-intercross') ancestors.push(backcrossedCarrier('F1', 'BC1'));
  if (design === 'bc2-intercross')
    ancestors.push(backcrossedCarrier(ancestors[1], 'BC2a'), backcrossedCarrier(ancestors[1], 'BC2b'));
  const mother = ancestors[ancestors.length - 1];
  const father = design === 'f2' ? 'F1' : design === 'bc2-intercross' ? ancestors[2] : 'Recipient';
  const ids = field.cross(mother, father, numberedIds('P', plants), random);

  const isOn = (every: number, at: number): boolean => (at + 1) % every === 0 || targets.includes(at);
  const panel = [...entries.keys()].filter((at) => isOn(step, at) || isOn(carriersStep ?? step, at));
  const carriers = new Set(carriersStep === undefined ? [] : ids.filter(carriesAll));
  const staged = (table: CallTable): CallTable =>
    carriersStep === undefined
      ? table
      : blanked(table, (id, marker) => isOn(carriers.has(id) ? carriersStep : step, Number(marker.slice(1))));
  const callsOf = (group: string[], at?: number[]): CallTable =>
    phased ? phasedCalls(field, group) : genotype(field, group, USUAL_LAB, random, at);
  const batches = [
    { name: 'founders', table: genotype(field, field.founderIds, FLAWLESS_LAB, random) },
    { name: 'ancestors', table: callsOf(ancestors) },
    { name: 'plants', table: staged(callsOf(ids, panel)) },
  ];
  const kept = new Set([...ancestors, ...ids]);
  const pedigree = field.pedigree.filter(({ id }) => kept.has(id));
  return {
    programme: {
      batches,
      map: field.map,
      pedigree,
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    },
    goal: donorGoal(targets.map((at) => `m${at}`)),
  };
}

/** Ranking remembers its work on a chromosome, so a repeat must get copies or it would time the memory. */
export function unseen({ chromosomes, plants }: Candidates): Candidates {
  return { chromosomes: chromosomes.map((chromosome) => ({ ...chromosome })), plants };
}

const SAMPLED_PLANTS = 300;

/** What the baseline takes for all pairs. Every pair costs it the same, so it is timed on a sample of the plants. */
export function baselineMs({ chromosomes, plants }: Candidates): number {
  const recombination = Float64Array.from(
    chromosomes.flatMap(({ recombinationToNext }) => [0.5, ...recombinationToNext]),
  );
  const sample: BaselinePlant[] = plants
    .slice(0, SAMPLED_PLANTS)
    .map((plant) =>
      Uint8Array.from(
        chromosomes.flatMap(({ loci }, index) =>
          loci.flatMap((_, locus) => [0, 1].map((side) => +isDesirable(plant.chromosomes[index], 0, side, locus))),
        ),
      ),
    );
  const pairs = (count: number): number => (count * (count + 1)) / 2;
  return (
    (time(() => baselineBestPair(sample, recombination), 3).medianMs * pairs(plants.length)) / pairs(sample.length)
  );
}
