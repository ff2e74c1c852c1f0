import { z } from 'zod';
import { defineCall, returns } from './call.ts';

export interface HostDescription {
  kind: 'desktop' | 'browser';
  version: string;
  /** Where new projects go unless the user chooses another folder. */
  projectsFolder: string;
  logFile: string;
}

const pathChoiceSchema = z.object({
  /** An existing project, a name for a new project file, or a folder. */
  purpose: z.enum(['open', 'save', 'folder']),
  title: z.string(),
  /** For `save`, without the extension. */
  suggestedName: z.string().optional(),
});
export type PathChoice = z.infer<typeof pathChoiceSchema>;

export interface NamedPath {
  name: string;
  path: string;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  folders: NamedPath[];
  projects: NamedPath[];
  /** Starting points: the home folder, drives and sticks. */
  places: NamedPath[];
}

export interface ResolvedPath {
  path: string;
  found: 'file' | 'folder' | 'nothing';
}

export const hostCalls = {
  'host.describe': defineCall(z.void(), returns<HostDescription>()),
  /** The system's own dialog, on the desktop only. Null when the user backs out. */
  'host.choosePath': defineCall(pathChoiceSchema, returns<string | null>()),
  /** For the chooser that a browser shows instead, since a page is never told a file's path. */
  'host.listFolder': defineCall(z.object({ path: z.string().optional() }), returns<FolderListing>()),
  /** What a name or path that was typed into that chooser stands for. */
  'host.resolvePath': defineCall(
    z.object({ folder: z.string(), text: z.string(), purpose: pathChoiceSchema.shape.purpose }),
    returns<ResolvedPath>(),
  ),
  'host.logError': defineCall(z.object({ message: z.string().max(20_000) }), returns()),
};
