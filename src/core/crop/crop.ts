/** The crop, as this station grows it. The crossing plan, the orders and the simulator all read this one description. */
import { z } from 'zod';

export const FIXINGS = ['selfing', 'ssd', 'dh'] as const;
export type Fixing = (typeof FIXINGS)[number];

export const FIXING_WORDS: Record<Fixing, string> = {
  selfing: 'selfing with selection',
  ssd: 'single-seed descent',
  dh: 'doubled haploids',
};

export const MOST_POLLINATIONS = 100_000;
export const MOST_SSD_GENERATIONS = 8;

export const seasonSchema = z.object({ name: z.string().trim().min(1).max(40), month: z.int().min(1).max(12) });

export const cropSchema = z.object({
  /** Empty where figures were given and no crop was named. */
  name: z.string().trim().max(60),
  /** Whether a plant sets seed with its own pollen. */
  selfs: z.boolean(),
  /** Whether a plant is kept as a clone, and so can be crossed again in any later generation. */
  clonal: z.boolean(),
  /** The most hand pollinations in a season. A self needs none. */
  pollinations: z.int().min(1).max(MOST_POLLINATIONS).nullable(),
  /** The mean over all that are made, those that fail included. Null leaves pollinations uncounted. */
  seedsPerPollination: z.number().min(0.01).max(10_000).nullable(),
  /** The share of pollinations that set seed. */
  takeRate: z.number().min(0.01).max(1),
  seedsPerSelf: z.int().min(1).nullable(),
  fixing: z.enum(FIXINGS),
  /** The selfings of single-seed descent, of which only the last is genotyped: 3 take an F1 to F4. */
  ssdGenerations: z.int().min(2).max(MOST_SSD_GENERATIONS),
  /** 0.2 is five years a generation. */
  generationsPerYear: z.number().min(0.01).max(12).nullable(),
  /** The months in which a generation begins. Where there are any, they take the place of `generationsPerYear`. */
  seasons: z.array(seasonSchema).max(12),
  /** A published map of the species. */
  genome: z
    .object({ chromosomes: z.int().min(1), mapCm: z.number().positive(), cmPerMb: z.number().positive() })
    .nullable(),
});
export type Crop = z.infer<typeof cropSchema>;

/** The paper's plant: it selfs, seed is no limit, and time is counted in generations. */
export const NO_CROP: Crop = {
  name: '',
  selfs: true,
  clonal: false,
  pollinations: null,
  seedsPerPollination: null,
  takeRate: 0.7,
  seedsPerSelf: null,
  fixing: 'selfing',
  ssdGenerations: 3,
  generationsPerYear: null,
  seasons: [],
  genome: null,
};

/** How a family is got from its parents. */
export interface Descent {
  /** Its plants are doubled gametes. */
  doubledHaploid?: boolean;
  /** Generations of single-seed descent after the first cross or self. */
  selfings?: number;
}

export function descentOf({ fixing, ssdGenerations }: Pick<Crop, 'fixing' | 'ssdGenerations'>): Descent {
  return { selfing: {}, ssd: { selfings: ssdGenerations - 1 }, dh: { doubledHaploid: true } }[fixing];
}
