import { z } from 'zod';
import { POPULATION_TYPES } from '../../core/population/programme.ts';
import { calendarSchema } from '../../core/crop/calendar.ts';
import { cropSchema } from '../../core/crop/crop.ts';
import { correctionSchema, goalSchema, nameSchema } from './genome.ts';
import { crossSchema, rankSettingsSchema } from './ranking.ts';

export const settingsSchema = z.object({
  /** The probability that a call is wrong. Null estimates each import's rates from its calls. */
  errorRate: z.number().min(0).lt(0.5).nullable(),
  populationType: z.enum(POPULATION_TYPES),
  /** Null follows the map's file. */
  mapFunction: z.enum(['haldane', 'kosambi']).nullable(),
  /** Turns physical positions into cM where no map in both units does. Without it, each file keeps its own. */
  cmPerMb: z.number().positive().nullable().optional(),
  crop: cropSchema.nullable().optional(),
  calendar: calendarSchema.optional(),
  /** How crosses are ranked wherever a call does not say. */
  ranking: rankSettingsSchema,
});
export type Settings = z.infer<typeof settingsSchema>;

export const aboutSchema = z.object({
  description: z.string(),
  /** True in an example, whose plants never grew. */
  simulated: z.boolean(),
});
export type About = z.infer<typeof aboutSchema>;

export const PLANT_STATUSES = ['available', 'dead', 'male-only', 'female-only'] as const;
export type PlantStatus = (typeof PLANT_STATUSES)[number];

export const plantMarkSchema = z.object({ status: z.enum(PLANT_STATUSES), note: z.string() });
export type PlantMark = z.infer<typeof plantMarkSchema>;

/** What a result was computed from. With the history up to `changeId`, it can be computed again. */
export const provenanceSchema = z.object({
  version: z.string(),
  changeId: z.int(),
  imports: z.array(z.object({ id: z.string(), name: z.string(), sha256: z.string().nullable() })),
  goal: goalSchema,
  settings: settingsSchema,
  corrections: z.array(correctionSchema),
  /** Null where nothing was drawn at random. */
  seed: z.number().nullable(),
  /** Of all its inputs, for a result that is shown as current until they change. Without one it is out of date. */
  key: z.string().optional(),
});
export type Provenance = z.infer<typeof provenanceSchema>;

export const decisionSchema = z.object({
  title: z.string().min(1),
  note: z.string(),
  decidedAt: z.iso.datetime(),
  chosen: z.array(z.object({ parent1: nameSchema, parent2: nameSchema })),
  /** The ranking as it stood. */
  options: rankSettingsSchema,
  crosses: z.array(crossSchema),
  provenance: provenanceSchema,
});
export type Decision = z.infer<typeof decisionSchema>;

export const CHANGE_TOPICS = [
  'project',
  'import',
  'goal',
  'settings',
  'correction',
  'plants',
  'decision',
  'crossing-plan',
  'field',
  'scenario',
  'restore',
  'undo',
] as const;
export type ChangeTopic = (typeof CHANGE_TOPICS)[number];

/** One line of the history. */
export interface Change {
  id: number;
  /** ISO 8601, in UTC. */
  madeAt: string;
  topic: ChangeTopic;
  summary: string;
  /** The version of Crosswise that made it. */
  version: string;
  /** The change that this one takes back. */
  undoes: number | null;
  /** The undo that now holds this change back; undoing that one redoes this. */
  undoneBy: number | null;
}

export const BACKUP_REASONS = ['automatic', 'by-hand', 'before-deletion', 'before-migration'] as const;
export type BackupReason = (typeof BACKUP_REASONS)[number];

export interface Backup {
  /** Its file's name. */
  id: string;
  path: string;
  madeAt: string;
  /** The latest change that it holds. */
  changeId: number;
  reason: BackupReason;
  bytes: number;
}

export interface RecentProject {
  path: string;
  name: string;
  openedAt: string;
  /** The file is not there now. */
  missing: boolean;
}
