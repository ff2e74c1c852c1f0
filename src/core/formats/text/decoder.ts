import { unguardText } from '../export/table.ts';
import { joinChunks } from './bytes.ts';

const PLAIN = /^(?:[!-&(-~](?:[ -~]*[!-~])?)?$/;
const INVISIBLE = /[\u200B\uFEFF]|\p{Cc}\[[\d;]*m|(?![\t\r\n])\p{Cc}/gu;

/** A cell as its author meant it: no padding, no invisible characters, and accents in one form. */
export function cleanCell(text: string): string {
  return PLAIN.test(text) ? text : unguardText(text.replace(INVISIBLE, '').trim().normalize('NFC'));
}

/** What Excel saves. Other code pages cannot be told from the few accents of a table, so they must be chosen. */
const SAVED_AS = ['utf-8', 'utf-8-sig', 'utf-16', 'utf-16-le', 'utf-16-be', 'windows-1252'];
const CHUNK_BYTES = 1 << 22;

/** The text as UTF-8, in pieces, since it may be longer than a string can be. Also its code page, if it had one. */
export async function toUtf8(bytes: Uint8Array, chosen?: string): Promise<{ bytes: Uint8Array; codePage?: string }> {
  // The library looks only at a file's start, and loading it takes longer than reading most files.
  let ascii = 0;
  while (ascii < bytes.length && bytes[ascii] > 0 && bytes[ascii] < 128) ascii++;
  if (ascii === bytes.length) return { bytes };
  const { detect } = await import('jschardet');
  const found = detect(bytes.subarray(Math.max(0, ascii - 100)), { detectEncodings: SAVED_AS }).encoding ?? 'utf-8';
  if (/^utf-8/i.test(found)) return { bytes: bytes.subarray(/sig$/i.test(found) ? 3 : 0) };
  const codePage = /^utf/i.test(found) ? undefined : (chosen ?? 'windows-1252');
  const decoder = new TextDecoder(codePage ?? (/be$/.test(found) || bytes[0] === 0xfe ? 'utf-16be' : 'utf-16le'));
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    chunks.push(new TextEncoder().encode(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true })));
  return { bytes: joinChunks(chunks), codePage };
}
