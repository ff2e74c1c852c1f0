/** The comparison in hand. It outlives the page, so that a long simulation can go on while the user looks elsewhere. */
import { dequal } from 'dequal';
import { use } from 'react';
import { DEFAULT_SEED, type Scenario, type Strategy } from '../../../core/simulation/scenario.ts';
import type { PlanSetup } from '../../../shared/api/plan.ts';
import type {
  Comparison,
  ComparisonRequest,
  SavedPlan,
  SizeRequest,
  SizeSearch,
} from '../../../shared/schemas/plan.ts';
import type { SchemeRequest } from '../../../shared/schemas/scheme.ts';
import { refresh } from '../../api/query-client.ts';
import { runUnder } from '../../api/runs.ts';
import { KeptScope, useKept } from '../../components/use-kept.ts';
import { navigate, routeOf } from '../../navigation/route.ts';

export const VIEWS = { strategies: 'Strategies', sizes: 'Family sizes', saved: 'Saved' };

interface Bench {
  view: keyof typeof VIEWS;
  /** What the user has not changed follows the project, so that the first import of plants is planned from. */
  edits: Partial<ComparisonRequest>;
  /** `scenario` is an index into the draft's. A null generation stands for one that suits the comparison. */
  question: { scenario: number; generation: number | null; chance: number };
  comparison: Comparison | null;
  sizeSearch: SizeSearch | null;
  /** The request that is being worked on. */
  running: { comparing: ComparisonRequest } | { searching: SizeRequest } | { drawing: SchemeRequest } | null;
  /** The key of the project when that began. */
  runningKey?: string;
  failure: unknown;
}

const USUAL_RUNS = 200;
const FRESH: Bench = {
  view: 'strategies',
  edits: {},
  question: { scenario: 0, generation: null, chance: 0.9 },
  comparison: null,
  sizeSearch: null,
  running: null,
  failure: null,
};

function suggestionFor({ currentPlants, hasRecipient, staged, scenario }: PlanSetup): ComparisonRequest {
  const others: Strategy[] = hasRecipient ? ['recommended', 'pcv', 'backcross'] : ['recommended', 'pcv'];
  return {
    from: currentPlants > 0 ? 'current' : 'founders',
    scenarios: [...new Set([scenario.strategy, ...others])].map((strategy) => ({
      ...scenario,
      strategy,
      ...(staged && { staged }),
    })),
    runs: USUAL_RUNS,
    seed: DEFAULT_SEED,
  };
}

export interface Workbench extends Bench {
  setup: PlanSetup;
  draft: ComparisonRequest;
  /** For `useRunning`. */
  runKey: string;
  update: (change: Partial<Bench>) => void;
  edit: (change: Partial<ComparisonRequest>) => void;
  compare: () => void;
  search: (request: SizeRequest) => void;
  /** Keeps its scheme in the project, and shows it. */
  draw: (scenario: Scenario) => void;
  load: (plan: SavedPlan) => void;
}

export function useWorkbench(setup: PlanSetup): Workbench {
  const [bench, setBench] = useKept('comparison', FRESH);
  const runKey = `comparison ${use(KeptScope)}`;
  const draft = { ...suggestionFor(setup), ...bench.edits };
  const update = (change: Partial<Bench>): void => setBench((now) => ({ ...now, ...change }));
  const run = async (running: Bench['running'], work: () => Promise<Partial<Bench>>): Promise<void> => {
    update({ running, runningKey: setup.provenance.key, failure: null });
    update({ ...(await work().catch((failure: unknown) => ({ failure }))), running: null });
  };
  return {
    ...bench,
    ...{ setup, draft, runKey, update },
    edit: (change) => setBench((now) => ({ ...now, edits: { ...now.edits, ...change } })),
    compare: () =>
      void run({ comparing: draft }, async () => ({
        comparison: (await runUnder(runKey, 'plan.compare', draft)) as Comparison,
      })),
    search: (request) =>
      void run({ searching: request }, async () => ({
        sizeSearch: (await runUnder(runKey, 'plan.searchSizes', request)) as SizeSearch,
      })),
    draw: (scenario) => {
      const request = { from: draft.from, runs: draft.runs, seed: draft.seed, scenario };
      void run({ drawing: request }, async () => {
        await runUnder(runKey, 'plan.drawScheme', request);
        await refresh();
        if (routeOf(location.hash).screen === 'compare') navigate('scheme', { view: 'kept' });
        return {};
      });
    },
    load: ({ comparison, sizeSearch }) => {
      const asked = sizeSearch?.request;
      const edits =
        comparison?.request ??
        (asked && { from: asked.from, runs: asked.runs, seed: asked.seed, scenarios: [asked.scenario] }) ??
        draft;
      const question = {
        scenario: Math.max(
          0,
          edits.scenarios.findIndex((each) => dequal(each, asked?.scenario)),
        ),
        generation: asked?.generation ?? null,
        chance: asked?.chance ?? bench.question.chance,
      };
      update({ view: comparison ? 'strategies' : 'sizes', edits, question, comparison, sizeSearch, failure: null });
    },
  };
}
