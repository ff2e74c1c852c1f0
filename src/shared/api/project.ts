import { z } from 'zod';
import { type About, type RecentProject, type Settings, settingsSchema } from '../schemas/project.ts';
import { defineCall, returns } from './call.ts';
import type { RecipientStatus } from '../../core/goal/goal.ts';
import { calendarSchema } from '../../core/crop/calendar.ts';
import { cropSchema } from '../../core/crop/crop.ts';
import type { TraitWeight } from '../../core/goal/trait-options.ts';

export interface ProjectSummary extends About {
  name: string;
  path: string;
  /** It can be looked at and copied, and not changed. */
  readOnly: boolean;
  /** The id of the latest change. */
  revision: number;
  /** Generations and retests, oldest first. */
  batches: { name: string; retest: boolean; plants: number }[];
  plants: number;
  /** Of the file with the most. */
  markers: number;
  hasMap: boolean;
  /** Its map is physical, so the rate of cM per Mb in the settings counts. */
  usesRate: boolean;
  /** Of several, the one that is shown. */
  recipient: string | null;
  /** Empty unless there are several. */
  recipients: { name: string; status: RecipientStatus }[];
  targets: number;
  /** Absent in a project that has no field notes or effects, and asks nothing of any. */
  traits?: { index: TraitWeight[] };
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}

export interface ExampleChoice {
  id: string;
  name: string;
  description: string;
}

export const genotypeExportSchema = z.object({
  format: z.enum(['csv', 'flapjack', 'vcf']),
  /** One batch as it was imported. When absent, all plants at the mapped markers, after the corrections. */
  batch: z.string().optional(),
});
export type GenotypeExport = z.infer<typeof genotypeExportSchema>;

export interface ExportedGenotypes extends ExportedFile {
  warnings: string[];
  /** Flapjack takes the map as a second file. */
  map?: ExportedFile;
}

const path = z.string().min(1);

export const projectCalls = {
  'project.current': defineCall(z.void(), returns<ProjectSummary | null>()),
  /** By its name, in the folder for projects unless another is given; or by its path. Never replaces a file. */
  'project.create': defineCall(
    z.union([
      z.strictObject({ name: z.string().trim().min(1), folder: path.optional(), crop: z.string().optional() }),
      z.strictObject({ path }),
    ]),
    returns<ProjectSummary>(),
  ),
  /** `readOnly` works while the project is open elsewhere. */
  'project.open': defineCall(z.object({ path, readOnly: z.boolean().optional() }), returns<ProjectSummary>()),
  'project.close': defineCall(z.void(), returns()),
  'project.recent': defineCall(z.void(), returns<RecentProject[]>()),
  'project.forget': defineCall(z.object({ path }), returns()),
  'project.examples': defineCall(z.void(), returns<ExampleChoice[]>()),
  /** Makes a new project of the example and opens it: at `path`, or else in the folder for projects. */
  'project.openExample': defineCall(z.object({ id: z.string(), path: path.optional() }), returns<ProjectSummary>()),
  /** Replaces a file only if told to, and never one that is open. The project that is open stays the original. */
  'project.saveCopy': defineCall(z.object({ path, replace: z.boolean().default(false) }), returns<{ path: string }>()),
  /** Everything in the project as plain files, in a zip archive. */
  'project.exportAll': defineCall(z.void(), returns<ExportedFile & { warnings: string[] }>()),
  'project.exportGenotypes': defineCall(genotypeExportSchema, returns<ExportedGenotypes>()),
  'project.settings': defineCall(z.void(), returns<Settings>()),
  /** Settings that are left out stay as they are. */
  'project.setSettings': defineCall(
    settingsSchema
      .omit({ calendar: true })
      .extend({
        ranking: settingsSchema.shape.ranking.partial(),
        cropChanges: cropSchema.partial(),
        dates: calendarSchema.pick({ start: true, deadline: true }).partial(),
      })
      .partial(),
    returns<Settings>(),
  ),
  'project.describe': defineCall(z.object({ description: z.string() }), returns()),
};
