import { InputError } from '../text/input-error.ts';
import { Breeder, type Outcome, type Witness } from './breed.ts';
import { KnownGeneration } from './known-generation.ts';
import { LabGeneration, labOriginOf, type Records } from './lab-generation.ts';
import type { Start } from './generation.ts';
import type { Scenario } from './scenario.ts';
import { startFor } from './start.ts';

/** Gives any run of a scenario. A run depends on the seed and its number alone, not on which runs came before it. */
export type Simulator = (seed: number, run: number, witness?: Witness) => Outcome;

/** `records` are needed by the lab model only. */
export function simulatorOf(from: Start, scenario: Scenario, records?: Records): Simulator {
  const start = startFor(from, scenario);
  if (scenario.strategy === 'backcross' && !start.hasRecipient) {
    throw new InputError({}, 'Backcrossing needs a recipient.', 'Name one, or choose another strategy.');
  }
  const breeder = new Breeder(start, scenario);
  if (scenario.lab === null) {
    const living = new KnownGeneration(start);
    return (seed, run, witness) => breeder.breed((random) => living.restart(random), seed, run, witness);
  }
  if (records === undefined) throw new Error('The lab model needs the calls that its start came from.');
  const origin = labOriginOf(start, records, scenario.lab);
  return (seed, run, witness) => breeder.breed((random) => new LabGeneration(origin, random), seed, run, witness);
}
