import { Gunzip, type Unzipped, unzipSync } from 'fflate';
import { InputError } from '../../text/input-error.ts';
import type { OnProgress } from '../../text/progress.ts';
import { checkFileSize, LIMITS } from '../limits.ts';
import { joinChunks } from './bytes.ts';

/** Deflate expands at most a thousandfold, so one step cannot overshoot the size limit by much. */
const STEP_BYTES = 1 << 16;
const GZIP_TRAILER_BYTES = 8;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, soFar: number): number {
  let crc = ~soFar;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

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

/** Reads every member, as bgzip writes many. fflate checks no checksum, and a flipped bit would be a wrong call. */
export function gunzip(file: string, bytes: Uint8Array, onProgress: OnProgress): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Uint8Array[] = [];
  let [size, crc] = [0, 0];
  const endMember = (end: number): void => {
    if (view.getInt32(end - GZIP_TRAILER_BYTES, true) !== crc) throw damagedArchive(file);
    crc = 0;
  };
  const stream = new Gunzip((chunk) => {
    checkFileSize(file, (size += chunk.length));
    crc = crc32(chunk, crc);
    chunks.push(chunk);
  });
  stream.onmember = endMember;
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    onProgress(at / bytes.length, 'Unpacking');
    orDamaged(file, () => stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length));
  }
  orDamaged(file, () => endMember(bytes.length));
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
  if (Object.values(contents).some((content) => !checksums.has(crc32(content, 0)))) throw damagedArchive(file);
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
