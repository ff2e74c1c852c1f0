import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../../core/text/input-error.ts';
import type { FolderListing, NamedPath, PathChoice, ResolvedPath } from '../../../shared/api/host.ts';
import { isProjectName, withProjectExtension } from '../../project-name.ts';

const byName = new Intl.Collator('en', { numeric: true });

async function whatIsAt(path: string): Promise<ResolvedPath['found']> {
  const stats = await stat(path).catch(() => undefined);
  if (stats === undefined) return 'nothing';
  return stats.isDirectory() ? 'folder' : 'file';
}

async function isFolder(path: string): Promise<boolean> {
  return (await whatIsAt(path)) === 'folder';
}

function drives(): NamedPath[] {
  if (process.platform === 'win32') {
    return Array.from('CDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => ({ name: `${letter}:`, path: `${letter}:\\` }));
  }
  const mounts = ['/Volumes', join('/media', basename(homedir())), join('/run/media', basename(homedir()))];
  return mounts.map((path) => ({ name: 'Drives', path }));
}

async function placesFor(projectsFolder: string): Promise<NamedPath[]> {
  const places = [
    { name: 'Projects', path: projectsFolder },
    { name: 'Home', path: homedir() },
    ...['Desktop', 'Documents', 'Downloads'].map((name) => ({ name, path: join(homedir(), name) })),
    ...drives(),
  ];
  const present = await Promise.all(places.map(({ path }) => isFolder(path)));
  return places.filter((_, index) => present[index]);
}

async function readFolder(path: string): Promise<Dirent[]> {
  try {
    return await readdir(path, { withFileTypes: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EACCES' || code === 'EPERM' ? 'You may not read this folder.' : 'There is no such folder.';
    throw new InputError({ file: path }, cause, 'Choose another.');
  }
}

/** Names folders and projects, and no other files. Without a path it lists the first starting point that exists. */
export async function listFolder(requested: string | undefined, projectsFolder: string): Promise<FolderListing> {
  const places = await placesFor(projectsFolder);
  const path = resolve(requested ?? places[0]?.path ?? sep);
  const entries = (await readFolder(path)).filter(({ name }) => !name.startsWith('.'));
  entries.sort((first, second) => byName.compare(first.name, second.name));
  const folders: NamedPath[] = [];
  const projects: NamedPath[] = [];
  for (const entry of entries) {
    const named = { name: entry.name, path: join(path, entry.name) };
    if (entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(named.path)))) folders.push(named);
    else if (isProjectName(entry.name)) projects.push(named);
  }
  return { path, parent: dirname(path) === path ? null : dirname(path), folders, projects, places };
}

export async function resolvePath(folder: string, text: string, purpose: PathChoice['purpose']): Promise<ResolvedPath> {
  // Windows puts quotes around a copied path.
  const typed = resolve(
    folder,
    text
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replace(/^~(?=$|[\\/])/, () => homedir()),
  );
  const found = await whatIsAt(typed);
  if (found === 'folder' || (found === 'file' && purpose === 'open')) return { path: typed, found };
  if (purpose === 'folder') throw new InputError({ file: typed }, 'There is no such folder.', 'Choose another.');
  const path = withProjectExtension(typed);
  if (!(await isFolder(dirname(path))))
    throw new InputError({ file: dirname(path) }, 'There is no such folder.', 'Choose another.');
  const resolved = { path, found: await whatIsAt(path) };
  if (purpose === 'open' && resolved.found === 'nothing')
    throw new InputError({ file: path }, 'There is no such project.', 'Choose one from the list.');
  return resolved;
}
