/** The plan in hand. It outlives the screen, so that a long simulation can go on while the user looks elsewhere. */
import { useSyncExternalStore } from 'react';
import { DEFAULT_SCENARIO, DEFAULT_SEED, REAL_WORLD, type Strategy } from '../../../core/simulation/scenario.ts';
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
import { dequal } from 'dequal';

export interface Bench {
  draft: ComparisonRequest;
  /** What the project last called for. */
  suggested: Pick<ComparisonRequest, 'from' | 'scenarios'>;
  /** `scenario` is an index into the draft's. A null generation stands for one that suits the comparison. */
  question: { scenario: number; generation: number | null; chance: number };
  /** Which of the strategies on offer the scheme is drawn for. */
  drawn: number;
  comparison: Comparison | null;
  sizeSearch: SizeSearch | null;
  /** The request that is being worked on. */
  running: { comparing: ComparisonRequest } | { searching: SizeRequest } | { drawing: SchemeRequest } | null;
  /** The key of the project when that began. */
  runningKey?: string;
  failure: unknown;
}

const USUAL_RUNS = 200;
const benches = new Map<string, Bench>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function suggestionFor({ currentPlants, hasRecipient, staged, provenance }: PlanSetup): Bench['suggested'] {
  const { selfing, familySize = DEFAULT_SCENARIO.familySizes[0] } = provenance.settings.ranking;
  const strategies: Strategy[] = hasRecipient ? ['recommended', 'pcv', 'backcross'] : ['recommended', 'pcv'];
  return {
    from: currentPlants > 0 ? 'current' : 'founders',
    scenarios: strategies.map((strategy) => ({
      ...DEFAULT_SCENARIO,
      ...REAL_WORLD,
      strategy,
      selfing,
      familySizes: [familySize],
      ...(staged && { staged }),
    })),
  };
}

/** What the user has not changed follows the project, so that the first import of plants is planned from. */
function benchOf(setup: PlanSetup): Bench {
  const suggested = suggestionFor(setup);
  let bench = benches.get(setup.projectPath) ?? {
    suggested,
    draft: { ...suggested, runs: USUAL_RUNS, seed: DEFAULT_SEED },
    question: { scenario: 0, generation: null, chance: 0.9 },
    drawn: 0,
    comparison: null,
    sizeSearch: null,
    running: null,
    failure: null,
  };
  if (!dequal(bench.suggested, suggested)) {
    const { draft, suggested: earlier } = bench;
    const from = draft.from === earlier.from ? suggested.from : draft.from;
    const scenarios = dequal(draft.scenarios, earlier.scenarios) ? suggested.scenarios : draft.scenarios;
    bench = { ...bench, suggested, draft: { ...draft, from, scenarios } };
  }
  benches.set(setup.projectPath, bench);
  return bench;
}

export interface Workbench extends Bench {
  setup: PlanSetup;
  /** For `useRunning`. */
  runKey: string;
  update: (change: Partial<Bench>) => void;
  compare: () => void;
  search: (request: SizeRequest) => void;
  draw: (requestOf: (bench: Workbench) => SchemeRequest) => void;
  load: (plan: SavedPlan) => void;
}

export function useWorkbench(setup: PlanSetup): Workbench {
  const bench = useSyncExternalStore(subscribe, () => benchOf(setup));
  const runKey = `plan ${setup.projectPath}`;
  const latest = (): Bench => benches.get(setup.projectPath) ?? bench;
  const update = (change: Partial<Bench>): void => {
    benches.set(setup.projectPath, { ...latest(), ...change });
    listeners.forEach((listener) => listener());
  };
  const run = (running: Bench['running'], result: Promise<Partial<Bench>>): void => {
    update({ running, runningKey: setup.provenance.key, failure: null });
    result.then(
      (change) => update({ ...change, running: null }),
      (failure: unknown) => update({ failure, running: null }),
    );
  };
  const workbench: Workbench = {
    ...bench,
    setup,
    runKey,
    update,
    compare: () => {
      // A field that the click has just left may have changed the draft since this render.
      const { draft } = latest();
      const result = runUnder(runKey, 'plan.compare', draft) as Promise<Comparison>;
      run(
        { comparing: draft },
        result.then((comparison) => ({ comparison })),
      );
    },
    search: (request) => {
      const result = runUnder(runKey, 'plan.searchSizes', request) as Promise<SizeSearch>;
      run(
        { searching: request },
        result.then((sizeSearch) => ({ sizeSearch })),
      );
    },
    draw: (requestOf) => {
      const request = requestOf({ ...workbench, ...latest() });
      run(
        { drawing: request },
        runUnder(runKey, 'plan.drawScheme', request)
          .then(refresh)
          .then(() => ({})),
      );
    },
    load: ({ comparison, sizeSearch }) => {
      const asked = sizeSearch?.request;
      const draft =
        comparison?.request ??
        (asked && { from: asked.from, runs: asked.runs, seed: asked.seed, scenarios: [asked.scenario] }) ??
        bench.draft;
      const scenario = Math.max(
        0,
        draft.scenarios.findIndex((each) => dequal(each, asked?.scenario)),
      );
      const question = {
        scenario,
        generation: asked?.generation ?? null,
        chance: asked?.chance ?? bench.question.chance,
      };
      update({ draft, question, comparison, sizeSearch, failure: null });
    },
  };
  return workbench;
}
