/** The apple job, played by the product's own advice on true genomes. */
import { DEFAULT_LIMITS } from '../../src/core/advice/crossing-plan/crossing-plan.ts';
import type { Crop } from '../../src/core/crop/crop.ts';
import { cropNamed } from '../../src/core/crop/presets.ts';
import type { Random } from '../../src/core/genome/random.ts';
import type { Goal } from '../../src/core/goal/goal.ts';
import type { Haplotype, Segment } from '../../src/core/genome/genome.ts';
import type { Batch, Programme } from '../../src/core/population/programme.ts';
import { isResistant, ORCHARD_LAB, trueRpp, WILD_CLONE } from '../../src/core/simulation/examples/orchard.ts';
import { type Field, numberedIds } from '../../src/core/simulation/field.ts';
import { genotype } from '../../src/core/simulation/lab.ts';
import { stopOf } from '../../src/core/statistics/plant-standing.ts';
import { type Analysis, analysisOfFiles } from '../../src/main/pipeline/analysis.ts';
import { jointPlanOf } from '../../src/main/pipeline/joint-plan.ts';

export const MOST_GENERATIONS = 9;

export interface Orchard {
  field: Field;
  goal: Goal;
  batches: Batch[];
}

export function planted({ field, goal }: Omit<Orchard, 'batches'>, random: Random): Orchard {
  return {
    field,
    goal,
    batches: [{ name: 'Founders', table: genotype(field, field.founderIds, ORCHARD_LAB, random) }],
  };
}

export function analysisOfOrchard({ field, goal, batches }: Orchard, crop: Crop | null = cropNamed('apple')): Analysis {
  const records = { batches: [...batches], map: field.map, pedigree: [...field.pedigree] };
  const programme: Programme = { ...records, corrections: [], errorRate: null, populationType: 'auto' };
  const analysis = analysisOfFiles(programme, goal);
  return analysis.with({ settings: { ...analysis.inputs.settings, crop } });
}

/** By the true genome. The gene is on the first chromosome, and a resistant plant has one wild segment around it. */
function isFinished({ field, goal }: Orchard, id: string): boolean {
  const isWild = ({ origin }: Segment): boolean => field.founderIds[origin >> 1] === WILD_CLONE;
  const geneCm = field.markers.find(({ marker }) => marker === goal.targets[0].name)?.positionCm ?? NaN;
  const isCleanWithin = (haplotype: Haplotype, fromCm: number, toCm: number): boolean =>
    haplotype.some((each, at) => !isWild(each) && each.endCm >= fromCm && (haplotype[at - 1]?.endCm ?? 0) <= toCm);
  const keepsWindow = (haplotype: Haplotype): boolean =>
    isCleanWithin(haplotype, geneCm - goal.windowCm, geneCm) &&
    isCleanWithin(haplotype, geneCm, geneCm + goal.windowCm);
  return isResistant(field, id) && field.genomeOf(id)[0].every(keepsWindow) && trueRpp(field, id) >= (goal.minRpp ?? 1);
}

/** The F1 is generation 1. Null if the advice never came to stop. `look` sees each generation, with its plants. */
export async function playApple(
  orchard: Orchard,
  random: Random,
  look: (analysis: Analysis, plants: string[]) => void = () => {},
): Promise<{ generations: number; isMet: boolean; inbreeding: number } | null> {
  const { field, batches } = orchard;
  const request = {
    method: 'recommended' as const,
    restrictions: new Map(),
    limits: { ...DEFAULT_LIMITS, spare: false },
  };
  let inbreeding = 0;
  for (let generation = 0; generation <= MOST_GENERATIONS; generation++) {
    const analysis = analysisOfOrchard(orchard);
    const inference = analysis.inference();
    if (generation > 0) look(analysis, batches[generation].table.samples);
    const stop = stopOf(inference, analysis.candidates());
    if (stop !== null) {
      return { generations: generation, isMet: isFinished(orchard, stop.plant), inbreeding };
    }
    const { crosses } = await jointPlanOf(analysis, request);
    if (crosses.length === 0) return null;
    inbreeding = Math.max(inbreeding, ...crosses.map((cross) => cross.inbreeding ?? 0));
    const name = `G${generation + 1}`;
    const grown = crosses.flatMap(({ female, male, seeds }, at) =>
      field.cross(female, male, numberedIds(`${name}-${at + 1}`, seeds), random),
    );
    batches.push({ name, table: genotype(field, grown, ORCHARD_LAB, random) });
  }
  return null;
}
