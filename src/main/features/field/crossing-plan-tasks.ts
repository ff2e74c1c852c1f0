import { editsOf } from '../../../core/field/plan-changes.ts';
import { withSurplusSown } from '../../../core/field/shortfall.ts';
import { type CrossEdit, isSamePair, type Restriction } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { Cross } from '../../../core/scores/cross.ts';
import type { PlanProposal, PlanSettings, JointCross, JointPlan } from '../../../shared/api/crossing-plan.ts';
import { againstRecipient } from '../../pipeline/traits.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { jointPlanOf } from '../../pipeline/joint-plan.ts';
import type { FieldCross } from '../../../core/field/field-cross.ts';
import type { PollinationPrices } from '../../../core/advice/policy/hand-charge.ts';

export interface SeasonInputs {
  inputs: ProjectInputs;
  settings: PlanSettings;
  recorded: FieldCross[];
  earlier: FieldCross[];
  /** The user's edits of crosses that are only proposed. */
  drafts?: CrossEdit[];
  /** The recorded crosses were entered by hand, and the rest of the season is still a proposal. */
  awaitsPlan?: true;
  /** Only with a crop, so that no other plan is outdated by a price. */
  prices?: PollinationPrices;
}

function restrictionsOf({ marks }: ProjectInputs): Map<string, Restriction> {
  return new Map([...marks].flatMap(([id, { status }]) => (status === 'available' ? [] : [[id, status] as const])));
}

export function planOf(
  analysis: Analysis,
  { inputs, settings, recorded, earlier, drafts, prices }: SeasonInputs,
): Promise<JointPlan> {
  const { method, ...limits } = settings;
  const season = { recorded: withSurplusSown(recorded), earlier, edits: editsOf(recorded, drafts) };
  return jointPlanOf(analysis, { method, limits, restrictions: restrictionsOf(inputs), ...season, prices });
}

export async function propose(season: SeasonInputs, task: Task): Promise<Pick<PlanProposal, 'plan' | 'candidateIds'>> {
  const analysis = analysisOf(season.inputs, task.onProgress);
  const plan = await planOf(analysis, season);
  // As on All crosses, a value is given as the gain over the recipient.
  const gained = (cross: JointCross): JointCross => {
    const own = analysis.active().find(({ goal }) => goal.recipient === cross.recipient) ?? analysis;
    return againstRecipient(own, [cross])[0];
  };
  return {
    plan: { ...plan, crosses: plan.crosses.map(gained), spares: plan.spares.map(gained) },
    candidateIds: [...new Set(analysis.active().flatMap((own) => own.crossableIds()))],
  };
}

interface Decided {
  plan: JointPlan;
  restrictions: Map<string, Restriction>;
  options: RankSettings;
  /** The ranking, and after it any planned cross that lies beyond its end. */
  ranking: Cross[];
}

export async function decide(season: SeasonInputs, task: Task): Promise<Decided> {
  const analysis = analysisOf(season.inputs, task.onProgress);
  const plan = await planOf(analysis, season);
  const crosses = analysis
    .active()
    .flatMap((own) =>
      plan.crosses.some(({ recipient }) => recipient === own.goal.recipient) ? own.rank().crosses : [],
    );
  const beyond = plan.crosses.filter((planned) => !crosses.some((cross) => isSamePair(cross, planned)));
  const restrictions = restrictionsOf(season.inputs);
  return { plan, restrictions, options: analysis.rankSettings(), ranking: [...crosses, ...beyond] };
}
