import { type Command, Option } from 'commander';
import { type Goal, type Recipient, RECIPIENT_STATUSES, type RecipientStatus } from '../../../../core/goal/goal.ts';
import { statedOptions } from '../../../../core/goal/options.ts';
import { hasSeveralRecipients, recipientsOf } from '../../../../core/goal/recipients.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { recipientNamed } from '../../../project/shown-recipient.ts';
import { goalChoicesOf, type GoalFlags, goalFlags } from '../goal-flags.ts';
import { showProgress, tell } from '../messages.ts';
import { repeated } from '../options.ts';
import { addFormatOptions, type FormatOptions, printResult } from '../output.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

interface Flags extends GoalFlags {
  status?: RecipientStatus;
  without?: string[];
  shared?: boolean;
}

const SHARED_BY_ALL = ['recipient', 'recipients', 'donor', 'alsoParent'];

function confirm({ changeId }: { changeId: number | null }): void {
  tell(changeId === null ? 'It was so already.' : `Done, as change ${changeId}.`);
}

function requireSeveral(goal: Goal): void {
  if (hasSeveralRecipients(goal)) return;
  throw new InputError({}, 'The project has no second recipient.', 'Name them all with `project goal --recipients`.');
}

function list(path: string, flags: FormatOptions): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    requireSeveral(await service.call('goal.get'));
    const recipients = await service.call('recipients.rows', undefined, { onProgress: showProgress });
    const header = ['recipient', 'status', 'generation', 'plants', 'withEveryTarget', 'bestRpp', 'alarms', 'problem'];
    const rows = recipients.map(({ name, status, generation: latest, alarms, problem }) => {
      const standing = [latest?.name, latest?.plants, latest?.completePlants, latest?.bestCompleteRpp?.rpp];
      return [name, status, ...standing.map((cell) => cell ?? null), alarms, problem];
    });
    printResult({ json: { recipients }, table: { header, rows } }, flags);
  });
}

function changed({ without, options, ...rest }: Recipient, flags: Flags): Recipient {
  const own = { ...(flags.shared ? {} : options), ...statedOptions(goalChoicesOf(flags)) };
  const left = flags.without ?? (flags.shared ? undefined : without);
  return {
    ...rest,
    ...(flags.status && { status: flags.status }),
    ...(left && { without: left }),
    ...(Object.keys(own).length > 0 && { options: own }),
  };
}

function change(path: string, given: string, flags: Flags): Promise<void> {
  return withProject(path, {}, async (service) => {
    const goal = await service.call('goal.get');
    requireSeveral(goal);
    const name = recipientNamed(service.context.projects.current(), given);
    const recipients = recipientsOf(goal).map((each) => (each.name === name ? changed(each, flags) : each));
    confirm(await service.call('goal.set', { ...goal, recipients }));
  });
}

function assign(path: string, recipient: string, plants: string[]): Promise<void> {
  return withProject(path, {}, async (service) =>
    confirm(await service.call('recipients.assign', { plants, recipient: recipient || null })),
  );
}

export function addRecipientCommands(parent: Command): void {
  addFormatOptions(projectCommand(parent, 'recipients', 'show where each of several recipients stands')).action(list);
  const command = projectCommand(parent, 'recipient', 'say how one of several recipients differs from the rest')
    .argument('<name>', 'the recipient')
    .addOption(new Option('--status <status>', 'only an active one gets crosses').choices(RECIPIENT_STATUSES))
    .option('--without <target>', 'a target that it does not need (repeatable)', repeated)
    .option('--shared', 'go back to the shared targets and options')
    .action(change);
  for (const option of goalFlags()) if (!SHARED_BY_ALL.includes(option.attributeName())) command.addOption(option);
  projectCommand(parent, 'assign', 'give plants to a recipient, whatever their pedigree and calls say')
    .argument('<recipient>', 'its name, or "" to leave it to those again')
    .argument('<plants...>', 'their ids')
    .action(assign);
}
