/** Labs add wells and numbers of their own to the names that they were given. */
import { nameResolver } from '../text/names.ts';
import type { Naming } from './choices.ts';
import type { ReadContext } from './format.ts';
import { chosen } from './notes.ts';

const SEPARATORS = /[ _.:|#@()[\]-]+/g;
/** A well, a plate, a repeat or a number. Anything else, as in Swarna-Sub1, may be part of another line's name. */
const ADDED = /^([A-P]\d\d?|(plate|pl|well|rep|dup|r|s)\d*|[A-Z]{0,4}\d{3,}|\d+|[a-d])$/i;
/** Breeders name progeny so too. */
const OF_PROGENY = /^([ _.-]+(\d{1,3}|[a-d]|[FSP]\d))+$/i;
const LONGEST_NAME = 80;

/** A pattern for what surrounds the longest plant's name within a sample's, which catches the name. */
function decorationOf(sample: string, isPlant: (name: string) => boolean): string | undefined {
  const gaps = sample.length > LONGEST_NAME ? [] : [...sample.matchAll(SEPARATORS)];
  const isAdded = (text: string): boolean =>
    text.includes('|') || text.split(SEPARATORS).every((word) => word === '' || ADDED.test(word));
  const [span] = [0, ...gaps.map((gap) => gap.index + gap[0].length)]
    .flatMap((start) => [...gaps.map(({ index }) => index), sample.length].map((end) => [start, end]))
    .filter(
      ([start, end]) =>
        isPlant(sample.slice(start, end)) &&
        /\p{L}/u.test(sample.slice(start, end)) &&
        isAdded(sample.slice(0, start)) &&
        isAdded(sample.slice(end)),
    )
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  const shapeOf = (text: string): string =>
    text.replace(/\p{L}+|\d+|[^]/gu, (part) =>
      /\d/.test(part) ? '\\d+' : /\p{L}/u.test(part) ? '\\p{L}+' : `\\u{${part.codePointAt(0)?.toString(16)}}`,
    );
  return span && `^${shapeOf(sample.slice(0, span[0]))}(.+)${shapeOf(sample.slice(span[1]))}$`;
}

/** Whether samples are repeats of one plant, by their calls: surely, possibly or not at all. */
export type AreRepeats = (samples: string[]) => 'yes' | 'maybe' | 'no';

/** The plain name of each sample that is one of `plants` with something added. Sibs share a stem too, so they are spared. */
export function plainNames(
  { notes, choices, knownPedigree }: ReadContext,
  samples: string[],
  plants: string[],
  areRepeats: AreRepeats,
): Map<string, string> {
  const plantOf = nameResolver(plants);
  const strangers = plants.length === 0 ? [] : [...new Set(samples)].filter((name) => plantOf(name) === undefined);
  const [plain, listed] = [new Map<string, string>(), new Set(samples)];
  const bred = new Set(knownPedigree.flatMap(({ id, parent1 }) => (parent1 === null ? [] : id)));
  let doubt: string | undefined;
  const decorations = new Set(
    strangers.flatMap((name) => decorationOf(name, (each) => plantOf(each) !== undefined) ?? []),
  );
  for (const pattern of [...decorations].map((each) => new RegExp(each, 'u'))) {
    const groups = [
      ...Map.groupBy(
        strangers.filter((name) => !plain.has(name) && pattern.test(name)),
        (name) => pattern.exec(name)?.[1] ?? '',
      ),
    ];
    // A plate has the wells F1 to F9, but most of its wells are others.
    const isNumber = groups.every(([stem, names]) =>
      names.every((name) => OF_PROGENY.test(name.replace(stem, '')) && name.startsWith(stem)),
    );
    const fitting = groups.flatMap(([stem, names]) => {
      const all = listed.has(stem) ? [stem, ...names] : names;
      // Only inbred repeats are taken for such after a hyphen or a generation's letter.
      const isBred = isNumber && /^-|[FSP]/i.test(names[0].slice(stem.length));
      const byCalls = all.length > 1 ? areRepeats(all) : isNumber ? 'maybe' : 'yes';
      // The progeny of a plant that is nearly fixed agree too.
      const verdict = byCalls === 'yes' && isNumber && (bred.has(stem) || /BC\d|F\d/i.test(stem)) ? 'maybe' : byCalls;
      return verdict === 'no' || (isBred && verdict === 'maybe')
        ? []
        : { stem, names, isSure: verdict === 'yes' || !isNumber };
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
