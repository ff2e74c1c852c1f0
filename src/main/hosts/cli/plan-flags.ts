import { type Command, Option } from 'commander';
import { nameResolver } from '../../../core/text/names.ts';
import { InputError } from '../../../core/text/input-error.ts';
import {
  DEFAULT_LIMITS,
  MOST_PLANNED_CROSSES,
  MOST_PLANTS,
  type Pair,
  type Restriction,
} from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { type Crop, NO_CROP } from '../../../core/crop/crop.ts';
import { fewestPollinations, type Yield, yieldOf } from '../../../core/crop/pollinations.ts';
import { type FieldCross, plannedCross } from '../../../core/field/field-cross.ts';
import { type Method, METHODS } from '../../../core/scores/cross.ts';
import { repeated, wholeNumber } from './options.ts';
import type { JointRequest } from '../../pipeline/joint-plan.ts';

export interface PlanFlags {
  method: Method;
  crosses?: number;
  plants?: number;
  maxUses?: number;
  minSeeds?: number;
  maxSeeds?: number;
  selfing: boolean;
  spare: boolean;
  pin?: string[];
  bar?: string[];
  made?: string[];
  dead?: string[];
  maleOnly?: string[];
  femaleOnly?: string[];
}

export function addPlanFlags(command: Command): Command {
  const plants = wholeNumber(1, MOST_PLANTS);
  const options = [
    new Option('--method <method>', 'how crosses are scored').choices(METHODS).default('recommended'),
    new Option('--crosses <n>', 'how many crosses (default: up to 3, or more if seed is scarce)').argParser(
      wholeNumber(1, MOST_PLANNED_CROSSES),
    ),
    new Option(
      '--plants <n>',
      `the most plants in the next generation, for all recipients together (default: ${DEFAULT_LIMITS.totalPlants} for each)`,
    ).argParser(plants),
    new Option('--max-uses <n>', 'the most crosses for one plant; founders have no limit').argParser(wholeNumber(1)),
    new Option('--min-seeds <n>', 'the fewest seeds of a cross (default: half an equal share)').argParser(plants),
    new Option('--max-seeds <n>', 'the most seeds that a cross can give').argParser(plants),
    new Option('--no-selfing', 'never cross a plant with itself'),
    new Option('--no-spare', 'add no spare cross'),
    new Option('--pin <A,B>', 'a cross that the plan must hold (repeatable)').argParser(repeated),
    new Option('--bar <A,B>', 'a cross that it must not hold (repeatable)').argParser(repeated),
    new Option(
      '--made <A,B,n>',
      'a cross that is made already, with n plants; the plan is for the rest (repeatable)',
    ).argParser(repeated),
    new Option('--dead <plant>', 'a plant that cannot be crossed (repeatable)').argParser(repeated),
    new Option('--male-only <plant>', 'a plant that can only give pollen (repeatable)').argParser(repeated),
    new Option('--female-only <plant>', 'a plant that can only bear seed (repeatable)').argParser(repeated),
  ];
  for (const option of options) command.addOption(option.helpGroup('Limits:'));
  return command;
}

/** A name may hold a comma, so a pair is split wherever that leaves two known plants. */
function pairIn(text: string, flag: string, resolve: (name: string) => string | undefined): Pair {
  const pairs = [...text.matchAll(/,/g)].flatMap(({ index }) => {
    const [parent1, parent2] = [text.slice(0, index), text.slice(index + 1)].map((name) => resolve(name.trim()));
    return parent1 === undefined || parent2 === undefined ? [] : [{ parent1, parent2 }];
  });
  if (pairs.length === 1) return pairs[0];
  const cause = pairs.length === 0 ? 'does not name two genotyped plants' : 'can be read as more than one pair';
  throw new InputError({}, `${flag} "${text}" ${cause}.`, 'Give two ids with a comma between them.');
}

function madeCrossIn(text: string, resolve: (name: string) => string | undefined, yields: Yield | null): FieldCross {
  const [, parents, count] = /^(.*),\s*(\d+)$/.exec(text) ?? [];
  if (parents === undefined)
    throw new InputError({}, `--made "${text}" does not end in a number of plants.`, 'Write it as A,B,30.');
  const { parent1: female, parent2: male } = pairIn(parents, '--made', resolve);
  const plants = Number(count);
  const pollinationsWanted = yields === null || female === male ? undefined : fewestPollinations(plants, yields);
  return plannedCross('', 0, { female, male, status: 'made', seedsWanted: plants, plants, pollinationsWanted });
}

export function planRequestOf(
  flags: PlanFlags,
  plantIds: string[],
  recipients: number,
  crop?: Crop | null,
): JointRequest {
  const resolve = nameResolver(plantIds);
  const restrictions = new Map<string, Restriction>();
  const marked: [Restriction, string[] | undefined][] = [
    ['male-only', flags.maleOnly],
    ['female-only', flags.femaleOnly],
    ['dead', flags.dead],
  ];
  for (const [restriction, names = []] of marked) {
    for (const name of names) {
      const id = resolve(name);
      if (id === undefined)
        throw new InputError({}, `--${restriction} "${name}" names no genotyped plant.`, 'Check the id.');
      if (restriction === 'female-only' && restrictions.get(id) === 'male-only') {
        throw new InputError(
          { plant: id },
          'It is given as both male only and female only.',
          'Choose one, or use --dead.',
        );
      }
      restrictions.set(id, restriction);
    }
  }
  return {
    method: flags.method,
    restrictions,
    recorded: (flags.made ?? []).map((text) => madeCrossIn(text, resolve, yieldOf(crop ?? NO_CROP))),
    limits: {
      crosses: flags.crosses ?? null,
      usesPerParent: flags.maxUses ?? null,
      selfing: flags.selfing,
      leastSeeds: flags.minSeeds ?? null,
      mostSeeds: flags.maxSeeds ?? null,
      totalPlants: flags.plants ?? recipients * DEFAULT_LIMITS.totalPlants,
      pinned: (flags.pin ?? []).map((text) => pairIn(text, '--pin', resolve)),
      barred: (flags.bar ?? []).map((text) => pairIn(text, '--bar', resolve)),
      spare: flags.spare,
    },
  };
}
