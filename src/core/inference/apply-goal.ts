import { InputError } from '../input-error.ts';
import type { OnProgress } from '../progress.ts';
import { type Candidate, type Candidates, knownVersions, type Versions, wordsFor } from '../ranking/candidates.ts';
import { genotypeOf } from './hmm.ts';
import type { Inference } from './infer.ts';
import { NO_ALLELE, type NumberedCalls } from './numbered-calls.ts';
import { NO_MARKER, type SiteChromosome } from './sites.ts';
import { patternOf, setPattern, VersionLister } from './versions.ts';

const NOT_GIVEN = 4;

/** Reads a phased plant's haplotypes straight off its calls; null where a locus has no call, or no marker. */
function givenReader(calls: NumberedCalls, { sites }: SiteChromosome): (row: number) => Versions | null {
  const loci = sites.filter(({ locus }) => locus !== null);
  if (!calls.phased.includes(true) || loci.some(({ marker }) => marker === NO_MARKER)) return () => null;
  const markers = Int32Array.from(loci, ({ marker }) => marker);
  const patterns = loci.map((site) => {
    const { first, second } = calls.markers[site.marker];
    return first.map((allele, code) =>
      second[code] === NO_ALLELE ? NOT_GIVEN : patternOf(site, genotypeOf(allele, second[code])),
    );
  });
  const words = wordsFor(loci.length);
  const { codes } = calls.table;
  return (row) => {
    const haplotypes = new Uint32Array(2 * words);
    const start = row * calls.markers.length;
    for (let locus = 0; locus < markers.length; locus++) {
      const pattern = patterns[locus][codes[start + markers[locus]]];
      if (pattern === NOT_GIVEN) return null;
      setPattern(haplotypes, 0, words, locus, pattern);
    }
    return knownVersions(haplotypes);
  };
}

/** Reduces plants to what the goal asks of them, with the doubt that inference leaves. */
export function applyGoal(inference: Inference, plantIds: string[], onProgress?: OnProgress): Candidates {
  const { calls, chromosomes, effort } = inference;
  const plants = plantIds.map((id): Candidate => ({ id, chromosomes: [] }));
  const mattering = chromosomes.flatMap(({ goal }) =>
    goal === null ? [] : { ...goal, negligible: effort.leastVersion },
  );
  if (mattering.length === 0) throw new InputError({}, 'The goal asks for nothing.', 'Add a target.');
  chromosomes.forEach((chromosome, index) => {
    if (chromosome.goal === null) return;
    const given = givenReader(calls, chromosome);
    const lister = new VersionLister(chromosome.goal, effort);
    plants.forEach((plant, done) => {
      if (done % 256 === 0) onProgress?.((index + done / plants.length) / chromosomes.length, 'Inferring haplotypes');
      const row = calls.rowOf.get(plant.id);
      const known = row !== undefined && calls.phased[row] ? given(row) : null;
      plant.chromosomes.push(known ?? lister.list(inference.onChromosome(index).posteriorOf(plant.id, false)));
    });
  });
  return { chromosomes: mattering, plants };
}
