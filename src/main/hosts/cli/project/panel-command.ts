import { type Command, Option } from 'commander';
import { DEFAULT_PANEL_SIZE, type PanelChoices } from '../../../../core/advice/panel/panel.ts';
import { showProgress, tell, warn } from '../messages.ts';
import { repeated } from '../options.ts';
import { addPanelFlags, type PanelFlags, printPanel } from '../panel-output.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

interface ProjectPanelFlags extends PanelFlags {
  release?: string[];
  save?: boolean;
  remove?: boolean;
}

/** The flags add to the choices that the project's panel was made with. */
function amended(
  kept: PanelChoices | null,
  { size, pin = [], bar = [], release = [] }: ProjectPanelFlags,
): PanelChoices {
  const named = new Set([...pin, ...bar, ...release].map((name) => name.toLowerCase()));
  const others = (names: string[] = []): string[] => names.filter((name) => !named.has(name.toLowerCase()));
  return {
    size: size ?? kept?.size ?? DEFAULT_PANEL_SIZE,
    pinned: [...others(kept?.pinned), ...pin],
    barred: [...others(kept?.barred), ...bar],
  };
}

function panel(path: string, flags: ProjectPanelFlags): Promise<void> {
  const { size, pin, bar, release, save, remove } = flags;
  return withProject(path, { readOnly: !save && !remove }, async (service) => {
    if (remove) {
      const { changeId } = await service.call('panel.remove');
      return tell(changeId === null ? 'The project has no panel.' : `Removed the panel, as change ${changeId}.`);
    }
    const afresh = [size, pin, bar, release, save].some((flag) => flag !== undefined);
    const choices = afresh ? amended(await service.call('panel.choices'), flags) : undefined;
    const view = await service.call('panel.get', { choices }, { onProgress: showProgress });
    printPanel(view, flags);
    if (view.outdated) warn('The goal or the calls have changed since this panel was chosen. --save chooses it again.');
    if (!save) return view.stored ? undefined : tell('This is a proposal. --save makes it the project’s panel.');
    const { changeId } = await service.call('panel.save', view.choices);
    tell(changeId === null ? 'It was the project’s panel already.' : `Saved the panel, as change ${changeId}.`);
  });
}

export function addPanelCommand(parent: Command): void {
  const command = projectCommand(parent, 'panel', 'show or choose the markers for the lab’s panel');
  addPanelFlags(command, `the stored panel's, or ${DEFAULT_PANEL_SIZE}`)
    .option('--release <marker>', 'a marker that is no longer pinned or barred (repeatable)', repeated)
    .option('--save', 'choose the markers and keep them, for orders and forecasts')
    .addOption(new Option('--remove', 'go on without a panel').conflicts(['size', 'pin', 'bar', 'release', 'save']))
    .action(panel);
}
