import { z } from 'zod';
import type { Painting } from '../../core/statistics/painting-classes.ts';
import type { InferredStatistics } from '../../core/statistics/inferred-statistics.ts';
import { nameSchema } from '../schemas/genome.ts';
import { PLANT_STATUSES, type PlantMark } from '../schemas/project.ts';
import type { Stop } from '../../core/objective/stop.ts';
import type { NotedTrait } from '../../core/population/traits.ts';
import { defineCall, returns } from './call.ts';
import { tableFormatSchema } from './crosses.ts';

const MOST_PAINTED_PLANTS = 200;
const COLOURINGS = ['origin', 'desirability', 'calls'] as const;
export type Colouring = (typeof COLOURINGS)[number];

const plantQuerySchema = z.object({
  /** An index into `generations`. By default the latest, or else the one that holds `plant`. */
  generation: z.int().min(0).optional(),
  plant: z.string().optional(),
  /** The longest gap between markers that counts towards coverage and the RPP of the calls alone. */
  gapCapCm: z.number().positive().optional(),
});
export type PlantQuery = z.infer<typeof plantQuerySchema>;

export interface PlantRow extends InferredStatistics {
  parents: [string | null, string | null];
  /** For each target, the probabilities of 0, 1 and 2 desirable copies. */
  targets: [number, number, number][];
  /** The same for each thing that the goal avoids, where any part of it counts as a copy. */
  avoided: [number, number, number][];
  /** Null while the goal has no targets. */
  gebv: number | null;
  ohv: number | null;
  /** The probability that it is an ideal plant; null unless that is more likely than not. */
  ideal: number | null;
  /** The same for its meeting the goal. */
  finished: number | null;
  /** From 0 for the best of its generation, by `bestFirst`. Founders follow their progeny. */
  place: number;
  /** What it has and lacks of the goal, in words. */
  standing: string;
  /** Its predicted index, less the recipient's; its note of each of the list's traits; the requirement that it breaks. */
  value?: number;
  notes?: (number | string | null)[];
  ruledOut?: string;
}

export interface BestPlants {
  plants: {
    id: string;
    recipient: string | null;
    rpp: number | null;
    /** The probability that it meets the goal. */
    finished: number;
    /** The expected copies of each target, by its name. */
    targets: Record<string, number>;
    /** In words; empty if nothing. */
    lacks: string;
    /** Its predicted index, less the recipient's. Only where the goal has one. */
    value?: number;
  }[];
  stop: Stop | null;
  assumptions: string[];
}

export interface PlantList {
  generations: string[];
  generation: number;
  targets: string[];
  avoided: string[];
  /** Those that any of its plants has a note of, the required ones first. Absent where there are none. */
  traits?: NotedTrait[];
  /** The GEBV of an ideal plant. */
  idealValue: number;
  plants: PlantRow[];
  /** Of every generation. */
  allIds: string[];
  assumptions: string[];
}

/** As it is sent. `unpackPlants` reads it. */
export interface PackedPlantList extends Omit<PlantList, 'plants'> {
  plants: Omit<PlantRow, 'targets' | 'avoided' | 'drag'>[];
  numbers: Float64Array;
}

/** A marker, or a place in a target that has no marker. */
export interface GenomeColumn {
  name: string;
  positionCm: number;
  /** What the codes of a painted plant stand for here, code k being entry k − 1; null where there is no marker. */
  calls: string[] | null;
}

export interface Genome {
  /** Changes whenever a plant might be painted differently. */
  key: string;
  /** The columns of a painted plant are those of all chromosomes, end to end. */
  chromosomes: { name: string; startCm: number; endCm: number; columns: GenomeColumn[] }[];
  targets: { name: string; chromosome: number; startCm: number; endCm: number; avoided?: boolean }[];
  /** The recipient first, if there is one. */
  founders: string[];
  recipient: string | null;
  /** Those whose genome is wanted, the recipient among them. */
  elites: string[];
  /** The one that shows most comes first. */
  colourings: Colouring[];
}

export interface PaintedPlant extends Painting {
  id: string;
  /** For each column, the code of the lab's call; 0 where there is none. */
  codes: Uint16Array;
}

export const populationCalls = {
  'population.plants': defineCall(plantQuerySchema, returns<PackedPlantList>()),
  'population.genome': defineCall(z.void(), returns<Genome>()),
  /** Graphical genotypes, for the plants that are in view. */
  'population.paint': defineCall(
    z.object({ plants: z.array(nameSchema).max(MOST_PAINTED_PLANTS), colouring: z.enum(COLOURINGS) }),
    returns<PaintedPlant[]>(),
  ),
  /** The same as an SVG file. `view` is a stretch of the chromosomes laid end to end, as `axisOf` lays them. */
  'population.picture': defineCall(
    z.object({
      plants: z.array(nameSchema).min(1),
      colouring: z.enum(COLOURINGS),
      view: z.object({ fromCm: z.number(), toCm: z.number() }).refine(({ fromCm, toCm }) => fromCm < toCm),
      title: z.string(),
    }),
    returns<string>(),
  ),
  /** Every plant's call at one marker, to sort by. Plants with no call are left out. */
  'population.callsAt': defineCall(z.object({ marker: nameSchema }), returns<Map<string, string>>()),
  'population.marks': defineCall(z.void(), returns<Map<string, PlantMark>>()),
  /** Sets the status, the note or both. The change's id is null when every plant was so already. */
  'population.mark': defineCall(
    z.object({
      plants: z.array(nameSchema).min(1),
      status: z.enum(PLANT_STATUSES).optional(),
      note: z.string().max(10_000).optional(),
    }),
    returns<{ changeId: number | null }>(),
  ),
  /** The given plants of a generation in the given order, or else all of them. */
  'population.export': defineCall(
    plantQuerySchema.extend({ plants: z.array(nameSchema).optional(), format: tableFormatSchema }),
    returns<Uint8Array>(),
  ),
};
