import { editsOf, isAcceptable, recordUnder, settledOf } from '../../../core/field/plan-changes.ts';
import { writtenOff } from '../../../core/field/shortfall.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { countCrosses, generationOfPlan } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { crossingPlanCalls } from '../../../shared/api/crossing-plan.ts';
import { ACCEPTED_PLANS, FIELD_CROSSES, SEASONS } from '../../project/kinds/field.ts';
import { DECISIONS } from '../../project/kinds/programme.ts';
import { sharedProvenanceOf } from '../../project/provenance.ts';
import type { Handlers } from '../handler.ts';
import { listedCrosses } from './listed-crosses.ts';
import { keyOfPlan, planInputsOf } from './plan-inputs.ts';
import { editCross, markPair, planSettingsOf, setMarks, setPlanSettings } from './plan-settings.ts';
import { closePlanning, currentSeason, isCurrentSeason, newCross, seasonTaken } from './seasons.ts';
import { pairOf } from '../../../core/field/field-cross.ts';

export const crossingPlanHandlers: Handlers<typeof crossingPlanCalls> = {
  'crossingPlan.settings': (_, { projects }) => planSettingsOf(projects.current()),
  'crossingPlan.setSettings': (changes, { projects }) => setPlanSettings(projects.current(), changes),
  'crossingPlan.markPair': ({ mark, ...pair }, { projects }) => markPair(projects.current(), pair, mark),
  'crossingPlan.editCross': ({ draft, ...pair }, { projects }) => editCross(projects.current(), pair, draft),

  'crossingPlan.propose': async (_, { projects, jobs }, job) => {
    const project = projects.current();
    const { revision } = project;
    const asked = planInputsOf(project);
    const recorded = await listedCrosses(project, jobs, asked.recorded);
    const proposal = await jobs.run('crossingPlan.propose', asked, job);
    const edits = editsOf(recorded, asked.drafts) ?? [];
    const rows = recordUnder(proposal.plan, recorded, edits);
    const accepted = recorded.length > 0 && rows.every(({ change }) => change === null);
    const generation = generationOfPlan(proposal.plan);
    return { ...proposal, season: currentSeason(project, generation), recorded, edits, accepted, revision };
  },

  'crossingPlan.accept': async ({ season, note, revision }, { projects, jobs }, job) => {
    const project = projects.current();
    const provenance = { ...sharedProvenanceOf(project), key: keyOfPlan(project) };
    const asked = planInputsOf(project);
    const [settings, settled] = [asked.settings, settledOf(asked.recorded)];
    const recorded = await listedCrosses(project, jobs, asked.recorded);
    const { plan, restrictions, ranking, options } = await jobs.run('crossingPlan.decide', asked, job);
    if (project.revision !== revision) {
      throw new InputError({}, 'The project has changed since this plan was shown.', 'Look at the plan again.');
    }
    if (!isAcceptable(plan, recorded))
      throw new InputError({}, 'The plan has no crosses.', 'Settle what stands in its way.');
    if (project.get(SEASONS, season) !== undefined && !isCurrentSeason(project, season)) throw seasonTaken(season);
    if (recorded.length > 0 && recorded[0].season !== season)
      throw new InputError({}, `This season is named ${recorded[0].season}.`, 'Rename it, or accept under that name.');

    const besides = settled.made.length > 0 ? `, besides ${settled.made.length} made` : '';
    const spares = ['', ' and a spare'].at(plan.spares.length) ?? ` and ${plan.spares.length} spares`;
    const title = `Crossing plan ${season}: ${countCrosses(plan.crosses.length)}${spares}${besides}`;
    return project.change('decision', title, (edit) => {
      for (const { cross, change } of recordUnder(plan, recorded, editsOf(recorded, asked.drafts))) {
        const { family, season: _, ...part } = cross;
        // The new plan makes up for failures and short harvests, so their plants are no longer missed.
        const stored = change === 'added' ? newCross(edit, season, part) : writtenOff(cross);
        if (change === 'removed') edit.remove(FIELD_CROSSES, family);
        else edit.put(FIELD_CROSSES, stored.family, stored);
        setMarks(edit, pairOf(cross), { draft: undefined });
      }
      closePlanning(edit, season);
      const decidedAt = new Date().toISOString();
      const key = edit.add(DECISIONS, {
        title,
        note,
        decidedAt,
        chosen: plan.crosses,
        options,
        crosses: ranking,
        provenance,
      });
      edit.put(ACCEPTED_PLANS, key, { season, limits: settings, restrictions: [...restrictions] });
      return { changeId: edit.changeId };
    });
  },
};
