/** Programmes with more than two founders, as a breeder would bring them: a map, biallelic calls and a goal. */
import type { GeneticMap } from '../../genome/map.ts';
import type { Goal } from '../../goal/goal.ts';
import { Field } from '../field.ts';
import { seededRandom } from '../../genome/random.ts';

export interface StackingProblem {
  /** Holds the founders. */
  field: Field;
  goal: Goal;
}

function geneTargets(markers: string[]): Goal['targets'] {
  return markers.map((marker) => ({ kind: 'allele', name: marker, marker, allele: 'G' }));
}

/**
 * Inbreds P1, P2... with one gene each and no recipient. Takes the genes' positions in cM, chromosome by chromosome.
 */
export function oneGeneEach(positions: number[][]): StackingProblem {
  const entries = positions
    .flatMap((own, index) => own.map((positionCm) => ({ chromosome: String(index + 1), positionCm })))
    .map((place, gene) => ({ marker: `Gene${gene + 1}`, ...place }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  const genes = entries.map(({ marker }) => marker);
  genes.forEach((gene, at) =>
    field.addFounder(
      `P${at + 1}`,
      genes.map((each) => (each === gene ? 'G' : 'A')),
    ),
  );
  const goal: Goal = { recipient: null, donors: [], targets: geneTargets(genes), background: 'none', windowCm: 0 };
  return { field, goal };
}

export interface DonorLayout {
  chromosomes: number;
  lengthCm: number;
  spacingCm: number;
  /** One for each donor: its gene's chromosome, from 1, and position. */
  genes: [number, number][];
  /** The share of background markers at which a donor differs from the elite line. */
  polymorphism: number;
  minRpp: number | null;
}

export const THREE_DONORS: DonorLayout = {
  chromosomes: 10,
  lengthCm: 120,
  spacingCm: 10,
  genes: [
    [1, 45],
    [4, 65],
    [7, 35],
  ],
  polymorphism: 1,
  minRpp: 0.92,
};

/** The line Elite, and donors D1, D2... of one gene each, with 10 cM of drag allowed. */
export function eliteAndDonors(layout: DonorLayout): StackingProblem {
  const { chromosomes, lengthCm, spacingCm, genes, polymorphism, minRpp } = layout;
  const geneEntries = genes.map(([chromosome, positionCm], at) => ({
    marker: `Gene${at + 1}`,
    chromosome: String(chromosome),
    positionCm,
  }));
  const background = Array.from({ length: chromosomes }, (_, index) =>
    Array.from({ length: Math.floor(lengthCm / spacingCm) + 1 }, (_, at) => ({
      marker: `c${index + 1}m${at + 1}`,
      chromosome: String(index + 1),
      positionCm: at * spacingCm,
    })),
  );
  const map: GeneticMap = { entries: [...background.flat(), ...geneEntries], mapFunction: 'haldane' };
  const field = new Field(map);
  const names = geneEntries.map(({ marker }) => marker);
  const random = seededRandom(chromosomes, genes.length);
  field.addFounder(
    'Elite',
    field.markers.map(() => 'A'),
  );
  names.forEach((gene, at) => {
    const differs = (marker: string): boolean => (names.includes(marker) ? marker === gene : random() < polymorphism);
    field.addFounder(
      `D${at + 1}`,
      field.markers.map(({ marker }) => (differs(marker) ? 'G' : 'A')),
    );
  });
  const donors = field.founderIds.slice(1);
  return {
    field,
    goal: { recipient: 'Elite', donors, targets: geneTargets(names), background: 'all', windowCm: 10, minRpp },
  };
}
