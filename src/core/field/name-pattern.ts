import { nameResolver } from '../text/names.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { InputError } from '../text/input-error.ts';
import type { FieldCross } from './field-cross.ts';
import { crossFinder, pedigreeEntryOf } from './progeny-parents.ts';

/** `*` is any text and `#` a number. `{female}`, `{male}` and `{family}` read the parents from the id itself. */
export interface NamePattern {
  pattern: string;
  /** The parent of every plant that matches, where the id does not give it. */
  female: string | null;
  male: string | null;
}

export interface PatternMatches {
  entries: PedigreeEntry[];
  /** Plants whose ids can be read in more than one way. They get no parents. */
  ambiguous: string[];
}

/** One way to read the start of an id. */
interface Reading {
  end: number;
  female: string | null;
  male: string | null;
  doubledHaploid: boolean;
  selfings?: number;
}

const PLACEHOLDERS = ['{female}', '{male}', '{family}'];

function partsOf({ pattern, female, male }: NamePattern): string[] {
  const parts = pattern
    .trim()
    .toLowerCase()
    .split(/(\*|#|\{[^{}]*\})/)
    .filter((part) => part !== '');
  const unknown = parts.find((part) => /^\{.*\}$/.test(part) && !PLACEHOLDERS.includes(part));
  if (unknown !== undefined) {
    throw new InputError({}, `A pattern cannot hold ${unknown}.`, `It can hold *, # and ${PLACEHOLDERS.join(', ')}.`);
  }
  for (const [role, given] of Object.entries({ female, male })) {
    if (given !== null || parts.includes(`{${role}}`) || parts.includes('{family}')) continue;
    throw new InputError({}, `The ${role} parent is not given.`, `Choose it, or put {${role}} in the pattern.`);
  }
  return parts;
}

/** Otherwise the plant P12 would also be read as P1 and then a 2. */
function splitsNumber(id: string, at: number): boolean {
  return at > 0 && /^\d\d$/.test(id.slice(at - 1, at + 1));
}

export function matchPattern(
  plantIds: readonly string[],
  rule: NamePattern,
  parentIds: readonly string[],
  crosses: readonly FieldCross[],
): PatternMatches {
  const parts = partsOf(rule);
  const findParent = nameResolver(parentIds);
  const findCross = crossFinder(crosses);
  const meaningOf = (part: string, text: string): Partial<Reading> | undefined => {
    if (part === '{family}') {
      const cross = findCross(text);
      return (
        cross && {
          female: cross.female,
          male: cross.male,
          doubledHaploid: cross.doubledHaploid,
          selfings: cross.selfings,
        }
      );
    }
    if (part === '{female}' || part === '{male}') {
      const parent = findParent(text);
      return parent === undefined ? undefined : { [part.slice(1, -1)]: parent };
    }
    return part === '*' || (part === '#' ? /^\d+$/.test(text) : text.toLowerCase() === part) ? {} : undefined;
  };
  const extended = (id: string, part: string, reading: Reading): Reading[] => {
    const whole = part === '#' || PLACEHOLDERS.includes(part);
    if (whole && splitsNumber(id, reading.end)) return [];
    const next: Reading[] = [];
    for (let end = reading.end; end <= id.length; end++) {
      const meaning = whole && splitsNumber(id, end) ? undefined : meaningOf(part, id.slice(reading.end, end));
      if (meaning !== undefined) next.push({ ...reading, ...meaning, end });
    }
    return next;
  };

  const matches: PatternMatches = { entries: [], ambiguous: [] };
  for (const id of plantIds) {
    let readings: Reading[] = [{ end: 0, female: rule.female, male: rule.male, doubledHaploid: false }];
    for (const part of parts) {
      const next = readings.flatMap((reading) => extended(id, part, reading));
      readings = [...new Map(next.map((reading) => [JSON.stringify(reading), reading])).values()];
    }
    const entries = readings.flatMap(({ end, female, male, ...descent }) =>
      end < id.length || female === null || male === null || female === id || male === id
        ? []
        : [pedigreeEntryOf(id, { female, male, ...descent })],
    );
    if (entries.length > 1) matches.ambiguous.push(id);
    else matches.entries.push(...entries);
  }
  return matches;
}
