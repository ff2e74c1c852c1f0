import { isStaged, type Scenario } from '../../../core/simulation/scenario.ts';
import { searchSizes, type SizeAnswer, type Trial, USUAL_TRIALS } from '../../../core/simulation/size-search.ts';
import { beginsWithF1, type Start, startFor } from '../../../core/simulation/start.ts';
import type { Watch } from '../../../shared/api/messages.ts';
import type { SizeRequest } from '../../../shared/schemas/plan.ts';
import { compareScenarios, type Pool } from './compare.ts';

/** Any number would do: a stream is named by its seed, and has nothing in common with another's. */
const FRESH_SEED_OFFSET = 1_000_003;
const RUNS_TO_CONFIRM = 2;

/** What the answer's forecast was made with. */
export function confirmationOf(
  { scenario, generation, seed }: Omit<SizeRequest, 'from'>,
  { forecast: _, ...sizes }: Trial,
): { scenario: Scenario; seed: number } {
  const maxGenerations = Math.max(scenario.maxGenerations, generation);
  return { scenario: { ...scenario, ...sizes, maxGenerations }, seed: seed + FRESH_SEED_OFFSET };
}

export function findCheapestSizes(
  pool: Pool,
  start: Start,
  request: Omit<SizeRequest, 'from'>,
  { signal, onProgress, onPartial }: Watch<Trial[]> = {},
): Promise<SizeAnswer> {
  const { scenario, generation, runs, seed } = request;
  const maxGenerations = Math.max(scenario.maxGenerations, generation);
  let tried = 0;
  const hasBackground = start.assays.sites.some(({ role }) => role === 'background');
  return searchSizes(
    {
      ...request,
      choosesSecondStage: isStaged(start, scenario) && scenario.secondStage === undefined && hasBackground,
    },
    generation - +beginsWithF1(startFor(start, scenario)),
    async (sizes, fresh) => {
      const stage = fresh ? 'Confirming on fresh runs' : 'Trying family sizes';
      onProgress?.(Math.min(0.95, tried++ / USUAL_TRIALS), stage);
      const sampling = fresh ? { runs: RUNS_TO_CONFIRM * runs, seed: seed + FRESH_SEED_OFFSET } : { runs, seed };
      const scenarios = [{ ...scenario, ...sizes, maxGenerations }];
      const [forecast] = await compareScenarios(pool, start, { scenarios, ...sampling }, { signal });
      return forecast;
    },
    onPartial,
  );
}
