import type { Goal } from '../../goal/goal.ts';
import { chromosomesOf, type GeneticMap, recombinationOf } from '../../genome/map.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { knownDiplotypes } from '../../genome/diplotypes.ts';
import { wordsFor } from '../../genome/bits.ts';
import { Field } from '../field.ts';

/** A field of up to four inbred founders that differ at every marker. */
export function inbredField(map: GeneticMap, founders: string[]): Field {
  const field = new Field(map);
  founders.forEach((id, index) => field.addFounder(id, new Array<string>(field.markers.length).fill('AGCT'[index])));
  return field;
}

/** The plants as they truly are, by descent: a target's marker from its source, and every other from the recipient. */
export function trueCandidates(field: Field, goal: Goal, ids: string[]): Candidates {
  const sourcesOf = new Map(
    goal.targets.flatMap((target) => (target.kind === 'source' ? [[target.marker, target.sources]] : [])),
  );
  const chromosomes = chromosomesOf(field.map).map(({ name, entries }) => {
    const loci = entries.map(({ marker, positionCm }) => ({
      name: marker,
      chromosome: name,
      positionCm,
      target: sourcesOf.has(marker) ? marker : null,
    }));
    const recombinationToNext = Float64Array.from(loci.slice(1), ({ positionCm }, at) =>
      recombinationOf(positionCm - loci[at].positionCm, field.map.mapFunction),
    );
    return { name, loci, recombinationToNext, pipeMemoryToNext: recombinationToNext.map((r) => (1 - r) * (1 - 2 * r)) };
  });
  const plants = ids.map((id) => {
    const origins = field.originsOf(id);
    let marker = 0;
    const diplotypes = chromosomes.map(({ loci }) => {
      const words = wordsFor(loci.length);
      const haplotypes = new Uint32Array(2 * words);
      for (let locus = 0; locus < loci.length; locus++, marker++) {
        const wanted = sourcesOf.get(loci[locus].name) ?? [goal.recipient];
        for (const side of [0, 1]) {
          const founder = field.founderIds[origins[side][marker] >> 1];
          haplotypes[side * words + (locus >> 5)] |= +wanted.includes(founder) << locus;
        }
      }
      return knownDiplotypes(haplotypes);
    });
    return { id, chromosomes: diplotypes };
  });
  return { chromosomes, plants };
}
