import { InvalidArgumentError, Option } from 'commander';
import type { GoalOptions } from '../../../core/goal/options.ts';
import {
  type Comparison,
  DEFAULT_FLOWERING_DAYS,
  LINE_TYPES,
  type LineType,
  type NoteLimit,
  type TraitWeight,
} from '../../../core/goal/trait-options.ts';
import type { Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames } from '../../../core/text/names.ts';
import { numberBetween } from './options.ts';
import { warn } from './messages.ts';

/** A list is false after its `--no-` flag. */
export interface TraitFlags {
  trait?: TraitWeight[] | false;
  require?: NoteLimit[] | false;
  lineType?: LineType;
  floweringDays?: number;
}

function weighted(text: string, earlier: TraitWeight[] | false = []): TraitWeight[] {
  const [, trait = text.trim(), number = '1'] = /^\s*(.*\S)\s*=\s*(.*)$/.exec(text) ?? [];
  const weight = number.trim() === '' ? NaN : Number(number.replace('−', '-'));
  if (trait === '' || !Number.isFinite(weight)) throw new InvalidArgumentError('Write it as Yield=1 or FHB=-0.5.');
  if ((earlier || []).some((each) => each.trait === trait))
    throw new InvalidArgumentError(`${trait} has a weight already.`);
  return [...(earlier || []), { trait, weight }];
}

function required(text: string, earlier: NoteLimit[] | false = []): NoteLimit[] {
  const plain = text.replace('≤', '<=').replace('≥', '>=').replace('==', '=');
  const [, trait, comparison, limit] =
    /^\s*([^<>=!]*[^<>=!\s])\s*(<=|>=|!=|<|>|=)\s*([^<>=\s].*?)\s*$/.exec(plain) ?? [];
  if (trait === undefined) throw new InvalidArgumentError('Write it as "Height<=110", in quotes.');
  return [...(earlier || []), { trait, comparison: comparison as Comparison, limit }];
}

export function traitFlags(): Option[] {
  return [
    new Option('--trait <name=weight>', 'a trait of the index; a negative weight lowers it (repeatable)').argParser(
      weighted,
    ),
    new Option(
      '--require <limit>',
      'what a parent\'s field note must show, such as "Height<=110" (repeatable)',
    ).argParser(required),
    new Option(
      '--line-type <type>',
      'the lines whose value is predicted (default: as the crop is fixed, or dh)',
    ).choices(LINE_TYPES),
    new Option(
      '--flowering-days <days>',
      `the most by which two parents' flowering may differ (default: ${DEFAULT_FLOWERING_DAYS})`,
    ).argParser(numberBetween(0)),
  ];
}

/** The index where effects are given and no `--trait`. */
export function onlyTrait({ traits }: Programme): TraitWeight[] | undefined {
  const names = traits?.effects.map(({ trait }) => trait) ?? [];
  if (names.length === 0) return undefined;
  const wayOut = `Give its weight, as in --trait ${names[0]}=1, or ${names[0]}=-1 to lower it.`;
  if (names.length > 1) throw new InputError({}, `The effects are on ${listNames(names)}, and none is chosen.`, wayOut);
  warn(`No --trait is given, so ${names[0]} is raised. ${wayOut}`);
  return [{ trait: names[0], weight: 1 }];
}

export function traitChoicesOf({ trait, require, lineType, floweringDays }: TraitFlags): Partial<GoalOptions> {
  return {
    traits: trait === false ? [] : trait,
    requirements: require === false ? [] : require,
    lineType,
    floweringDays,
  };
}
