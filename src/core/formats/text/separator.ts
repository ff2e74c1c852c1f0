/** A space stands for any run of spaces and tabs. */
export type Separator = '\t' | ';' | ',' | ' ' | '|';

const SAMPLE_BYTES = 1 << 17;
const SAMPLE_LINES = 100;

function sampleLines(bytes: Uint8Array): string[] {
  const linesOf = (part: Uint8Array): string[] =>
    new TextDecoder()
      .decode(part)
      .split(/[\r\n]+/)
      .filter((line) => !/^\s*$|^"?(##|#[ %]|```)/.test(line));
  const first = linesOf(bytes.subarray(0, SAMPLE_BYTES)).slice(0, SAMPLE_LINES);
  const last = linesOf(bytes.subarray(-SAMPLE_BYTES)).slice(-SAMPLE_LINES);
  return [...first, ...last].map((line) => line.replace(/"[^"]*"/g, 'x'));
}

interface Evidence {
  separator: Separator;
  lines: number;
  usualCount: number;
}

function evidenceFor(separator: Separator, lines: string[]): Evidence {
  const counts = lines
    .map((line) => (separator === ' ' ? line.trim().split(/\s+/) : line.split(separator)).length - 1)
    .filter((count) => count > 0)
    .sort((a, b) => a - b);
  return { separator, lines: counts.length, usualCount: counts[counts.length >> 1] ?? 0 };
}

/** By content, since a .csv often holds tabs or semicolons. Title rows and decimal commas must not sway it. */
export function detectSeparator(bytes: Uint8Array): Separator {
  const declared = /^"?sep=([\t;,|])/i.exec(new TextDecoder().decode(bytes.subarray(0, 8)));
  if (declared !== null) return declared[1] as Separator;
  const lines = sampleLines(bytes);
  const [tab, semicolon, comma, space, bar] = (['\t', ';', ',', ' ', '|'] as const).map((each) =>
    evidenceFor(each, lines),
  );
  const most = Math.max(tab.lines, semicolon.lines, comma.lines);
  const isCommon = (evidence: Evidence): boolean => evidence.lines > 0 && evidence.lines >= 0.7 * most;
  const punctuation =
    isCommon(semicolon) && (!isCommon(comma) || semicolon.usualCount >= comma.usualCount) ? semicolon : comma;
  const best = isCommon(tab) ? tab : punctuation;
  if (best.lines >= lines.length / 2 || (best.lines > 0 && lines.at(-1)?.includes(best.separator)))
    return best.separator;
  if (space.lines > best.lines && space.lines >= bar.lines) return ' ';
  return bar.lines > best.lines ? '|' : best.separator;
}
