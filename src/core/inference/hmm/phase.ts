/** Phased calls as evidence: each may be wrong, and the file may switch haplotypes from one heterozygote to the next. */
import type { NumberedCalls } from '../numbered-calls.ts';
import { type Chain, remembering, withFileOrder } from './chain.ts';
import { callEvidence, type Model, phasedGenotype } from './model.ts';
import { type Posterior, smooth } from './smoothing.ts';

/** Far above the least error rate, so that the pedigree overrules a phase before it doubts a call. */
const LEAST_SWITCH_RATE = 1e-12;

const ordered = new WeakMap<Chain, Map<number, Chain>>();

export function inFileOrder(chain: Chain, switchRate: number = 0): Chain {
  const known = ordered.get(chain) ?? new Map<number, Chain>();
  const found = known.get(switchRate) ?? remembering(withFileOrder(chain, switchRate));
  ordered.set(chain, known.set(switchRate, found));
  return found;
}

/** Whether a phase can add anything. In a backcross to an inbred line or a doubled haploid, the pedigree settles it. */
export function leavesPhaseOpen({ first, second }: Chain): boolean {
  return new Set(first).size > 1 && new Set(second).size > 1 && first.some((each, state) => each !== second[state]);
}

/** The model must be built on `inFileOrder(chain)`, through every site. */
export function smoothPhased(
  calls: NumberedCalls,
  model: Model,
  chain: Chain,
  row: number,
  switchRate: number,
): Posterior {
  const { sites, recombinationToNext } = model.chromosome;
  const rate = Math.max(LEAST_SWITCH_RATE, switchRate);
  const switching = inFileOrder(chain, rate);
  const { weights, genotypes } = callEvidence(calls, model, row);
  const hidden = genotypes.length / sites.length;
  const transitions = model.transitions.map((transition, site) => {
    const written = phasedGenotype(calls, row, sites[site].marker);
    if (written === null || written >> 8 === (written & 255)) return transition;
    const turned = ((written & 255) << 8) | (written >> 8);
    for (let at = site * hidden; at < (site + 1) * hidden; at++) {
      // Either order of a wrong call is as likely as the other.
      const [agreeing, opposite] = at & 1 ? [turned, written] : [written, turned];
      weights[at] *= genotypes[at] === agreeing ? 1 - rate : genotypes[at] === opposite ? rate : 0.5;
    }
    return site === 0 ? transition : switching.step(recombinationToNext[site - 1]);
  });
  return smooth({ ...model, transitions }, { weights, genotypes });
}
