import { InputError } from '../text/input-error.ts';
import { Breeder, type Outcome, type Witness } from './breed.ts';
import { KnownGeneration } from './known-generation.ts';
import { LabGeneration, labOriginOf, type Records } from './lab-generation.ts';
import type { Start } from './generation.ts';
import type { Scenario } from './scenario.ts';
import { startFor } from './start.ts';
import { StagedGeneration, type Staging } from './staged-generation.ts';
import { crossesFor } from './strategies/matings.ts';

/** Gives any run of a scenario. A run depends on the seed and its number alone, not on which runs came before it. */
export type Simulator = (seed: number, run: number, witness?: Witness) => Outcome;

/** A panel is chosen for orders, so a scenario that does not say follows it. */
export function isStaged({ ordering }: Start, { staged }: Scenario): boolean {
  return staged ?? (ordering?.panel ?? null) !== null;
}

function stagingOf(start: Start, scenario: Scenario): Staging | null {
  if (!isStaged(start, scenario)) return null;
  const { ordering, hasRecipient } = start;
  if (ordering === undefined) throw new Error('Genotyping in stages needs the assays of its start.');
  const [familySize] = scenario.familySizes;
  const crosses = crossesFor(scenario, familySize);
  const backcrossOnly = scenario.strategy === 'backcross';
  return {
    ...ordering,
    hasRecipient,
    rules: { familySize, crosses, backcrossOnly, plants: scenario.secondStage ?? null },
  };
}

/** The orders decide what is tested, and when. */
function withoutOwnTests(scenario: Scenario): Scenario {
  return { ...scenario, finishingBatch: null, lab: scenario.lab && { ...scenario.lab, retests: 0 } };
}

/** `records` are needed by the lab model only. */
export function simulatorOf(from: Start, scenario: Scenario, records?: Records): Simulator {
  const start = startFor(from, scenario);
  if (scenario.strategy === 'backcross' && !start.hasRecipient) {
    throw new InputError({}, 'Backcrossing needs a recipient.', 'Name one, or choose another strategy.');
  }
  const breeder = new Breeder(start, isStaged(start, scenario) ? withoutOwnTests(scenario) : scenario);
  const staging = stagingOf(start, scenario);
  if (scenario.lab === null) {
    const living = new KnownGeneration(start);
    return (seed, run, witness) =>
      breeder.breed(
        (random) => (staging ? new StagedGeneration(living.restart(random), staging) : living.restart(random)),
        seed,
        run,
        witness,
      );
  }
  if (records === undefined) throw new Error('The lab model needs the calls that its start came from.');
  const origin = labOriginOf(start, records, scenario.lab);
  return (seed, run, witness) =>
    breeder.breed((random) => new LabGeneration(origin, random, staging), seed, run, witness);
}
