/** Labs add wells and numbers of their own to the names that they were given. */
import { nameResolver } from '../text/names.ts';
import type { Naming } from './choices.ts';
import type { ReadContext } from './format.ts';
import { chosen } from './notes.ts';

const WELL = '(?:(?:plate|p)[ _-]?\\d+[ _:-])?[A-P](?:0[1-9]|1\\d|2[0-4]|[1-9])';
/** Each catches the plain name. The last is also how breeders number a plant's progeny. */
const DECORATIONS = [
  `(.+?)(?:[ _:|@]+|-(?=[A-H][01]\\d$)| ?[([])${WELL}[)\\]]?`,
  `${WELL}[ _:|-]+(.+)`,
  '(.+?) ?(?:[|:#@].*|\\(\\d+\\)|[ _.-](?:rep|dup|r(?=\\d))\\d*|[ _.-]\\d{4,}|_S\\d+_L\\d{3}.*)',
  '(?:\\d+[ _|:]|\\d{4,}[.-]|[^|]+\\|)(.+)',
  '(.+)[ _.](?:\\d{1,3}|[a-d])',
].map((pattern) => new RegExp(`^${pattern}$`, 'i'));

/** Whether samples are repeats of one plant, by their calls: surely, possibly or not at all. */
export type AreRepeats = (samples: string[]) => 'yes' | 'maybe' | 'no';

/** The plain name of each sample that is one of `plants` with something added. Sibs share a stem too, so they are spared. */
export function plainNames(
  { notes, choices }: ReadContext,
  samples: string[],
  plants: string[],
  areRepeats: AreRepeats,
): Map<string, string> {
  const plantOf = nameResolver(plants);
  const strangers = plants.length === 0 ? [] : [...new Set(samples)].filter((name) => plantOf(name) === undefined);
  const [plain, listed] = [new Map<string, string>(), new Set(samples)];
  let doubt: string | undefined;
  for (const pattern of DECORATIONS) {
    const isNumber = pattern === DECORATIONS.at(-1);
    const groups = [
      ...Map.groupBy(
        strangers.filter((name) => !plain.has(name) && pattern.test(name)),
        (name) => pattern.exec(name)?.[1] ?? '',
      ),
    ];
    const fitting = groups.flatMap(([stem, names]) => {
      const all = listed.has(stem) ? [stem, ...names] : names;
      const verdict = all.length > 1 ? areRepeats(all) : isNumber ? 'maybe' : 'yes';
      return verdict === 'no' ? [] : { stem, names, isSure: verdict === 'yes' || !isNumber };
    });
    if (!fitting.some(({ stem }) => plantOf(stem) !== undefined)) continue;
    for (const { stem, names, isSure } of fitting) {
      // What the lab did to the names that are known, it did to the rest of the plate.
      if (
        plantOf(stem) === undefined &&
        !(isSure && fitting.length === groups.length && (names.length > 1 || groups.length > samples.length / 2))
      )
        continue;
      for (const name of names) plain.set(name, plantOf(stem) ?? stem);
      if (!isSure) doubt ??= `${names[0]} could be ${stem}, or one of its progeny.`;
    }
  }
  if (plain.size === 0) return plain;
  const [[written, name]] = plain;
  const reason = doubt ?? "The other files name them without the lab's well or number.";
  const decision = chosen(choices.names) ?? {
    value: 'plain',
    reason,
    doubtful: doubt !== undefined,
    rival: 'as-written',
  };
  return notes.decide<Naming>('names', decision, { plain: `Such as ${name}`, 'as-written': `Such as ${written}` }) ===
    'plain'
    ? plain
    : new Map();
}
