import { promisify } from 'node:util';
import { gunzipSync, gzip } from 'node:zlib';
import type { Edit } from './edit.ts';
import { ProjectFileError } from './file-faults.ts';
import { type Records, sha256 } from './records.ts';

/** In parts, a file of any size stays under SQLite's limit on a blob, and the parts are compressed side by side. */
const PART_BYTES = 16 << 20;
const FASTEST = 1;

export interface PackedFile {
  hash: string;
  bytes: number;
  parts: Uint8Array[];
}

export async function packFile(bytes: Uint8Array): Promise<PackedFile> {
  const parts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, part) =>
    // One chunk holds the whole part, so zlib's threads finish it even while this thread is busy reading the file.
    promisify(gzip)(bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES), { level: FASTEST, chunkSize: 1 << 23 }),
  );
  const hash = sha256(bytes);
  return { hash, bytes: bytes.length, parts: (await Promise.all(parts)).map((part) => new Uint8Array(part)) };
}

export function storeFile({ records }: Edit, file: PackedFile): void {
  file.parts.forEach((bytes, part) => {
    records.run('INSERT OR IGNORE INTO original_files VALUES (?, ?, ?)', file.hash, part, bytes);
  });
}

/** The file exactly as it was imported. */
export function loadFile(records: Records, hash: string): Uint8Array {
  const parts = records.rows<{ gzip: Buffer }>('SELECT gzip FROM original_files WHERE hash = ? ORDER BY part', hash);
  try {
    const bytes = Buffer.concat(parts.map((part) => gunzipSync(part.gzip)));
    if (sha256(bytes) === hash) return bytes;
  } catch {
    // A part that does not unpack is damage too.
  }
  throw new ProjectFileError(records.path, 'damaged');
}
