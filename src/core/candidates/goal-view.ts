import type { Posterior } from '../inference/hmm/smoothing.ts';
import { setPattern } from '../genome/diplotypes.ts';
import { patternOf } from '../objective/goal-sites.ts';
import type { GoalSite } from '../objective/marked-site.ts';

/** A posterior's genotypes as the goal sees them. Sibs share one. */
export interface GoalView {
  genotypes: Uint16Array;
  /** For each step, up to the last that matters: its locus, or −1. */
  loci: number[];
  patterns: Uint8Array;
  /** The loci that the model does not step through, and which are the same in every diplotype. */
  settled: Uint32Array;
}

export function viewOf({ model, genotypes }: Posterior, sites: GoalSite[], words: number): GoalView {
  const hidden = model.configurations.length * model.chain.start.length;
  const view: GoalView = {
    genotypes,
    loci: [],
    patterns: new Uint8Array(genotypes.length),
    settled: new Uint32Array(2 * words),
  };
  let locus = 0;
  sites.forEach((site, index) => {
    const step = view.loci.length;
    if (model.steps[step] === index) {
      view.loci.push(site.locus === null ? -1 : locus);
      for (let at = step * hidden; at < (step + 1) * hidden; at++) view.patterns[at] = patternOf(site, genotypes[at]);
    } else if (site.locus !== null) {
      setPattern(
        view.settled,
        0,
        words,
        locus,
        site.desirable.includes(model.configurations[0].ancestralHaplotypes[0][index]) ? 3 : 0,
      );
    }
    if (site.locus !== null) locus++;
  });
  view.loci.length = view.loci.findLastIndex((each) => each >= 0) + 1;
  return view;
}
