/** What a season's crossing plan rests on. The lab order and the forecast begin from the same. */
import { USUAL_PRICES } from '../../../core/advice/policy/hand-charge.ts';
import { inputsOf } from '../../project/inputs.ts';
import { FIELD_CROSSES, SEASONS } from '../../project/kinds/field.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import type { Project } from '../../project/project.ts';
import { keyOf } from '../../project/provenance.ts';
import type { SeasonInputs } from './crossing-plan-tasks.ts';
import { draftsOf, planSettingsOf, settingsAfterFailures } from './plan-settings.ts';
import { currentSeason } from './seasons.ts';

export function planInputsOf(project: Project): SeasonInputs {
  const season = currentSeason(project);
  const { recorded = [], earlier = [] } = Object.groupBy(project.values(FIELD_CROSSES), (cross) =>
    cross.season === season ? 'recorded' : 'earlier',
  );
  const { settings, ...inputs } = inputsOf(project);
  const { perPollination = USUAL_PRICES.perPollination, perSeason } = project.read(COSTS);
  const drafts = draftsOf(project);
  return {
    ...(drafts.length > 0 && { drafts }),
    ...(project.get(SEASONS, season)?.awaitsPlan && { awaitsPlan: true }),
    inputs: { ...inputs, settings: { ...settings, calendar: undefined } },
    settings: settingsAfterFailures(project),
    recorded,
    earlier,
    ...(settings.crop && { prices: { perPollination, perSeason } }),
  };
}

/** The season's own crosses, with their edits and failures, are what came of its plan, and one plan serves all recipients. */
export function keyOfPlan(project: Project): string {
  const { drafts: _drafts, awaitsPlan: _awaitsPlan, ...asked } = planInputsOf(project);
  const settings = planSettingsOf(project);
  return keyOf(project, { ...asked, settings, recorded: [], inputs: { ...asked.inputs, recipient: undefined } });
}
