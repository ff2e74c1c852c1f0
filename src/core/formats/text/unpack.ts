import { InputError } from '../../text/input-error.ts';

import type { OnProgress } from '../../text/progress.ts';
import type { SourceFile } from '../input-file.ts';
import { checkFileSize } from '../limits.ts';
import { toUtf8 } from './decoder.ts';

const SAVE_AS_TEXT = 'Save or export the table as CSV or xlsx.';

/** First bytes, as Latin-1 text, of files that users pick by mistake. */
const OTHER_FILES: [start: string, what: string, wayOut: string][] = [
  ['\xD0\xCF\x11\xE0', 'an old (xls) or password-protected Office file', 'Save it as xlsx, with no password.'],
  ['%PDF', 'a PDF document', 'Ask the lab for the table as CSV or xlsx.'],
  ['\x89PNG', 'a picture', SAVE_AS_TEXT],
  ['\xFF\xD8\xFF', 'a picture', SAVE_AS_TEXT],
  ['\x6C\x1B\x01', 'a binary PLINK file (bed)', 'Convert it with plink --recode or --recode vcf.'],
  ['BCF\x02', 'a binary VCF file (BCF)', 'Convert it with bcftools view.'],
  ['SQLite format 3', 'a database or a project file', 'Open it as a project instead.'],
  ['BZh9', 'a bzip2 archive', 'Unpack it first.'],
  ['\xFD7zXZ', 'an xz archive', 'Unpack it first.'],
  ['7z\xBC\xAF', 'a 7-Zip archive', 'Unpack it first.'],
  ['Rar!', 'a RAR archive', 'Unpack it first.'],
  ['RDX', 'an R data file', 'Write the table from R with write.csv.'],
  ['{\\rtf', 'a rich text document', SAVE_AS_TEXT],
  ['<!DOCTYPE', 'a web page', 'Download the file itself, not the page that shows it.'],
  ['<!doctype', 'a web page', 'Download the file itself, not the page that shows it.'],
  ['<html', 'a web page', SAVE_AS_TEXT],
  ['<?xml', 'an XML document', SAVE_AS_TEXT],
  ['version https://git-lfs', 'a Git LFS pointer', 'Download the file that it points to.'],
];

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, index) => bytes[index] === character.charCodeAt(0));
}

function refuseOtherFiles(file: string, saved: Uint8Array, bytes: Uint8Array): void {
  const other = OTHER_FILES.find(([start]) => startsWith(saved, start) || startsWith(bytes, start));
  if (other !== undefined) throw new InputError({ file }, `This is ${other[1]}, not a table.`, other[2]);
  const start = bytes.subarray(0, 2000);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 2 + start.length / 25)
    throw new InputError({ file }, 'This is a binary file, not a table.', SAVE_AS_TEXT);
}

export interface Unpacked {
  /** UTF-8 text, or a workbook. */
  bytes: Uint8Array;
  isWorkbook: boolean;
  /** Of text that was not Unicode. */
  codePage?: string;
}

export async function unpack(
  { name, bytes: packed }: SourceFile,
  encoding: string | undefined,
  onProgress: OnProgress,
): Promise<Unpacked> {
  checkFileSize(name, packed.length);

  // One kind of array keeps the loops over bytes fast; Node hands over a subclass.
  let bytes: Uint8Array = new Uint8Array(packed.buffer, packed.byteOffset, packed.length);
  for (let layer = 0; layer < 3; layer++) {
    if (startsWith(bytes, '\x1F\x8B')) bytes = (await import('./archives.ts')).gunzip(name, bytes, onProgress);
    else if (startsWith(bytes, 'PK\x03\x04')) {
      const only = (await import('./archives.ts')).unzipUnlessWorkbook(name, bytes);
      if (only === null) return { bytes, isWorkbook: true };
      bytes = only;
    }
  }
  const text = await toUtf8(bytes, encoding);
  refuseOtherFiles(name, bytes, text.bytes);
  return { ...text, isWorkbook: false };
}
