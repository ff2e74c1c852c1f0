/** What a plant of the field really is, worked out from its segments alone and apart from the product's objective. */
import type { Haplotype } from '../../genome/genome.ts';
import type { Field } from '../field.ts';

/** The stretches of a haplotype that do not descend from the recipient, within the chromosome. */
function foreignStretches(field: Field, haplotype: Haplotype, index: number, recipient: string): [number, number][] {
  const { entries, endCm: lastCm } = field.chromosomes[index];
  const stretches: [number, number][] = [];
  let startCm = Math.min(0, entries[0].positionCm);
  for (const { origin, endCm } of haplotype) {
    if (field.founderIds[origin >> 1] !== recipient) {
      const before = stretches.at(-1)?.[1] === startCm ? stretches.pop() : undefined;
      stretches.push([before?.[0] ?? startCm, Math.min(endCm, lastCm)]);
    }
    startCm = endCm;
  }
  return stretches;
}

export function trueRpp(field: Field, id: string, recipient: string): number {
  const lengthCm = field.chromosomes.reduce(
    (sum, { entries, endCm }) => sum + endCm - Math.min(0, entries[0].positionCm),
    0,
  );
  const foreign = field
    .genomeOf(id)
    .flatMap((pair, index) => pair.flatMap((haplotype) => foreignStretches(field, haplotype, index, recipient)));
  return 1 - foreign.reduce((sum, [startCm, endCm]) => sum + endCm - startCm, 0) / (2 * lengthCm);
}

/** How far foreign genome runs on unbroken from a marker, on the haplotype where it runs farther. */
export function trueDrag(
  field: Field,
  id: string,
  recipient: string,
  marker: string,
): { leftCm: number; rightCm: number } {
  const index = field.chromosomes.findIndex(({ entries }) => entries.some((entry) => entry.marker === marker));
  const [{ positionCm }] = field.markers.filter((entry) => entry.marker === marker);
  const haplotypes = field.genomeOf(id)[index];
  const around = haplotypes
    .flatMap((haplotype) => foreignStretches(field, haplotype, index, recipient))
    .filter(([startCm, endCm]) => startCm <= positionCm && positionCm <= endCm);
  return {
    leftCm: Math.max(0, ...around.map(([startCm]) => positionCm - startCm)),
    rightCm: Math.max(0, ...around.map(([, endCm]) => endCm - positionCm)),
  };
}
