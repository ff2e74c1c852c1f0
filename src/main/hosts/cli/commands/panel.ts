import { type Command, Option } from 'commander';
import { DEFAULT_PANEL_SIZE, type PanelChoices } from '../../../../core/advice/panel/panel.ts';
import { chosenPanel } from '../../../pipeline/panel.ts';
import { PANEL } from '../../../project/kinds/panel.ts';
import { showProgress, tell, warn } from '../messages.ts';
import { repeated, wholeNumber } from '../options.ts';
import { addFormatOptions, type FormatOptions } from '../output.ts';
import { printPanel } from '../panel-output.ts';
import { actOnSubject, isInProject, type Subject } from '../subject.ts';

interface PanelFlags extends FormatOptions {
  size?: number;
  pin?: string[];
  bar?: string[];
  release?: string[];
  save?: boolean;
  remove?: boolean;
}

/** The flags add to the choices that a project's panel was made with. */
function amended(kept: PanelChoices | null, { size, pin = [], bar = [], release = [] }: PanelFlags): PanelChoices {
  const named = new Set([...pin, ...bar, ...release].map((name) => name.toLowerCase()));
  const others = (names: string[] = []): string[] => names.filter((name) => !named.has(name.toLowerCase()));
  return {
    size: size ?? kept?.size ?? DEFAULT_PANEL_SIZE,
    pinned: [...others(kept?.pinned), ...pin],
    barred: [...others(kept?.barred), ...bar],
  };
}

async function panel({ analysis, stored }: Subject, flags: PanelFlags): Promise<void> {
  if (stored === undefined) return printPanel(chosenPanel(analysis, amended(null, flags)), flags);
  const { project, service } = stored;
  const { size, pin, bar, release, save, remove } = flags;
  if (remove) {
    const { changeId } = await service.call('panel.remove');
    return tell(changeId === null ? 'The project has no panel.' : `Removed the panel, as change ${changeId}.`);
  }
  const afresh = [size, pin, bar, release, save].some((flag) => flag !== undefined);
  const choices = afresh ? amended(project.read(PANEL), flags) : undefined;
  const view = await service.call('panel.get', { choices }, { onProgress: showProgress });
  printPanel(view, flags);
  if (view.outdated) warn('The goal or the calls have changed since this panel was chosen. --save chooses it again.');
  if (!save) return view.stored ? undefined : tell('This is a proposal. --save makes it the project’s panel.');
  const { changeId } = await service.call('panel.save', view.choices);
  tell(changeId === null ? 'It was the project’s panel already.' : `Saved the panel, as change ${changeId}.`);
}

export function defineCommand(command: Command): void {
  const defaultSize = `${isInProject(command) ? "the stored panel's, or " : ''}${DEFAULT_PANEL_SIZE}`;
  addFormatOptions(command)
    .option('--size <n>', `markers in all, the targets' own included (default: ${defaultSize})`, wholeNumber(1))
    .option('--pin <marker>', 'a marker that must be on the panel (repeatable)', repeated)
    .option('--bar <marker>', 'a marker that must not be (repeatable)', repeated);
  if (isInProject(command)) {
    command
      .option('--release <marker>', 'a marker that is no longer pinned or barred (repeatable)', repeated)
      .option('--save', 'choose the markers and keep them, for orders and forecasts')
      .addOption(new Option('--remove', 'go on without a panel').conflicts(['size', 'pin', 'bar', 'release', 'save']));
  }
  actOnSubject(command, panel, { needsTargets: false });
}
