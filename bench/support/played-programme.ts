/**
 * A breeder who makes the crosses of `crosses` and stops when `plants` says so, in a field and with a lab that share no
 * code with the simulator. A haplotype is a founder at every quarter of a cM.
 */
import { DEFAULT_LIMITS } from '../../src/core/advice/crossing-plan/crossing-plan.ts';
import { type CallTable, tabulateCalls } from '../../src/core/genome/calls.ts';
import type { MapEntry } from '../../src/core/genome/map.ts';
import type { Random } from '../../src/core/genome/random.ts';
import type { Goal } from '../../src/core/goal/goal.ts';
import type { PedigreeEntry } from '../../src/core/pedigree/pedigree.ts';
import type { Batch } from '../../src/core/population/programme.ts';
import type { LabQuality } from '../../src/core/simulation/lab.ts';
import { stopOf } from '../../src/core/statistics/plant-standing.ts';
import { type Analysis, analysisOfFiles } from '../../src/main/pipeline/analysis.ts';
import { jointPlanOf } from '../../src/main/pipeline/joint-plan.ts';

export const [CHROMOSOMES, LENGTH_CM, PLANTS, MOST_GENERATIONS] = [10, 120, 100, 14];
export const GENES = [
  { marker: 'GeneA', chromosome: '2', positionCm: 45 },
  { marker: 'GeneB', chromosome: '7', positionCm: 70 },
];
const STEPS_PER_CM = 4;
const INTERFERENCE = 4;

export interface Setting {
  /** With the genes' own. */
  markers: MapEntry[];
  lab: Required<LabQuality>;
  windowCm: number;
  leastRpp: number;
}

/** By chromosome and step: 1 where it is the donor's. */
type Haplotype = Uint8Array[];
type Plant = [Haplotype, Haplotype];

function gameteOf(plant: Plant, random: Random): Haplotype {
  return plant[0].map(({ length }, chromosome) => {
    const gamete = new Uint8Array(length);
    let [side, point] = [+(random() < 0.5), Math.floor(INTERFERENCE * random())];
    for (let cm = 0; cm <= LENGTH_CM;) {
      const from = Math.ceil(cm * STEPS_PER_CM);
      gamete.set(plant[side][chromosome].subarray(from), from);
      cm -= (50 / INTERFERENCE) * Math.log(1 - random());
      if (++point % INTERFERENCE === 0 && random() < 0.5) side = 1 - side;
    }
    return gamete;
  });
}

const donorAt = (haplotype: Haplotype, { chromosome, positionCm }: MapEntry): number =>
  haplotype[Number(chromosome) - 1][Math.round(positionCm * STEPS_PER_CM)];

function isFinished(plant: Plant, { windowCm, leastRpp }: Setting): boolean {
  const steps = plant.flat().flatMap((chromosome) => [...chromosome]);
  const hasGene = (haplotype: Haplotype, gene: MapEntry): boolean => {
    const [own, at] = [haplotype[Number(gene.chromosome) - 1], gene.positionCm * STEPS_PER_CM];
    const ends = [own.lastIndexOf(0, at), own.indexOf(0, at)];
    return own[at] === 1 && ends.every((end) => end >= 0 && Math.abs(end - at) <= windowCm * STEPS_PER_CM);
  };
  return (
    GENES.every((gene) => plant.every((haplotype) => hasGene(haplotype, gene))) &&
    steps.filter((step) => step === 0).length >= leastRpp * steps.length
  );
}

function callsOf(
  plants: Map<string, Plant>,
  markers: MapEntry[],
  lab: Setting['lab'] | null,
  random: Random,
): CallTable {
  const all = [...plants.values()];
  return tabulateCalls(
    [...plants.keys()],
    markers.map(({ marker }) => marker),
    (sample, at) => {
      let copies = donorAt(all[sample][0], markers[at]) + donorAt(all[sample][1], markers[at]);
      if (lab !== null) {
        if (copies === 1 && random() < lab.heterozygoteAsHomozygote) copies = random() < 0.5 ? 0 : 2;
        if (random() < lab.errorRate) copies = (copies + (random() < 0.5 ? 1 : 2)) % 3;
        if (random() < lab.missingRate) return null;
      }
      return { first: copies === 2 ? 'G' : 'A', second: copies === 0 ? 'A' : 'G', phased: false };
    },
  );
}

const inbred = (donor: number): Plant => {
  const haplotype = Array.from({ length: CHROMOSOMES }, () => new Uint8Array(LENGTH_CM * STEPS_PER_CM + 1).fill(donor));
  return [haplotype, haplotype];
};
const FOUNDERS = new Map([
  ['Elite', inbred(0)],
  ['Donor', inbred(1)],
]);

export function analysisOfSetting(setting: Setting, batches: Batch[] = [], pedigree: PedigreeEntry[] = []): Analysis {
  const chromosomeLengths = Array.from({ length: CHROMOSOMES }, (_, at) => ({
    chromosome: String(at + 1),
    lengthCm: LENGTH_CM,
  }));
  const founders = { name: 'Founders', table: callsOf(FOUNDERS, setting.markers, null, () => 0) };
  const goal: Goal = {
    recipient: 'Elite',
    donors: ['Donor'],
    targets: GENES.map(({ marker }) => ({ kind: 'source', name: marker, marker, sources: ['Donor'] })),
    background: 'all',
    windowCm: setting.windowCm,
    minRpp: setting.leastRpp,
  };
  const map = { entries: setting.markers, mapFunction: 'haldane' as const, chromosomeLengths };
  return analysisOfFiles(
    {
      batches: [founders, ...batches],
      map,
      pedigree: [...pedigree],
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    },
    goal,
  );
}

/** The F1 is generation 1. Null if the advice never came to stop. */
export async function play(
  setting: Setting,
  random: Random,
): Promise<{ generations: number; trulyMet: boolean } | null> {
  const field = new Map([...FOUNDERS, ['F1', [inbred(0)[0], inbred(1)[0]] as Plant]]);
  const pedigree: PedigreeEntry[] = [{ id: 'F1', parent1: 'Elite', parent2: 'Donor' }];
  const batches: Batch[] = [];
  const limits = { ...DEFAULT_LIMITS, totalPlants: PLANTS, spare: false };
  for (let generation = 1; generation <= MOST_GENERATIONS; generation++) {
    const analysis = analysisOfSetting(setting, batches, pedigree);
    const stop = stopOf(analysis.inference(), analysis.candidates());
    if (stop !== null)
      return { generations: generation, trulyMet: isFinished(field.get(stop.plant) as Plant, setting) };
    const { crosses } = await jointPlanOf(
      analysis,
      { method: 'recommended', restrictions: new Map(), limits },
      () => {},
    );
    if (crosses.length === 0) return null;
    const grown = new Map<string, Plant>();
    for (const { female, male, seeds } of crosses) {
      for (let seed = 0; seed < seeds; seed++) {
        const id = `G${generation + 1}-${grown.size + 1}`;
        grown.set(id, [gameteOf(field.get(female) as Plant, random), gameteOf(field.get(male) as Plant, random)]);
        pedigree.push({ id, parent1: female, parent2: male });
      }
    }
    for (const [id, plant] of grown) field.set(id, plant);
    batches.push({ name: `G${generation + 1}`, table: callsOf(grown, setting.markers, setting.lab, random) });
  }
  return null;
}
