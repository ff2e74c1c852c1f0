/** Slow, obvious twins of the value of a cross: every line is written out. Bit l of a haplotype is its allele at locus l. */
import { type Draws, type IndexChromosome, type Moments, packPatterns } from '../index-model.ts';

export type Pair = [number, number];

export function gametes({ linkage }: IndexChromosome, [first, second]: Pair): Map<number, number> {
  const found = new Map<number, number>();
  for (let path = 0; path < 2 ** linkage.length; path++) {
    let probability = 1;
    for (let locus = 0; locus < linkage.length; locus++) {
      const r = (1 - linkage[locus]) / 2;
      probability *= ((path ^ (path << 1)) >> locus) & 1 ? r : 1 - r;
    }
    const gamete = (first & ~path) | (second & path);
    found.set(gamete, (found.get(gamete) ?? 0) + probability);
  }
  return found;
}

/** The lines of a cross, after so many selfings of its progeny and a doubling. */
export function linesOf(chromosome: IndexChromosome, one: Pair, other: Pair, selfings: number): Float64Array {
  const count = 2 ** chromosome.linkage.length;
  const ofPlant = Array.from({ length: count * count }, (_, plant) => [
    ...gametes(chromosome, [plant % count, Math.floor(plant / count)]),
  ]);
  let plants = new Float64Array(count * count);
  for (const [a, p] of gametes(chromosome, one))
    for (const [b, q] of gametes(chromosome, other)) plants[a * count + b] += p * q;
  for (let generation = 0; generation < selfings; generation++) {
    const next = new Float64Array(count * count);
    plants.forEach((share, plant) => {
      for (const [a, p] of ofPlant[plant]) for (const [b, q] of ofPlant[plant]) next[a * count + b] += share * p * q;
    });
    plants = next;
  }
  const lines = new Float64Array(count);
  plants.forEach((share, plant) => ofPlant[plant].forEach(([line, p]) => (lines[line] += share * p)));
  return lines;
}

export function momentsOfLines({ effects, needed }: IndexChromosome, lines: Float64Array): Moments {
  const kept = [...lines.keys()].filter((line) => needed.every((locus) => (line >> locus) & 1));
  const value = (line: number): number => effects.reduce((sum, a, locus) => sum + ((line >> locus) & 1 ? a : -a), 0);
  const carrying = kept.reduce((sum, line) => sum + lines[line], 0);
  const average = (of: (line: number) => number): number =>
    kept.reduce((sum, line) => sum + lines[line] * of(line), 0) / carrying;
  const mean = average(value);
  return { carrying, mean, variance: average((line) => (value(line) - mean) ** 2) };
}

export function knownDraws({ effects, needed }: IndexChromosome, [first, second]: Pair): Draws {
  const copies = (locus: number): number => ((first >> locus) & 1) + ((second >> locus) & 1);
  return {
    diplotypes: [
      packPatterns(Array.from(effects, (_, locus) => ((first >> locus) & 1) | (((second >> locus) & 1) << 1))),
    ],
    value: effects.reduce((sum, effect, locus) => sum + effect * (copies(locus) - 1), 0),
    carried: needed.map((locus) => copies(locus) / 2),
  };
}
