import CRC32 from 'crc-32';
import { type Unzipped, unzipSync } from 'fflate';
import { Inflate } from 'pako';
import { InputError } from '../../text/input-error.ts';

import type { OnProgress } from '../../text/progress.ts';
import { checkFileSize, LIMITS } from '../limits.ts';
import { joinChunks } from './bytes.ts';

export function damagedArchive(file: string): InputError {
  return new InputError(
    { file },
    'The file is truncated or damaged, and cannot be unpacked.',
    'Copy or download it again.',
  );
}

function orDamaged<Result>(file: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? error : damagedArchive(file);
  }
}

/** Reads every member, as bgzip writes many, and checks each one's checksum. */
export function gunzip(file: string, bytes: Uint8Array, onProgress: OnProgress): Uint8Array {
  const chunks: Uint8Array[] = [];
  const stream = new Inflate();
  let size = 0;
  stream.onData = (chunk) => {
    checkFileSize(file, (size += chunk.length));
    if (chunks.push(chunk) % 64 === 1) onProgress(0, 'Unpacking');
  };
  if (!stream.push(bytes, true)) throw damagedArchive(file);
  return joinChunks(chunks);
}

const DIRECTORY_ENTRY = 0x02014b50;
const CHECKSUM_AT = 16;

/** Unpacks the named files. The directory is searched for their checksums, which fflate does not hand over. */
export function unzipChecked(file: string, bytes: Uint8Array, isWanted: (name: string) => boolean): Unzipped {
  const contents = orDamaged(file, () => unzipSync(bytes, { filter: ({ name }) => isWanted(name) }));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const checksums = new Set<number>();
  for (let at = 0; at + CHECKSUM_AT + 4 <= bytes.length; at++) {
    if (view.getUint32(at, true) === DIRECTORY_ENTRY) checksums.add(view.getInt32(at + CHECKSUM_AT, true));
  }
  if (Object.values(contents).some((content) => !checksums.has(CRC32.buf(content)))) throw damagedArchive(file);
  return contents;
}

export function workbookTooLarge(file: string, what: string): InputError {
  const cause = `This workbook ${what}, the most that Crosswise reads.`;
  return new InputError({ file }, cause, 'Save the sheet as CSV, which may be far larger.');
}

/** The one file of a zip archive, or null if the archive is an xlsx workbook. */
export function unzipUnlessWorkbook(file: string, bytes: Uint8Array): Uint8Array | null {
  const sizes = new Map<string, number>();
  const list = (entry: { name: string; originalSize: number }): boolean => {
    if (!/\/$|^__MACOSX\/|\.DS_Store$/.test(entry.name)) sizes.set(entry.name, entry.originalSize);
    return false;
  };
  orDamaged(file, () => unzipSync(bytes, { filter: list }));
  const size = [...sizes.values()].reduce((sum, each) => sum + each, 0);
  if (sizes.has('xl/workbook.xml')) {
    if (size <= LIMITS.workbookBytes) return null;
    throw workbookTooLarge(file, `unpacks to more than ${LIMITS.workbookBytes / 1e6} MB`);
  }
  if (sizes.has('mimetype') || sizes.has('[Content_Types].xml')) {
    throw new InputError(
      { file },
      'This is an office document, but no xlsx workbook.',
      'Save the table as CSV or xlsx.',
    );
  }
  if (sizes.size !== 1) {
    throw new InputError({ file }, `This is a zip archive of ${sizes.size} files.`, 'Unpack it, and import its files.');
  }
  checkFileSize(file, size);
  return Object.values(unzipChecked(file, bytes, (name) => sizes.has(name)))[0];
}
