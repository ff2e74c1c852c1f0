import type { Highs } from 'highs';
import { type CrossingPlan, parentsOf, type PlanRequest } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { planCrosses } from '../../core/advice/crossing-plan/plan-crosses.ts';
import {
  adviceToStop,
  describeVerdict,
  optionalsLeftOut,
  type OptionalVerdict,
} from '../../core/advice/crossing-plan/warnings.ts';
import { withFounders } from '../../core/advice/policy/founders.ts';
import type { AppliedGoal } from '../../core/objective/apply-goal.ts';
import type { Candidates } from '../../core/candidates/candidates.ts';
import { copiesOfTarget } from '../../core/objective/marginals.ts';
import { ruleAmong, withInbreeding } from '../../core/advice/policy/mating-rules.ts';
import { elitesOf, isEssential } from '../../core/goal/goal.ts';
import { cytoplasmFault } from '../../core/objective/cytoplasm.ts';
import { untestedF1s } from '../../core/population/untested-f1s.ts';
import type { Method, RankOptions } from '../../core/scores/cross.ts';
import { rankByMilp } from '../../core/search/milp.ts';
import { countedCopies } from '../../core/objective/counted-copies.ts';
import { stopOf } from '../../core/statistics/plant-standing.ts';
import type { OnProgress } from '../../core/text/progress.ts';
import { NO_CROP } from '../../core/crop/crop.ts';
import { filiationsOf } from '../../core/statistics/filiation.ts';
import { generationName } from '../../core/pedigree/generation-name.ts';
import { quotaOf } from '../../core/objective/quota.ts';
import { refuseImpossible } from '../../core/advice/impossible-settings.ts';
import { ownCropOf } from './own-crop.ts';
import { optionalVerdictsOf, pursued } from './optional-targets.ts';
import type { Analysis } from './analysis.ts';
import { remarksOnParents, screeningOf, withTraits } from './traits.ts';

let loading: Promise<Highs> | undefined;

/** HiGHS is megabytes of WebAssembly, so a thread loads it once, and only when it has something to solve. */
export function loadSolver(): Promise<Highs> {
  return (loading ??= import('highs').then(({ default: load }) => load()));
}

/** The plants that a crossing plan chooses from. */
function parentsFor(analysis: Analysis, method: Method): Candidates {
  const candidates = analysis.candidates();
  if (method !== 'recommended') return candidates;
  const inference = analysis.inference();
  const ruledOut = [...screeningOf(analysis, inference.founders).ruledOut.keys()];
  const all = analysis.keep('candidates with founders', withFounders, inference, candidates, ruledOut);
  return all === candidates ? all : withTraits(analysis, 'with founders', all);
}

/** For each optional target that none of the parents has, a plant that does. */
function holdersOfOptionals(
  inference: AppliedGoal,
  parents: string[],
  plants: Candidates['plants'],
): { target: string; plant: string }[] {
  return inference.goal.targets.flatMap((target, at) => {
    const carries = (id: string): boolean => countedCopies(copiesOfTarget(inference, id, at)) > 0;
    const holder = isEssential(target) || parents.some(carries) ? undefined : plants.find(({ id }) => carries(id));
    return holder === undefined ? [] : { target: target.name, plant: holder.id };
  });
}

function planWith(
  highs: Highs,
  inference: AppliedGoal,
  candidates: Candidates,
  asked: PlanRequest,
  verdicts: OptionalVerdict[],
  onProgress?: OnProgress,
): CrossingPlan {
  const { recipient, avoid = [] } = inference.goal;
  const ids = candidates.plants.map(({ id }) => id);
  const marks = ids.map((id) => asked.restrictions.get(id));
  const sexes = marks.map((mark) => +(mark === 'male-only') - +(mark === 'female-only'));
  const request = {
    ...asked,
    elites: elitesOf(inference.goal),
    mayCross: ruleAmong(inference, asked.crop, candidates, sexes, (id) => asked.restrictions.get(id) !== 'dead'),
    mothers: inference.goal.cytoplasm ? ids.filter((id) => cytoplasmFault(inference, id) === undefined) : undefined,
    quota: quotaOf(inference.goal),
    founders: inference.founders,
    recipient,
    untested: untestedF1s(inference.population),
    avoided: avoid.map(({ name }) => name),
  };
  const plan = planCrosses(candidates, request, highs, onProgress);
  if (plan.crosses.length === 0) return plan;
  plan.crosses = withInbreeding(inference, asked.crop, plan.crosses);
  plan.spare &&= withInbreeding(inference, asked.crop, [plan.spare])[0];
  const { ofProgeny } = filiationsOf(inference);
  for (const cross of plan.crosses.concat(plan.spare ?? [])) cross.generation = generationName(ofProgeny(cross));
  const living = candidates.plants.filter(({ id }) => request.restrictions.get(id) !== 'dead');
  const parents = [...plan.crosses, ...(request.settled?.made ?? [])].flatMap(parentsOf);
  const holders = holdersOfOptionals(inference, parents, living);
  const isLeft = (name: string): boolean => holders.some(({ target }) => target === name);
  const told = verdicts.filter(({ fetched, targets }) => fetched || targets.some(isLeft));
  const others = holders.filter(({ target }) => !told.some(({ targets }) => targets.includes(target)));
  return { ...plan, warnings: [...plan.warnings, ...told.map(describeVerdict), ...optionalsLeftOut(others)] };
}

export async function crossingPlanOf(analysis: Analysis, asked: PlanRequest): Promise<CrossingPlan> {
  refuseImpossible({ crop: NO_CROP, goal: analysis.goal, plants: asked.limits.totalPlants });
  const request = { ...asked, crop: ownCropOf(analysis) };
  const highs = await loadSolver();
  const [own, verdicts] =
    asked.method === 'recommended' ? [pursued(analysis), optionalVerdictsOf(analysis)] : [analysis, []];
  const candidates = parentsFor(own, asked.method);
  const plan = own.keep(
    'crossing plan',
    planWith,
    highs,
    own.inference(),
    candidates,
    request,
    verdicts,
    own.onProgress,
  );
  const remarks = remarksOnParents(analysis, plan.crosses);
  const conflicts = plan.conflicts.map((each) => ({ ...each, cause: [each.cause, ...remarks].join(' ') }));
  if (plan.crosses.length === 0) return { ...plan, conflicts };
  const living = analysis.crossableIds().filter((id) => asked.restrictions.get(id) !== 'dead');
  const stop = analysis.keep('stop', stopOf, analysis.inference(), analysis.candidates(living));
  return { ...plan, warnings: [...adviceToStop(stop), ...plan.warnings, ...remarks] };
}

/** The paper's integer programme. */
export async function milpRankingOf(analysis: Analysis, options: RankOptions): Promise<ReturnType<typeof rankByMilp>> {
  return rankByMilp(analysis.candidates(), options, await loadSolver(), analysis.onProgress);
}
