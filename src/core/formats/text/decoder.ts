import { unguardText } from '../export/table.ts';

const PLAIN = /^(?:[!-&(-~](?:[ -~]*[!-~])?)?$/;
const INVISIBLE = /[\u200B\uFEFF]|\p{Cc}\[[\d;]*m|(?![\t\r\n])\p{Cc}/gu;

/** A cell as its author meant it: no padding, no invisible characters, and accents in one form. */
export function cleanCell(text: string): string {
  return PLAIN.test(text) ? text : unguardText(text.replace(INVISIBLE, '').trim().normalize('NFC'));
}

/**
 * Decodes piece by piece, which is safe because no supported code page uses a separator's byte within a letter.
 * Text that is not UTF-8 is taken as Western European unless an encoding was chosen.
 */
export class Decoder {
  /** The first word that needed that guess. */
  guessed: string | null = null;
  private readonly first: TextDecoder;

  constructor(encoding: string = 'utf-8') {
    this.first = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  }

  decode(bytes: Uint8Array): string {
    try {
      return this.first.decode(bytes);
    } catch {
      const text = new TextDecoder('windows-1252').decode(bytes);
      this.guessed ??= /[^\s,;"]{0,20}\P{ASCII}[^\s,;"]{0,20}/u.exec(text)?.[0] ?? '';
      return text;
    }
  }
}
