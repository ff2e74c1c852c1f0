import { type Candidate, type Candidates, knownDiplotypes, type Diplotypes } from '../candidates/candidates.ts';
import type { Meiosis } from './meiosis.ts';
import { type Mating, type SimulatedGeneration, type Start, stockOf } from './generation.ts';
import { drawIndex, type Random } from '../genome/random.ts';
import { fastestMeiosis } from './sparse-meiosis.ts';

interface KnownPlant {
  genome: Uint32Array;
  /** Views of `genome`. */
  candidate: Candidate;
}

/** Full sibs share their doubt about the parents, so each configuration is drawn once and kept in `configurations`. */
function drawDiplotype(
  { probabilities, shared }: Diplotypes,
  configurations: Map<Float64Array, number>,
  random: Random,
): number {
  if (probabilities.length === 1) return 0;
  if (shared === undefined) return drawIndex(probabilities, random);
  const { configurationProbabilities, givenConfiguration } = shared;
  const drawn = configurations.get(configurationProbabilities) ?? drawIndex(configurationProbabilities, random);
  configurations.set(configurationProbabilities, drawn);
  return drawIndex(
    probabilities.map((_, diplotype) => givenConfiguration[diplotype * configurationProbabilities.length + drawn]),
    random,
  );
}

/**
 * The paper's setting: the breeder sees the true haplotypes of every simulated plant. The starting plants alone keep
 * their uncertainty: each run draws what they truly are, and the first crosses are chosen without knowing it.
 */
export class KnownGeneration implements SimulatedGeneration {
  genomes: Uint32Array[] = [];
  private seen: Candidates;
  private readonly start: Start;
  private readonly meiosis: Meiosis;
  private readonly starters: KnownPlant[];
  /** Two beds that generations take in turn. Making the views anew would cost more than the meioses do. */
  private beds: KnownPlant[][] = [[], []];

  constructor(start: Start) {
    this.start = start;
    this.seen = start.candidates;
    this.meiosis = fastestMeiosis(start.candidates.chromosomes.map(({ recombinationToNext }) => recombinationToNext));
    this.starters = start.candidates.plants.map(({ id }) => this.newPlant(id));
  }

  restart(random: Random): SimulatedGeneration {
    this.seen = this.start.candidates;
    this.genomes = this.starters.map(({ genome }) => genome);
    this.meiosis.chromosomes.forEach(({ start, words }, index) => {
      const configurations = new Map<Float64Array, number>();
      this.seen.plants.forEach(({ chromosomes }, plant) => {
        const from = 2 * words * drawDiplotype(chromosomes[index], configurations, random);
        for (let word = 0; word < 2 * words; word++) {
          this.genomes[plant][start + word] = chromosomes[index].haplotypes[from + word];
        }
      });
    });
    return this;
  }

  candidates(): Candidates {
    return this.seen;
  }

  grow(matings: Mating[], random: Random): void {
    const [bed] = this.beds.reverse();
    const plants: KnownPlant[] = [];
    for (const { first, second, seeds, doubled } of matings) {
      for (let seed = 0; seed < seeds; seed++) {
        const plant = (bed[plants.length] ??= this.newPlant(String(plants.length + 1)));
        plants.push(plant);
        if (doubled) this.meiosis.doubledGamete(this.genomes[first], plant.genome, random);
        else {
          this.meiosis.gamete(this.genomes[first], plant.genome, 0, random);
          this.meiosis.gamete(this.genomes[second], plant.genome, 1, random);
        }
      }
    }
    plants.push(...this.starters.slice(this.starters.length - stockOf(this.start)));
    this.genomes = plants.map(({ genome }) => genome);
    this.seen = { chromosomes: this.seen.chromosomes, plants: plants.map(({ candidate }) => candidate) };
  }

  retest(): number {
    return 0;
  }

  private newPlant(id: string): KnownPlant {
    const genome = new Uint32Array(this.meiosis.genomeWords);
    const chromosomes = this.meiosis.chromosomes.map(({ start, words }) =>
      knownDiplotypes(genome.subarray(start, start + 2 * words)),
    );
    return { genome, candidate: { id, chromosomes } };
  }
}
