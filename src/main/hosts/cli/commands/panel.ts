import type { Command } from 'commander';
import { DEFAULT_PANEL_SIZE } from '../../../../core/advice/panel/panel.ts';
import { chosenPanel } from '../../../pipeline/panel.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { addPanelFlags, type PanelFlags, printPanel } from '../panel-output.ts';

async function panel(flags: InputFlags & PanelFlags): Promise<void> {
  const { size = DEFAULT_PANEL_SIZE, pin: pinned = [], bar: barred = [] } = flags;
  printPanel(chosenPanel(await loadAnalysis(flags, { needsTargets: false }), { size, pinned, barred }), flags);
}

export function defineCommand(command: Command): void {
  addInputFlags(addPanelFlags(command, String(DEFAULT_PANEL_SIZE))).action(panel);
}
