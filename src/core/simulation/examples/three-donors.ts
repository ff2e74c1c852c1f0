/**
 * Three genes from three donors go into one rice line, with genotyping in stages. The map and the lines are invented.
 */
import type { GeneticMap } from '../../genome/map.ts';
import type { Goal } from '../../goal/goal.ts';
import type { Programme } from '../../population/programme.ts';
import { Field, numberedIds } from '../field.ts';
import type { Random } from '../../genome/random.ts';
import { StagedProgramme } from './staged-programme.ts';

const CHROMOSOME_LENGTHS_CM = [180, 158, 166, 130, 122, 124, 118, 121, 94, 84, 118, 110];
const RECIPIENT = 'Elite';
const GENES = [
  { marker: 'Blast', donor: 'BlastDonor', chromosome: '6', positionCm: 57 },
  { marker: 'Submergence', donor: 'FloodDonor', chromosome: '9', positionCm: 31 },
  { marker: 'Blight', donor: 'BlightDonor', chromosome: '11', positionCm: 83 },
];
/** The share of SNPs at which a donor differs from the recipient. */
const POLYMORPHIC = 0.7;

function riceMap(spacingCm: number, random: Random): GeneticMap {
  const snps = CHROMOSOME_LENGTHS_CM.flatMap((lengthCm, index) =>
    Array.from({ length: Math.round(lengthCm / spacingCm) }, (_, snp) => ({
      marker: `snp${String(index + 1).padStart(2, '0')}_${String(snp + 1).padStart(3, '0')}`,
      chromosome: String(index + 1),
      positionCm: Math.round(100 * spacingCm * (snp + 0.1 + 0.8 * random())) / 100,
    })),
  );
  const genes = GENES.map(({ marker, chromosome, positionCm }) => ({ marker, chromosome, positionCm }));
  return { entries: [...snps, ...genes], mapFunction: 'haldane' };
}

/** The four founders, with a SNP about every `spacingCm` and a marker in each gene. */
export function threeDonorField(spacingCm: number, random: Random): { field: Field; goal: Goal } {
  const field = new Field(riceMap(spacingCm, random));
  field.addFounder(RECIPIENT, new Array<string>(field.markers.length).fill('A'));
  for (const gene of GENES) {
    const differs = (marker: string): boolean =>
      marker.startsWith('snp') ? random() < POLYMORPHIC : marker === gene.marker;
    field.addFounder(
      gene.donor,
      field.markers.map(({ marker }) => (differs(marker) ? 'G' : 'A')),
    );
  }
  const goal: Goal = {
    recipient: RECIPIENT,
    donors: GENES.map(({ donor }) => donor),
    targets: GENES.map(({ marker, donor }) => ({ kind: 'source', name: marker, marker, sources: [donor] })),
    background: 'all',
    windowCm: 10,
    minRpp: 0.95,
  };
  return { field, goal };
}

/** One generation has had both stages. The next has had its first, and waits for the order of the panel. */
export function threeDonorProgramme(random: Random): { programme: Programme; goal: Goal } {
  const { field, goal } = threeDonorField(10, random);
  const records = new StagedProgramme(field, goal, { errorRate: 0.003, missingRate: 0.02 }, random);
  const [first, second, third] = GENES.map(
    ({ marker, donor }) => field.cross(RECIPIENT, donor, [`F1-${marker}`], random)[0],
  );
  field.cross(first, second, numberedIds('G2-1', 120), random);
  field.cross(third, RECIPIENT, numberedIds('G2-2', 60), random);
  records.send(records.order(), 'G2');
  const panel = records.order();
  records.send(panel, 'G2 panel');
  const [{ parent1, parent2 }] = records.bestAmong(panel.plants);
  field.cross(parent1, parent2, numberedIds('G3-1', 300), random);
  records.send(records.order(), 'G3');
  return { programme: records.programme(), goal };
}
