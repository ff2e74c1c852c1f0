import { Option } from 'commander';
import type { GoalChoices } from '../../../core/formats/assemble/goal.ts';
import { type Background, BACKGROUNDS } from '../../../core/goal/options.ts';
import { numberBetween, repeated } from './options.ts';

/** The flags that state a goal, for plain files and for `project goal` alike. */
export interface GoalFlags {
  recipient?: string;
  donor?: string[];
  background?: Background;
  window?: number;
}

export function goalFlags(): Option[] {
  return [
    new Option('--recipient <name>', 'the elite line'),
    new Option('--donor <name>', 'a donor (repeatable)').argParser(repeated),
    new Option(
      '--background <where>',
      "where the recipient's allele is wanted (default: all with a recipient, else none)",
    ).choices(BACKGROUNDS),
    new Option('--window <cM>', 'donor genome tolerated on each side of a target (default: 0)').argParser(
      numberBetween(0),
    ),
  ];
}

/** Undefined where a flag is not given. */
export function goalChoicesOf(flags: GoalFlags): GoalChoices {
  return { recipient: flags.recipient, donors: flags.donor, background: flags.background, windowCm: flags.window };
}
