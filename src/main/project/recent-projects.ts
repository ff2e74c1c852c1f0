import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '../../shared/schemas/project.ts';
import { projectNameOf } from '../project-name.ts';
import { writeOutputs } from './write-outputs.ts';

const KEPT = 12;
const listSchema = z.array(z.object({ path: z.string(), openedAt: z.string() }));
type Entries = z.infer<typeof listSchema>;

/** A convenience: a list that cannot be read or written must never keep a project from opening. */
export class RecentProjects {
  readonly #folder: string;
  readonly #file: string;

  constructor(dataFolder: string) {
    this.#folder = dataFolder;
    this.#file = join(dataFolder, 'recent-projects.json');
  }

  /** Newest first. */
  list(): RecentProject[] {
    return this.#read().map((entry) => ({
      ...entry,
      name: projectNameOf(entry.path),
      missing: !existsSync(entry.path),
    }));
  }

  note(path: string): void {
    const others = this.#read().filter((entry) => entry.path !== path);
    this.#write([{ path, openedAt: new Date().toISOString() }, ...others].slice(0, KEPT));
  }

  forget(path: string): void {
    this.#write(this.#read().filter((entry) => entry.path !== path));
  }

  #read(): Entries {
    try {
      return listSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      return [];
    }
  }

  #write(entries: Entries): void {
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeOutputs([{ path: this.#file, bytes: Buffer.from(JSON.stringify(entries, null, 2)) }], true);
    } catch (error) {
      console.warn('The list of recent projects could not be saved.', error);
    }
  }
}
