/** The map and goals of the two experiments in Han, Cameron, Wang and Beavis (2017), Genetics. */
import type { Goal } from '../../goal/goal.ts';
import { type GeneticMap, haldaneDistanceCm } from '../../genome/map.ts';

/** Table 1: a row for each chromosome. */
const RECOMBINATION_TO_NEXT = [
  [0.2725, 0.2649, 0.2148, 0.1262, 0.2705, 0.1776, 0.1169, 0.313, 0.292],
  [0.2075, 0.1957, 0.0692, 0.1004, 0.157, 0.0768, 0.2814, 0.0649],
  [0.0569, 0.0759, 0.1452, 0.1037, 0.3078, 0.1434, 0.0616, 0.3016, 0.3266, 0.1463],
  [0.086, 0.1362, 0.1983, 0.0874, 0.2009, 0.2371, 0.0739, 0.0391, 0.0989],
  [0.1414, 0.1693, 0.0285, 0.0875, 0.267, 0.0097, 0.3096, 0.2434, 0.1629],
  [0.0791, 0.1529, 0.321, 0.1823, 0.1737, 0.0772, 0.163, 0.208, 0.2264, 0.1318, 0.1225],
  [0.0126, 0.2951, 0.3044, 0.2654, 0.0329, 0.0873, 0.1118, 0.2266, 0.0455, 0.2404],
  [0.2179, 0.1647, 0.2597, 0.2383, 0.3012, 0.297, 0.1114],
  [0.0659, 0.0102, 0.248, 0.1667, 0.16, 0.3016, 0.2033, 0.2059, 0.2865, 0.2685],
  [0.061, 0.08, 0.2955, 0.0096, 0.1633, 0.056, 0.3262],
];

// prettier-ignore
const TARGET_MARKERS = {
  7: ['C1Q4', 'C1Q6', 'C2Q9', 'C3Q1', 'C5Q4', 'C6Q3', 'C6Q8'],
  20: [
    'C1Q5', 'C1Q10', 'C2Q4', 'C2Q9', 'C3Q5', 'C3Q10', 'C4Q3', 'C4Q8', 'C5Q3', 'C5Q8',
    'C6Q2', 'C6Q7', 'C6Q12', 'C7Q5', 'C7Q9', 'C8Q3', 'C8Q8', 'C9Q5', 'C9Q9', 'C10Q3',
  ],
};

export function paperMap(): GeneticMap {
  const entries = RECOMBINATION_TO_NEXT.flatMap((toNext, index) => {
    let positionCm = 0;
    return [0, ...toNext].map((fromLast, locus) => ({
      marker: `C${index + 1}Q${locus + 1}`,
      chromosome: String(index + 1),
      positionCm: (positionCm += haldaneDistanceCm(fromLast)),
    }));
  });
  return { entries, mapFunction: 'haldane' };
}

/** One donor's allele at the given markers, and the recipient's everywhere else. */
export function donorGoal(markers: string[]): Goal {
  return {
    recipient: 'Recipient',
    donors: ['Donor'],
    targets: markers.map((marker) => ({ kind: 'source', name: marker, marker, sources: ['Donor'] })),
    background: 'all',
    windowCm: 0,
  };
}

export function paperGoal(targets: 7 | 20): Goal {
  return donorGoal(TARGET_MARKERS[targets]);
}
