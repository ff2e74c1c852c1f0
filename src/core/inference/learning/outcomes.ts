/** All that the error rates need to know of a call: how it stands to a true genotype. */
import type { ErrorRates } from '../../population/error-rates.ts';
import type { Chain } from '../hmm/chain.ts';
import { callLikelihood, codeAt, type MarkerAlleles, type NumberedCalls } from '../numbered-calls.ts';
import type { Site } from '../sites.ts';

/** A call with two alleles, against a homozygote or a heterozygote. `HALF` is the homozygote of one of its alleles. */
export const [RIGHT_HOMOZYGOTE, WRONG_HOMOZYGOTE, RIGHT_HETEROZYGOTE, HALF_HETEROZYGOTE, WRONG_HETEROZYGOTE] = [
  0, 1, 2, 3, 4,
];

/** By call and state, at some of the sites. */
export function outcomesOf(
  calls: NumberedCalls,
  row: number,
  sites: Site[],
  called: number[],
  chain: Chain,
  ancestors: Uint8Array[],
): Uint8Array {
  const states = chain.start.length;
  const outcomes = new Uint8Array(called.length * states);
  called.forEach((site, call) => {
    const { marker } = sites[site];
    const code = codeAt(calls, row, marker);
    const [one, other] = [calls.markers[marker].first[code], calls.markers[marker].second[code]];
    for (let state = 0; state < states; state++) {
      const a = ancestors[chain.first[state]][site];
      const b = ancestors[chain.second[state]][site];
      const isRight = (a === one && b === other) || (a === other && b === one);
      if (a === b) outcomes[call * states + state] = isRight ? RIGHT_HOMOZYGOTE : WRONG_HOMOZYGOTE;
      else if (isRight) outcomes[call * states + state] = RIGHT_HETEROZYGOTE;
      else
        outcomes[call * states + state] =
          one === other && (a === one || b === one) ? HALF_HETEROZYGOTE : WRONG_HETEROZYGOTE;
    }
  });
  return outcomes;
}

const SNP: MarkerAlleles = { names: ['A', 'B'], first: [-1, 0, 0, 1], second: [-1, 0, 1, 1], copies: [] };
const [AA, AB] = [1, 2];

/** By outcome, as at a marker with two alleles. */
export function likelihoodsOfOutcomes(rates: ErrorRates): number[] {
  const wrong = callLikelihood(SNP, AB, 0, 0, rates);
  return [
    callLikelihood(SNP, AA, 0, 0, rates),
    wrong,
    callLikelihood(SNP, AB, 0, 1, rates),
    callLikelihood(SNP, AA, 0, 1, rates),
    wrong,
  ];
}
