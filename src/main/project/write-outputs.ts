import {
  chmodSync,
  closeSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { hasProjectHeader } from './connect.ts';
import { discardDraft, flushDraft, startDraft } from './draft.ts';
import { explainingFileErrors, ProjectFileError } from './file-faults.ts';
import { renamePatientlySync } from './rename.ts';

export interface Output {
  path: string;
  bytes: Uint8Array;
}

/** By name as well as by content, since a damaged project can still be recovered, and needs its journal. */
const PART_OF_PROJECT = /\.crosswise(-journal|\.lock)?$/i;
const OWN_STREAM = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

/** A terminal, a pipe or /dev/null: it holds nothing to lose, and a rename would put a file in its place. */
export function isStream(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return OWN_STREAM.test(path) || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** Where a write to `path` would land, through any links, whether or not the file is there yet. */
export function destinationOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false }) !== undefined) return realpathSync(path);
  const folder = realpathSync(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  return isLink ? destinationOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

/** Throws unless an export may take this name. */
export function checkOutput(path: string, replace: boolean): void {
  explainingFileErrors(path, () => {
    if (isStream(path)) return;
    const [destination, stats] = [destinationOf(path), statSync(path, { throwIfNoEntry: false })];
    if (stats === undefined) return;
    if (stats.isDirectory()) throw new ProjectFileError(path, 'folder');
    if (!replace) throw new ProjectFileError(path, 'exists');
    if (PART_OF_PROJECT.test(destination) || hasProjectHeader(path)) throw new ProjectFileError(path, 'project');
    // A rename would get round the file's own write protection.
    closeSync(openSync(path, 'r+'));
  });
}

/**
 * The one way to write anything but a project. All the files are drafted before any gets its name, so a full disk
 * leaves every earlier file as it was, and never a new list beside an old one that it does not match.
 */
export function writeOutputs(outputs: readonly Output[], replace: boolean): void {
  for (const { path } of outputs) checkOutput(path, replace);
  const streams = outputs.filter(({ path }) => isStream(path));
  const drafts: { path: string; destination: string; draft: string }[] = [];
  try {
    for (const { path, bytes } of outputs.filter((output) => !streams.includes(output))) {
      explainingFileErrors(path, () => {
        const destination = destinationOf(path);
        const draft = startDraft(destination);
        drafts.push({ path, destination, draft });
        keepMode(destination, draft);
        writeFileSync(draft, bytes);
        flushDraft(draft);
      });
    }
    for (const { path, bytes } of streams) explainingFileErrors(path, () => writeFileSync(path, bytes));
    for (const { path, destination, draft } of drafts)
      explainingFileErrors(path, () => renamePatientlySync(draft, destination));
  } catch (error) {
    for (const { draft } of drafts) discardDraft(draft);
    throw error;
  }
}

/** A private file stays private when it is replaced. */
function keepMode(earlier: string, draft: string): void {
  const mode = statSync(earlier, { throwIfNoEntry: false })?.mode;
  if (mode !== undefined && mode !== statSync(draft).mode) chmodSync(draft, mode);
}
