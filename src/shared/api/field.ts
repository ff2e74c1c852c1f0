import { z } from 'zod';
import type { Aim } from '../../core/advice/explain/aim.ts';
import { FIELD_FILES, type FieldCross } from '../../core/field/field-cross.ts';
import type { Circumstances } from '../../core/field/season-standing.ts';
import type { FieldFile } from '../../core/field/field-files.ts';
import type { PatternMatches } from '../../core/field/name-pattern.ts';
import type { PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import { fieldCrossSchema, seasonNameSchema } from '../schemas/field.ts';
import { nameSchema } from '../schemas/genome.ts';
import { defineCall, returns } from './call.ts';

export interface Season {
  name: string;
  /** Whether its parents are the latest generation, so that its progeny are still to be genotyped. */
  current: boolean;
  crosses: FieldCross[];
}

export interface FieldRecord extends Circumstances {
  projectName: string;
  /** Oldest first. The last is the current one, and may have no crosses yet. */
  seasons: Season[];
  /** Whether anything that the current season's last plan rests on has changed since it was accepted. */
  planIsOld: boolean;
}

/** Imported plants whose ids name a family that no recorded cross has. */
export interface SeedlingFamily {
  family: string;
  season: string;
  number: number;
  plants: string[];
}

export interface Parentage {
  /** The plants that have parents. */
  found: PedigreeEntry[];
  /** The plants that have none, and are no founders. */
  orphans: string[];
  /** Every plant that could be a parent, the latest first. */
  parentIds: string[];
}

/** The plants of a file that is about to be imported; without them, those of the latest generation. */
const newPlantsSchema = z.object({ plantIds: z.array(nameSchema).optional() });

const patternSchema = newPlantsSchema.extend({
  pattern: z.string().min(1).max(200),
  female: nameSchema.nullable(),
  male: nameSchema.nullable(),
});

const matingSchema = fieldCrossSchema.pick({ female: true, male: true, doubledHaploid: true, selfings: true });
export type Mating = z.infer<typeof matingSchema>;

export const fieldCalls = {
  /** What to look for among the plants of each cross. Null where its parents' calls cannot say. */
  'field.aims': defineCall(
    z.object({ crosses: z.array(matingSchema) }),
    returns<{ cross: Mating; aim: Aim | null }[]>(),
  ),
  'field.record': defineCall(z.void(), returns<FieldRecord>()),
  'field.addCross': defineCall(
    fieldCrossSchema
      .pick({ season: true, female: true, male: true, doubledHaploid: true, selfings: true, plants: true })
      .extend({
        made: z.boolean().optional(),
        seedsHarvested: z.int().min(1).nullable().optional(),
        /** By hand. By default as many as its seeds take. */
        pollinations: z.int().min(0).nullable().optional(),
        /** That of seedlings which are imported already; null if they are yet to be grown. Their ids tell if absent. */
        family: nameSchema.nullable().optional(),
      }),
    returns<FieldCross>(),
  ),
  'field.seedlingFamilies': defineCall(z.void(), returns<SeedlingFamily[]>()),
  /** Its families keep their labels, unless `relabel` is set. That is refused once a seedling is on record. */
  'field.renameSeason': defineCall(
    z.object({ from: z.string(), to: seasonNameSchema, relabel: z.boolean().default(false) }),
    returns<{ changeId: number | null }>(),
  ),
  /** Counting seeds of a planned cross marks it as made, or as failed if there are none. */
  'field.updateCross': defineCall(
    fieldCrossSchema
      .pick({ status: true, seedsHarvested: true, plants: true, note: true })
      .partial()
      .extend({ family: nameSchema, female: nameSchema.optional() }),
    returns(),
  ),
  /** Grows more of the current season's crosses, from their surplus seed and then from the spare, to fill a shortfall. */
  'field.makeUpShortfall': defineCall(z.void(), returns<{ changeId: number }>()),
  /** Takes the current season as it is recorded: nothing is missed, and no plan is awaited. */
  'field.goOn': defineCall(z.void(), returns<{ changeId: number | null }>()),
  'field.markMade': defineCall(
    z.object({ families: z.array(nameSchema).min(1) }),
    returns<{ changeId: number | null }>(),
  ),
  'field.removeCross': defineCall(z.object({ family: nameSchema }), returns<{ changeId: number }>()),
  'field.importIntercross': defineCall(
    z.object({ season: seasonNameSchema, name: nameSchema, bytes: z.instanceof(Uint8Array) }),
    returns<{ pollinations: number; crosses: number; notes: string[] }>(),
  ),
  'field.file': defineCall(
    z.object({ season: seasonNameSchema, kind: z.enum(FIELD_FILES) }),
    returns<FieldFile & { name: string }>(),
  ),
  /** This season's made families, if all are F1s of inbred founders and none is still planned. */
  'field.untestedF1s': defineCall(z.void(), returns<string[]>()),
  /** Ends the season with one plant of each of those, such as `G1-1-001`, as a parent that has no calls. */
  'field.keepUntestedF1s': defineCall(z.void(), returns<{ plants: string[] }>()),
  /** A name for the current season, if it has none yet and this is its first cross. */
  'field.seasonName': defineCall(matingSchema, returns<string>()),
  'field.parentage': defineCall(newPlantsSchema, returns<Parentage>()),
  /** Tries a name pattern on the plants that have no parents. */
  'field.matchPattern': defineCall(patternSchema, returns<PatternMatches>()),
  /** Keeps the parents that it finds, for these plants only: a later generation may reuse the pattern. */
  'field.applyPattern': defineCall(patternSchema, returns<{ plants: number; changeId: number }>()),
};
