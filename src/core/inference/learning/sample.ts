/** Inference on a few plants and markers, from which the lab and the map are judged before the whole is inferred. */
import { ChromosomeInference } from '../families/chromosome-inference.ts';
import type { PedigreeModel } from '../families/pedigree-model.ts';
import type { Chain } from '../hmm/chain.ts';
import { linkSites, type Site } from '../sites.ts';

/** The sites must be in order. Parents are inferred when first needed, from their progeny among the given rows. */
export function inferSample(model: PedigreeModel, sites: Site[], rows: ReadonlySet<number>): ChromosomeInference {
  const chromosomes = [linkSites('', sites, model.population.mapFunction)];
  const effort = { ...model.effort, configurations: 2, leastConfiguration: 1e-3 };
  return new ChromosomeInference(
    { ...model, chromosomes, effort },
    0,
    { families: new Map(), parents: new Map() },
    rows,
  );
}

/** The likeliest haplotypes that a plant's chain copies. */
export function likeliestAncestors(on: ChromosomeInference, id: string): Uint8Array[] {
  return on.parentsOf(id).configurations[0].ancestralHaplotypes;
}

/** One plant's calls along a chromosome, each reduced to a small number for each state of its chain. */
export interface Track {
  chain: Chain;
  /** Onto each call. The first is across an unlinked interval, which leaves the chain as it starts. */
  transitions: Float64Array[];
  /** At `call * states + state`: an index into a list of likelihoods. */
  outcomes: Uint8Array;
}

/** The forward equations. They leave P(state | the calls so far) in `forward`, and return the log likelihood. */
export function forwardEquations(
  { chain, transitions, outcomes }: Track,
  likelihoods: number[],
  forward: Float64Array,
): number {
  const { start } = chain;
  const states = start.length;
  let log = 0;
  let product = 1;
  for (let call = 0, at = 0; call < transitions.length; call++, at += states) {
    const transition = transitions[call];
    let total = 0;
    for (let to = 0; to < states; to++) {
      let sum = call === 0 ? start[to] : 0;
      if (call > 0)
        for (let from = 0; from < states; from++) sum += forward[at - states + from] * transition[from * states + to];
      total += forward[at + to] = sum * likelihoods[outcomes[at + to]];
    }
    for (let to = 0; to < states; to++) forward[at + to] /= total;
    product *= total;
    if (product > 1e-200) continue;
    log += Math.log(product);
    product = 1;
  }
  return log + Math.log(product);
}

/** Turns what `forwardEquations` left into P(state | all the calls), in place. */
export function smoothBack({ chain, transitions }: Track, forward: Float64Array): void {
  const states = chain.start.length;
  const lift = new Array<number>(states);
  for (let call = transitions.length - 1, at = (call - 1) * states; call > 0; call--, at -= states) {
    const transition = transitions[call];
    for (let to = 0; to < states; to++) {
      let foreseen = 0;
      for (let from = 0; from < states; from++) foreseen += forward[at + from] * transition[from * states + to];
      lift[to] = foreseen > 0 ? forward[at + states + to] / foreseen : 0;
    }
    for (let from = 0; from < states; from++) {
      let sum = 0;
      for (let to = 0; to < states; to++) sum += transition[from * states + to] * lift[to];
      forward[at + from] *= sum;
    }
  }
}
