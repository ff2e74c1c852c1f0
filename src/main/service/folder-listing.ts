import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import type { FolderListing, NamedPath } from '../../shared/api/host.ts';

const byName = new Intl.Collator('en', { numeric: true });

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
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
    else if (/\.crosswise$/i.test(entry.name)) projects.push(named);
  }
  return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, folders, projects, places };
}
