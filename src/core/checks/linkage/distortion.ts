import { excludeMarkers } from '../report/actions.ts';
import { alleleName, type AlleleSet, isPair, isSingle, lowestAllele } from '../calls/allele-table.ts';
import { placeText } from '../report/evidence.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { type Finding, findingOf } from '../finding.ts';
import { countOf } from '../../text/numbers.ts';
import { binomialLimit, binomialTwoSided, FALSE_ALARM_RATE } from '../../inference/significance/significance.ts';

/** One marker's genotypes in one family, beside Mendel's ratios. */
export interface Segregation {
  family: GenotypedFamily;
  marker: number;
  classes: { genotype: AlleleSet; observed: number; share: number }[];
  chance: number;
}

function allelesIn(set: AlleleSet): AlleleSet[] {
  return isSingle(set) ? [set, set] : [lowestAllele(set), set ^ lowestAllele(set)];
}

/** After selfing or doubling only the two homozygotes are compared, whose ratio is even after any number of steps. */
function expectedShares({ gametes, descent, parents }: GenotypedFamily, marker: number): Map<AlleleSet, number> {
  const [first, second] = [gametes[0].alleles[marker], gametes[1].alleles[marker]];
  const shares = new Map<AlleleSet, number>();
  if (!gametes[0].certain[marker] || !gametes[1].certain[marker] || (first === second && isSingle(first)))
    return shares;
  if (descent === 'direct') {
    for (const one of allelesIn(first))
      for (const other of allelesIn(second)) shares.set(one | other, (shares.get(one | other) ?? 0) + 0.25);
  } else if (isPair(first | second) && ((isSingle(first) && isSingle(second)) || parents?.[0] === parents?.[1])) {
    for (const allele of allelesIn(first | second)) shares.set(allele, 0.5);
  }
  return shares;
}

/**
 * Tests every marker that should segregate in a family. Those with dominant calls are left out, as they hide a class.
 */
export function segregationOf({ calls }: Material, family: GenotypedFamily, counts: Int32Array): Segregation[] {
  const tested: Segregation[] = [];
  for (let marker = 0; marker < calls.width; marker++) {
    const shares = expectedShares(family, marker);
    if (shares.size < 2) continue;
    const classes = [...shares].map(([genotype, share]) => ({ genotype, share, observed: 0 }));
    let [total, dominant] = [0, 0];
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      const found = classes.find(({ genotype }) => genotype === calls.alleles[slot]);
      if (calls.dominant[slot]) dominant += counts[slot];
      else if (found !== undefined) {
        found.observed += counts[slot];
        total += counts[slot];
      }
    }
    if (dominant > 0.05 * total) continue;
    const least = Math.min(...classes.map(({ observed, share }) => binomialTwoSided(observed, total, share)));
    tested.push({ family, marker, classes, chance: Math.min(1, least * (classes.length === 2 ? 1 : classes.length)) });
  }
  return tested;
}

function lacksAClass({ classes }: Segregation, errorRate: number): boolean {
  const total = classes.reduce((sum, { observed }) => sum + observed, 0);
  return classes.some(({ observed }) => observed <= binomialLimit(total, errorRate, 1e-4));
}

export interface Distortion {
  findings: Finding[];
  /** Markers that alone lack a class, which is what a wrong call in a parent looks like. */
  unsegregating: Segregation[];
}

/** One note for each family and chromosome, since linked markers are distorted together. */
export function distortionOf(material: Material, tested: Segregation[]): Distortion {
  const { calls, population, errorRate } = material;
  const threshold = FALSE_ALARM_RATE / Math.max(1, tested.length);
  const chromosomeOf = ({ marker }: Segregation): number =>
    population.chromosomes.findIndex(({ endMarker }) => marker < endMarker);
  const isAlone = (index: number): boolean =>
    [tested[index - 1], tested[index + 1]].every(
      (other) =>
        other?.family !== tested[index].family ||
        chromosomeOf(other) !== chromosomeOf(tested[index]) ||
        other.chance > 0.01 ||
        lacksAClass(other, errorRate),
    );
  const [distorted, unsegregating]: Segregation[][] = [[], []];
  tested.forEach((each, index) => {
    if (each.chance <= threshold)
      (lacksAClass(each, errorRate) && isAlone(index) ? unsegregating : distorted).push(each);
  });
  const genotypeText = (marker: number, set: AlleleSet): string =>
    allelesIn(set)
      .map((bit) => alleleName(calls, marker, bit))
      .join('/');
  const findings = [...Map.groupBy(distorted, (each) => each.family)].flatMap(([family, ofFamily]) =>
    [...Map.groupBy(ofFamily, chromosomeOf)].map(([index, group]) => {
      const chromosome = population.chromosomes[index].name;
      const markers = group.map(({ marker }) => calls.table.markers[marker]);
      const single = markers.length === 1;
      return findingOf('distorted-markers', [...family.key, chromosome], {
        title: `${single ? `${markers[0]} on chromosome ${chromosome} is` : `${countOf(markers.length, 'marker')} on chromosome ${chromosome} are`} distorted in ${family.name}`,
        explanation:
          'The genotypes are further from Mendel’s ratios than chance explains. A run of markers points to selection, ' +
          'yours or nature’s, and a target there may need more seed. A marker on its own points to the assay.',
        markers,
        evidence: {
          caption: 'Plants with each genotype',
          columns: ['Marker', 'Place', 'Genotypes', 'Observed', 'Expected'],
          rows: group.map(({ marker, classes }) => {
            const total = classes.reduce((sum, { observed }) => sum + observed, 0);
            const joined = (text: (each: (typeof classes)[number]) => string | number): string =>
              classes.map(text).join(' : ');
            return [
              calls.table.markers[marker],
              placeText(material, marker),
              joined(({ genotype }) => genotypeText(marker, genotype)),
              joined(({ observed }) => observed),
              joined(({ share }) => Math.round(share * total)),
            ];
          }),
        },
        actions: [excludeMarkers(markers)],
      });
    }),
  );
  return { findings, unsegregating };
}
