import { Option } from 'commander';
import type { GoalChoices } from '../../../core/formats/assemble/goal.ts';
import {
  type Background,
  BACKGROUNDS,
  type Finish,
  FINISHES,
  MOST_FAMILIES,
  MOST_LINES,
} from '../../../core/goal/options.ts';
import { numberBetween, repeated, wholeNumber } from './options.ts';
import { warn } from './messages.ts';
import { traitChoicesOf, type TraitFlags, traitFlags } from './trait-flags.ts';

/** The flags that state a goal, for plain files and for `project goal` alike. */
export interface GoalFlags extends TraitFlags {
  recipient?: string;
  recipients?: string[];
  elite?: string[];
  /** False after `--no-cytoplasm`. */
  cytoplasm?: string | false;
  donor?: string[];
  background?: Background;
  window?: number;
  /** False after `--no-min-rpp`. */
  minRpp?: number | false;
  finish?: Finish;
  lines?: number;
  families?: number;
  /** False after `--no-also-parent`. */
  alsoParent?: string[] | false;
}

function lastRecipient(name: string, earlier?: string): string {
  if (earlier !== undefined) {
    warn(`--recipient is given again, so ${name} takes the place of ${earlier}. For several, use --recipients.`);
  }
  return name;
}

export function goalFlags(): Option[] {
  return [
    new Option('--recipient <name>', 'the elite line').argParser(lastRecipient),
    new Option('--recipients <names...>', 'several elite lines, each with a family of its own').conflicts('recipient'),
    new Option(
      '--elite <names...>',
      'in place of a recipient: cultivars whose genome all counts towards RPP',
    ).conflicts(['recipient', 'recipients']),
    new Option('--cytoplasm <name>', 'the founder from which a finished plant descends in the female line'),
    new Option('--donor <name>', 'a donor (repeatable)').argParser(repeated),
    new Option(
      '--background <where>',
      "where the recipient's allele is wanted (default: all with a recipient, else none)",
    ).choices(BACKGROUNDS),
    new Option(
      '--window <cM>',
      'donor genome tolerated on each side of a target (default for plain files: 0)',
    ).argParser(numberBetween(0)),
    new Option(
      '--min-rpp <share>',
      "the share of the recipient's genome that a finished plant needs, such as 0.97 (default for plain files: a spotless background)",
    ).argParser(numberBetween(0, 1)),
    new Option(
      '--finish <state>',
      'whether a finished plant has the targets fixed or only carries them (default: fixed)',
    ).choices(FINISHES),
    new Option('--lines <n>', 'the finished plants that end the programme (default: one a family)').argParser(
      wholeNumber(1, MOST_LINES),
    ),
    new Option('--families <k>', 'how many different parents those must come from (default: 1)').argParser(
      wholeNumber(1, MOST_FAMILIES),
    ),
    new Option(
      '--also-parent <id>',
      'a plant of an earlier generation that can still be crossed (repeatable)',
    ).argParser(repeated),
    ...traitFlags(),
  ];
}

/** Only a project has stored options to take back. */
export function clearingFlags(): Option[] {
  return [
    new Option('--no-min-rpp', 'ask for a spotless background again'),
    new Option('--no-also-parent', 'keep no earlier plant as a parent'),
    new Option('--no-cytoplasm', 'accept any cytoplasm'),
    new Option('--no-trait', 'have no index'),
    new Option('--no-require', 'require nothing of the field notes'),
  ];
}

/** Undefined where a flag is not given. */
export function goalChoicesOf(flags: GoalFlags): GoalChoices {
  return {
    recipient: flags.recipient ?? flags.recipients?.[0] ?? flags.elite?.[0],
    elites: flags.elite,
    cytoplasm: flags.cytoplasm === false ? null : flags.cytoplasm,
    recipients: flags.recipients?.map((name) => ({ name })),
    donors: flags.donor,
    background: flags.background,
    windowCm: flags.window,
    minRpp: flags.minRpp === false ? null : flags.minRpp,
    finish: flags.finish,
    lines: flags.lines,
    families: flags.families,
    keptParents: flags.alsoParent === false ? [] : flags.alsoParent,
    ...traitChoicesOf(flags),
  };
}
