/**
 * The goal's options: all of it but its founders and targets. Storage, the API, imports and History take them from
 * here. A new one must be optional, since stored projects lack it. Its flag goes in hosts/cli/goal-flags.ts.
 */
import { z } from 'zod';
import { listNames } from '../text/names.ts';
import {
  DEFAULT_FLOWERING_DAYS,
  describeIndex,
  describeLimit,
  LINE_TYPE_WORDS,
  LINE_TYPES,
  noteLimitSchema,
  traitWeightSchema,
} from './trait-options.ts';

export const BACKGROUNDS = ['all', 'carriers', 'none'] as const;
/** Where the recipient's allele is wanted outside targets: everywhere, on chromosomes with a target, or nowhere. */
export type Background = (typeof BACKGROUNDS)[number];

export const FINISHES = ['fixed', 'carried'] as const;
/** Whether a finished plant is homozygous for the targets, or needs only one copy of each. */
export type Finish = (typeof FINISHES)[number];

export const MOST_LINES = 1000;
export const MOST_FAMILIES = 50;

export const goalOptionsSchema = z.object({
  background: z.enum(BACKGROUNDS),
  /** Tolerated on each side of every target that has no window of its own. */
  windowCm: z.number().min(0),
  /** The least RPP of a finished plant, as a fraction. Without one, its background must be spotless. */
  minRpp: z.number().min(0).max(1).nullable().optional(),
  /** `fixed` by default. */
  finish: z.enum(FINISHES).optional(),
  /** The finished plants that end the programme, and the families that they must come from. One of each by default. */
  lines: z.int().min(1).max(MOST_LINES).optional(),
  families: z.int().min(1).max(MOST_FAMILIES).optional(),
  /** Plants and lines that can be crossed besides the last generation and the recipient. */
  keptParents: z.array(z.string().min(1)).optional(),
  /** In place of one recipient, cultivars whose genome all counts towards RPP. The first is the goal's `recipient`. */
  elites: z.array(z.string().min(1)).optional(),
  /** The founder from which a finished plant descends in the female line. */
  cytoplasm: z.string().min(1).nullable().optional(),
  /** The index to raise, and the lines in which it is predicted. */
  traits: z.array(traitWeightSchema).optional(),
  lineType: z.enum(LINE_TYPES).optional(),
  /** What a parent's field notes must show, and the most by which two parents' flowering may differ. */
  requirements: z.array(noteLimitSchema).optional(),
  floweringDays: z.number().min(0).optional(),
});
export type GoalOptions = z.infer<typeof goalOptionsSchema>;

/** What a breeder would ask for, and so where a new project starts. */
export const DEFAULT_GOAL_OPTIONS: GoalOptions = { background: 'all', windowCm: 10, minRpp: 0.95 };

const BACKGROUND_WORDS: Record<Background, string> = {
  all: 'all chromosomes',
  carriers: 'carrier chromosomes',
  none: 'none',
};

/** Each option's name and value, as History says them: "set the window to 5 cM". */
const WORDS: { [Name in keyof Required<GoalOptions>]: (options: GoalOptions) => [name: string, value: string] } = {
  background: ({ background }) => ['background', BACKGROUND_WORDS[background]],
  windowCm: ({ windowCm }) => ['window', `${windowCm} cM`],
  minRpp: ({ minRpp }) => ['least RPP', typeof minRpp === 'number' ? `${+(100 * minRpp).toFixed(4)}%` : 'none'],
  finish: ({ finish = 'fixed' }) => ['finish', `targets ${finish}`],
  lines: ({ lines = 1 }) => ['finished lines', String(lines)],
  families: ({ families = 1 }) => ['families', String(families)],
  keptParents: ({ keptParents = [] }) => ['kept parents', listNames(keptParents) || 'none'],
  elites: ({ elites = [] }) => ['elites', listNames(elites) || 'none'],
  cytoplasm: ({ cytoplasm }) => ['cytoplasm', cytoplasm ?? 'any'],
  traits: ({ traits = [] }) => ['index', describeIndex(traits) || 'none'],
  lineType: ({ lineType = 'dh' }) => ['line type', LINE_TYPE_WORDS[lineType]],
  requirements: ({ requirements = [] }) => ['requirements', requirements.map(describeLimit).join(', ') || 'none'],
  floweringDays: ({ floweringDays = DEFAULT_FLOWERING_DAYS }) => ['flowering gap', `${floweringDays} days`],
};

const NAMES = goalOptionsSchema.keyof().options;

/** The options that a goal or a set of choices states, and nothing else that it holds. */
export function statedOptions(choices: Partial<GoalOptions>): Partial<GoalOptions> {
  return Object.fromEntries(NAMES.flatMap((name) => (choices[name] === undefined ? [] : [[name, choices[name]]])));
}

const WHEN_ABSENT: Partial<GoalOptions> = {
  minRpp: null,
  finish: 'fixed',
  lines: 1,
  families: 1,
  keptParents: [],
  elites: [],
  cytoplasm: null,
  traits: [],
  requirements: [],
};

function stateOf(options: GoalOptions, name: keyof GoalOptions): string {
  return JSON.stringify(options[name] ?? WHEN_ABSENT[name]);
}

/** The options of `after` that differ from those of `before`, in words. */
export function changedOptions(before: GoalOptions, after: GoalOptions): [name: string, value: string][] {
  return NAMES.filter((name) => stateOf(before, name) !== stateOf(after, name)).map((name) => WORDS[name](after));
}

/** The options in use besides the background and the window, which every goal has, as lines of "Name: value". */
export function describeFurtherOptions(options: GoalOptions): string[] {
  const { background, windowCm } = options;
  return changedOptions({ background, windowCm }, options).map(
    ([name, value]) => `${name[0].toUpperCase()}${name.slice(1)}: ${value}`,
  );
}
