import { chanceBy, forecastOf, type Outcome } from '../../../core/simulation/forecast.ts';
import { isStaged, type Scenario } from '../../../core/simulation/scenario.ts';
import { searchSizes, type SizeAnswer, type Trial, USUAL_TRIALS } from '../../../core/simulation/size-search.ts';
import { beginsWithF1, type Start, startFor } from '../../../core/simulation/start.ts';
import type { Watch } from '../../../shared/api/messages.ts';
import type { SizeRequest } from '../../../shared/schemas/plan.ts';
import { breedScenarios, type Pool } from './compare.ts';

/** Any number would do: a stream is named by its seed, and has nothing in common with another's. */
const FRESH_SEED_OFFSET = 1_000_003;
const RUNS_TO_CONFIRM = 2;
/** Calls and orders make a run dearer, so plans are then tried on fewer. The answer is confirmed on all. */
const SHARE_OF_RUNS = { lab: 0.5, staged: 0.25 };
/** A plan is given up after so many runs, or twice or four times as many, if its chance is clearly this far short. */
const FIRST_LOOK = 25;
const HOPELESS_MARGIN = 0.05;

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
  const { scenario, generation, chance, runs, seed } = request;
  const maxGenerations = Math.max(scenario.maxGenerations, generation);
  const share = scenario.lab === null ? 1 : isStaged(start, scenario) ? SHARE_OF_RUNS.staged : SHARE_OF_RUNS.lab;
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
      const most = fresh
        ? Math.ceil(runs * Math.max(1, RUNS_TO_CONFIRM * share))
        : Math.max(Math.min(runs, FIRST_LOOK), Math.ceil(runs * share));
      const sampling = {
        scenarios: [{ ...scenario, ...sizes, maxGenerations }],
        seed: seed + (fresh ? FRESH_SEED_OFFSET : 0),
      };
      let earlier: Outcome[][] = [];
      for (let count = FIRST_LOOK; ; count *= 2) {
        earlier = await breedScenarios(pool, start, { ...sampling, runs: Math.min(most, count), earlier }, { signal });
        const forecast = forecastOf(earlier[0], start.markers);
        if (count >= most || chanceBy(forecast, generation).high < chance - HOPELESS_MARGIN * +!fresh) return forecast;
      }
    },
    onPartial,
  );
}
