import { elitesOf, type Goal, isEssential, type Target } from '../../../core/goal/goal.ts';
import { recipientsOf } from '../../../core/goal/recipients.ts';
import { describeLimit } from '../../../core/goal/trait-options.ts';
import { quotaOf } from '../../../core/objective/quota.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { list, short } from './style.ts';

function describeTargets(targets: Target[], goal: Goal): string {
  const sources = targets.map((target) => (target.kind === 'allele' ? goal.donors : target.sources));
  const donors = [...new Set(sources.flat())];
  const from = donors.length === 0 || sources.some((each) => each.length === 0) ? '' : ` (from ${list(donors)})`;
  return list(targets.map(({ name }) => name)) + from;
}

function describeBackground(goal: Goal): string | false {
  const { background, minRpp, windowCm } = goal;
  const [elites, several] = [elitesOf(goal), recipientsOf(goal).length > 1];
  const whose = several
    ? 'its own variety'
    : elites.length > 1
      ? `the varieties ${list(elites)}`
      : `the variety ${short(elites[0] ?? '')}`;
  const drag =
    background === 'none'
      ? ''
      : `, with ${windowCm > 0 ? 'only a short stretch of' : 'no'} other DNA beside each target`;
  if (elites.length === 0) return false;
  if (typeof minRpp === 'number')
    return `At least ${+(100 * minRpp).toFixed(2)}% of a finished line’s DNA must come from ${whose}${drag}.`;
  return (
    background !== 'none' &&
    `The rest of ${background === 'all' ? 'a finished line’s DNA' : 'the chromosomes that carry a target'} must come from ${whose}${drag}.`
  );
}

/** For a reader who is no geneticist. */
export function goalInWords(goal: Goal): string {
  const { targets, avoid = [], traits = [], requirements = [], cytoplasm, finish = 'fixed' } = goal;
  if (targets.length === 0 && traits.length === 0) return 'No goal has been set yet.';
  const [essential, optional] = [targets.filter(isEssential), targets.filter((target) => !isEssential(target))];
  const { lines, families } = quotaOf(goal);
  const recipients = recipientsOf(goal);
  const differing = recipients.filter(
    ({ without = [], options = {} }) => without.length + Object.keys(options).length > 0,
  );
  const aims = traits
    .filter(({ weight }) => weight !== 0)
    .map(({ trait, weight }) => `${weight > 0 ? 'higher' : 'lower'} ${trait}`);
  return [
    recipients.length > 1
      ? `For each of ${recipients.length} varieties, ${list(recipients.map(({ name }) => name))}, breed`
      : 'Breed',
    lines === 1 ? 'a line' : `${lines} lines${families > 1 ? `, from at least ${families} families,` : ''}`,
    essential.length === 0
      ? 'from the best plants.'
      : `with ${countOf(essential.length, 'target (a wanted gene or stretch of DNA)', 'targets (wanted genes or stretches of DNA)')}: ${describeTargets(essential, goal)}.`,
    essential.length > 0 &&
      (finish === 'fixed'
        ? 'It needs two copies of each target, so that it breeds true.'
        : 'One copy of each target is enough.'),
    optional.length > 0 && `Welcome but not required: ${describeTargets(optional, goal)}.`,
    avoid.length > 0 && `It must be free of ${list(avoid.map(({ name }) => name))}.`,
    describeBackground(goal),
    cytoplasm && `It must have the cytoplasm of ${short(cytoplasm)}, which passes only from mother to seed.`,
    aims.length > 0 && `Selection also aims for ${list(aims)}, as predicted from DNA.`,
    requirements.length > 0 &&
      `Plants are set aside if their field notes break a limit: ${list(requirements.map(describeLimit))}.`,
    recipients.length > 1 &&
      differing.length > 0 &&
      `The goal differs in some points for ${list(differing.map(({ name }) => name))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
