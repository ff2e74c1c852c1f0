import type { Pair } from '../advice/crossing-plan/crossing-plan.ts';
import { GENERATION_NAME } from '../pedigree/generation-name.ts';

export const CROSS_STATUSES = ['planned', 'made', 'failed'] as const;
export type CrossStatus = (typeof CROSS_STATUSES)[number];

export const FIELD_FILES = [
  'crosses-csv',
  'crosses-xlsx',
  'wish-list',
  'wish-list-es',
  'field-book',
  'samples-csv',
  'samples-xlsx',
] as const;
export type FieldFileKind = (typeof FIELD_FILES)[number];

/** One row of an Intercross export. */
export interface Pollination {
  id: string;
  seeds: number | null;
  timestamp: string;
}

/** A cross from the plan to the harvest. */
export interface FieldCross {
  /** Unique in the project, and the start of each progeny's id: `G2-1` gives `G2-1-001`. */
  family: string;
  /** The name that the crosses of one season share. */
  season: string;
  /** Given by a plan for several recipients. */
  recipient?: string;
  female: string;
  male: string;
  /** The progeny are doubled gametes: of the parent if both are one plant, or else of their F1. */
  doubledHaploid: boolean;
  /** Generations of single-seed descent after that, before the plants that are genotyped. */
  selfings?: number;
  /** A plan proposed these doubled haploids or this descent, so another plan may take them back. */
  advised?: boolean;
  /** Its progeny's, such as BC2F1, and the hand pollinations to make. A plan gives both. */
  generation?: string;
  pollinationsWanted?: number;
  status: CrossStatus;
  spare: boolean;
  seedsWanted: number;
  /** Null until they are counted. */
  seedsHarvested: number | null;
  /** How many to grow and genotype. A spare has none until it is needed. */
  plants: number;
  /** The plants that the season counts on from it, where that is not `seedsWanted`. Any more make up for others. */
  countedOn?: number;
  /** Where a plan spreads the genes over several crosses, those of this one. */
  carries?: string[];
  /** The user entered the cross, set its count or chose its female. No plan changes what the user did. */
  byHand?: boolean;
  ownCount?: boolean;
  ownDirection?: boolean;
  note: string;
  pollinations: Pollination[];
}

/** No spreadsheet takes an id that starts so for a formula or a number, and every lab and scanner can hold it. */
export const SEASON_NAME = /^[A-Za-z][A-Za-z0-9_]{0,19}$/;

/** A season that is named after most of its progeny can have families of another generation, which are labelled as that. */
export function labelStartOf(season: string, { generation }: Partial<FieldCross>): string {
  const [, named = generation] = GENERATION_NAME.exec(season) ?? [];
  return generation === undefined || named === generation ? season : generation;
}

export function plannedCross(
  season: string,
  number: number,
  given: Pick<FieldCross, 'female' | 'male'> & Partial<FieldCross>,
): FieldCross {
  return {
    family: `${labelStartOf(season, given)}-${number}`,
    season,
    doubledHaploid: false,
    status: 'planned',
    spare: false,
    seedsWanted: 0,
    seedsHarvested: null,
    plants: 0,
    note: '',
    pollinations: [],
    ...given,
  };
}

/** Doubled haploids or single-seed descent that the user added. Plans count their plants, and leave them alone. */
export function isOwnFixing({ doubledHaploid, selfings = 0, advised }: FieldCross): boolean {
  return (doubledHaploid || selfings > 0) && !advised;
}

export function pairOf({ female, male }: Pick<FieldCross, 'female' | 'male'>): Pair {
  return { parent1: female, parent2: male };
}

export function hasParents(cross: Pick<FieldCross, 'female' | 'male'>, one: string, other: string): boolean {
  return (cross.female === one && cross.male === other) || (cross.female === other && cross.male === one);
}

export function plantsToSample({ status, plants, seedsHarvested }: FieldCross): number {
  return status === 'failed' ? 0 : Math.min(plants, seedsHarvested ?? plants);
}

/** A spare that nobody has called on. */
export function isIdleSpare({ spare, plants }: FieldCross): boolean {
  return spare && plants === 0;
}

/** The one count that the user sees and sets: the plants to grow, or the seeds to make of a spare that is planned. */
export function countShown(cross: FieldCross): number {
  return cross.status === 'planned' && isIdleSpare(cross) ? cross.seedsWanted : cross.plants;
}

/** The hand pollinations that a cross takes of the season's. One that failed took some only if there is a count to show it. */
export function pollinationsSpent({
  status,
  pollinationsWanted = 0,
  pollinations,
  seedsHarvested,
}: FieldCross): number {
  if (status === 'failed' && seedsHarvested === null) return pollinations.length;
  return Math.max(pollinationsWanted, pollinations.length);
}

export function progenyId(family: string, number: number): string {
  return `${family}-${String(number).padStart(3, '0')}`;
}

export function progenyIds(cross: FieldCross): string[] {
  return Array.from({ length: plantsToSample(cross) }, (_, index) => progenyId(cross.family, index + 1));
}
