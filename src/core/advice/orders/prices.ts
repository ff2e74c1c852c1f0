/** How a lab charges, and what an order therefore costs. Prices are in any one currency. */
import { z } from 'zod';
import { SEASONS_PER_LOG_UNIT } from '../../objective/weights.ts';

/**
 * By the data point; by the sample, for a fixed panel; or the panel by the sample and single markers by the data point.
 */
export const CHARGES = ['data-point', 'sample', 'both'] as const;
export type Charge = (typeof CHARGES)[number];

export const WELLS_PER_PLATE = 96;

export const labTermsSchema = z.object({
  charge: z.enum(CHARGES),
  perDataPoint: z.number().min(0),
  /** One plant on the whole of a fixed panel. */
  perSample: z.number().min(0),
  /** What a season lost would cost. It says how much a better choice of parents is worth. */
  perSeason: z.number().min(0),
  /** The lab bills every well of a plate, filled or not. */
  wholePlates: z.boolean(),
  /** On each plate. */
  controlWells: z.number().int().min(0).max(16),
  /** For all the orders of one generation. */
  budget: z.number().min(0).nullable(),
  /** Whether the first order takes the markers beside the targets too. */
  flanksFirst: z.boolean(),
});
export type LabTerms = z.infer<typeof labTermsSchema>;

/** Placeholders of a plausible order, for the user to replace. */
export const DEFAULT_LAB_TERMS: LabTerms = {
  charge: 'data-point',
  perDataPoint: 0.1,
  perSample: 10,
  perSeason: 1000,
  wholePlates: false,
  controlWells: 2,
  budget: null,
  flanksFirst: true,
};

/** The terms among other settings, the later ones counting, with the default for each that none states. */
export function labTermsOf(...stated: (Partial<LabTerms> | undefined)[]): LabTerms {
  const entries = stated.flatMap((each) => Object.entries(each ?? {})).filter(([, value]) => value !== undefined);
  return labTermsSchema.parse({ ...DEFAULT_LAB_TERMS, ...Object.fromEntries(entries) });
}

export const ORDER_STAGES = ['targets', 'background', 'retest'] as const;
export type OrderStage = (typeof ORDER_STAGES)[number];

/** Whether an order of this stage runs the fixed panel, whatever few of its markers are needed. */
export function runsWholePanel(stage: OrderStage, { charge }: LabTerms): boolean {
  return charge === 'sample' || (charge === 'both' && stage === 'background');
}

export function plantsPerPlate({ controlWells }: LabTerms): number {
  return WELLS_PER_PLATE - controlWells;
}

/** What the lab charges for. Controls and empty wells count only on whole plates. */
export interface Bill {
  plates: number;
  dataPoints: number;
  samples: number;
  price: number;
}

export function billFor(
  plants: number,
  markers: number,
  bySample: boolean,
  terms: LabTerms,
  plates: number = Math.ceil(plants / plantsPerPlate(terms)),
): Bill {
  const wells = terms.wholePlates ? plates * WELLS_PER_PLATE : plants;
  const [dataPoints, samples] = bySample ? [0, wells] : [wells * markers, 0];
  return { plates, dataPoints, samples, price: dataPoints * terms.perDataPoint + samples * terms.perSample };
}

export function priceOfWell(markers: number, bySample: boolean, terms: LabTerms): number {
  return bySample ? terms.perSample : markers * terms.perDataPoint;
}

/** Sums of tenths are not exact, and an order that uses up the budget to the cent must fit it. */
export function isAffordable(price: number, money: number): boolean {
  return price <= money * (1 + 1e-9);
}

/** A season with no price would make no test worth having, so it keeps the placeholder. */
export function worthOfSeason({ perSeason }: LabTerms): number {
  return perSeason || DEFAULT_LAB_TERMS.perSeason;
}

/** What parents are worth that are better by 1 in the natural log of PCV. */
export function worthOfLogUnit(terms: LabTerms): number {
  return SEASONS_PER_LOG_UNIT * worthOfSeason(terms);
}
