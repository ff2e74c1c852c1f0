/** The soybean and wheat jobs, played by the product's own advice in a field that knows more than it does. */
import { DEFAULT_LIMITS } from '../../src/core/advice/crossing-plan/crossing-plan.ts';
import type { Crop } from '../../src/core/crop/crop.ts';
import { drawSeeds, yieldOf } from '../../src/core/crop/pollinations.ts';
import { cropNamed } from '../../src/core/crop/presets.ts';
import type { GeneticMap, MapEntry } from '../../src/core/genome/map.ts';
import { USUAL_INTERFERENCE } from '../../src/core/genome/meiosis.ts';
import type { Random } from '../../src/core/genome/random.ts';
import type { Goal } from '../../src/core/goal/goal.ts';
import { meets } from '../../src/core/objective/objective.ts';
import { linesFor, quotaOf } from '../../src/core/objective/quota.ts';
import type { Batch } from '../../src/core/population/programme.ts';
import { Field, numberedIds } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../../src/core/simulation/lab.ts';
import { familyOfPlant } from '../../src/core/statistics/filiation.ts';
import { stopOf } from '../../src/core/statistics/plant-standing.ts';
import { type Analysis, analysisOfFiles } from '../../src/main/pipeline/analysis.ts';
import { jointPlanOf } from '../../src/main/pipeline/joint-plan.ts';

export const MOST_GENERATIONS = 12;

export interface Job {
  crop: Crop;
  genes: MapEntry[];
  /** Markers at these distances from each gene. */
  flanksCm: number[];
  /** On each side of a gene, the stretch that has a twentieth of the map's crossovers. */
  alienCm: number;
  lab: LabQuality;
  goal: Partial<Goal>;
}

export const JOBS: Record<string, Job> = {
  soybean: {
    crop: { ...cropNamed('soybean'), generationsPerYear: 3 },
    genes: [
      { marker: 'GeneA', chromosome: '3', positionCm: 50 },
      { marker: 'GeneB', chromosome: '18', positionCm: 80 },
    ],
    flanksCm: [-14, 14],
    alienCm: 0,
    lab: { errorRate: 0.005, missingRate: 0.03 },
    goal: { windowCm: 15, minRpp: 0.95, lines: 6, families: 3 },
  },
  wheat: {
    crop: cropNamed('wheat'),
    genes: [{ marker: 'GeneA', chromosome: '4', positionCm: 60 }],
    flanksCm: [-24, -10, 10, 24],
    alienCm: 10,
    lab: { errorRate: 0.005, missingRate: 0.05, heterozygoteAsHomozygote: 0.25 },
    goal: { windowCm: 25, minRpp: 0.95 },
  },
};

const MARKERS_PER_CHROMOSOME = 6;

function mapOf({ crop, genes, flanksCm }: Job): GeneticMap {
  const { chromosomes = 0, mapCm = 0 } = crop.genome ?? {};
  const lengthCm = Math.round(mapCm / chromosomes);
  const names = Array.from({ length: chromosomes }, (_, at) => String(at + 1));
  const places = names.flatMap((chromosome) => {
    const own = genes.filter((gene) => gene.chromosome === chromosome).map(({ positionCm }) => positionCm);
    const even = Array.from(
      { length: MARKERS_PER_CHROMOSOME },
      (_, at) => ((at + 0.5) * lengthCm) / MARKERS_PER_CHROMOSOME,
    ).filter((cm) => own.every((gene) => Math.abs(cm - gene) > Math.max(...flanksCm) + 5));
    const flanks = own.flatMap((gene) => flanksCm.map((cm) => gene + cm));
    return [...even, ...flanks].map((positionCm) => ({ chromosome, positionCm }));
  });
  return {
    entries: [...genes, ...places.map((place, at) => ({ marker: `m${at}`, ...place }))],
    mapFunction: 'haldane',
    chromosomeLengths: names.map((chromosome) => ({ chromosome, lengthCm })),
  };
}

export function fieldOf(job: Job): Field {
  const isAlien = ({ chromosome, positionCm }: MapEntry): boolean =>
    job.genes.some((gene) => gene.chromosome === chromosome && Math.abs(gene.positionCm - positionCm) <= job.alienCm);
  const field = new Field(mapOf(job), {
    interference: USUAL_INTERFERENCE,
    shareOfCrossovers: (from, to) => (isAlien(from) && isAlien(to) ? 0.05 : 1),
  });
  field.addFounder('Elite', Array<string>(field.markers.length).fill('A'));
  field.addFounder('Donor', Array<string>(field.markers.length).fill('G'));
  return field;
}

export function analysisOfJob(job: Job, field: Field, batches: Batch[] = [], hasCrop: boolean = true): Analysis {
  const founders = { name: 'Founders', table: genotype(field, field.founderIds, FLAWLESS_LAB, () => 0.5) };
  const analysis = analysisOfFiles(
    {
      batches: [founders, ...batches],
      map: field.map,
      pedigree: [...field.pedigree],
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    },
    {
      recipient: 'Elite',
      donors: ['Donor'],
      targets: job.genes.map(({ marker }) => ({ kind: 'source', name: marker, marker, sources: ['Donor'] })),
      background: 'all',
      windowCm: 0,
      ...job.goal,
      ...(!hasCrop && { lines: 1, families: 1 }),
    },
  );
  return analysis.with({ settings: { ...analysis.inputs.settings, crop: hasCrop ? job.crop : null } });
}

export interface Played {
  generations: number;
  /** Whether the lines that were advised all meet the goal, and whether enough plants of their generation do. */
  adviceHolds: boolean;
  isMet: boolean;
}

/** The F1 is generation 1. Null if the advice never came to stop. `onGeneration` sees the calls so far. */
export async function play(
  job: Job,
  random: Random,
  onGeneration?: (field: Field, batches: Batch[]) => void,
): Promise<Played | null> {
  const [field, yields] = [fieldOf(job), yieldOf(job.crop)];
  const batches: Batch[] = [];
  field.cross('Elite', 'Donor', ['F1'], random);
  for (let generation = 1; generation <= MOST_GENERATIONS; generation++) {
    onGeneration?.(field, batches);
    const analysis = analysisOfJob(job, field, batches);
    const inference = analysis.inference();
    const stop = stopOf(inference, analysis.candidates());
    if (stop !== null) {
      const isFinished = (id: string): boolean => meets(inference.objective, field.genomeOf(id, inference.founders));
      const finished = inference.population.candidateIds.filter(isFinished);
      return {
        generations: generation,
        adviceHolds: (stop.lines?.plants ?? [stop.plant]).every(isFinished),
        isMet: linesFor(quotaOf(analysis.goal), finished, (id) => familyOfPlant(inference, id)) !== null,
      };
    }
    const request = { method: 'recommended' as const, restrictions: new Map(), limits: DEFAULT_LIMITS };
    const { crosses } = await jointPlanOf(analysis, request);
    if (crosses.length === 0) return null;
    const grown = crosses.flatMap(({ female, male, seeds, pollinations, doubledHaploid }, at) => {
      const harvest = pollinations && yields ? drawSeeds(pollinations, yields, random) : seeds;
      const ids = numberedIds(`G${generation + 1}-${at + 1}`, Math.min(seeds, harvest));
      return doubledHaploid ? field.doubledHaploids(female, ids, random) : field.cross(female, male, ids, random);
    });
    batches.push({ name: `G${generation + 1}`, table: genotype(field, grown, job.lab, random) });
  }
  return null;
}
