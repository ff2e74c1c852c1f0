/** Barley lines with trial data, two genes and three traits. The map, the lines and the effects are invented. */
import { standardDeviation } from 'simple-statistics';
import type { GeneticMap } from '../../genome/map.ts';
import type { Random } from '../../genome/random.ts';
import type { Goal } from '../../goal/goal.ts';
import type { Programme } from '../../population/programme.ts';
import type { NoteTable } from '../../population/traits.ts';
import { Field, numberedIds } from '../field.ts';
import { callAt, type CallTable, tabulateCalls } from '../../genome/calls.ts';
import { foundersProgramme } from './founder-records.ts';

const CHROMOSOME_LENGTHS_CM = [140, 160, 170, 125, 190, 135, 165];
const ANCESTORS = 8;
const ANCESTRAL_SEGMENT_CM = 40;
/** Each comes from two of the ancestors, with a loss of yield nearby. */
const GENES = [
  { marker: 'Rust', chromosome: '2', positionCm: 61, ancestors: [0, 1] },
  { marker: 'Mildew', chromosome: '4', positionCm: 88, ancestors: [2, 3] },
];
const DRAG = { atCm: 8, inDeviations: 0.35 };
const TRAITS = [
  { name: 'Yield', unit: 't/ha', mean: 6.2, deviation: 0.5, heritability: 0.6 },
  { name: 'FHB', unit: '%', mean: 22, deviation: 4, heritability: 0.7 },
  { name: 'Height', unit: 'cm', mean: 84, deviation: 6, heritability: 0.85 },
];
const QTL_PER_CHROMOSOME = 9;

export interface BarleyDesign {
  lines: number;
  markers: number;
}

export interface SimulatedBarley {
  /** Its founders are the lines. */
  field: Field;
  programme: Programme;
  goal: Goal;
  /** The index that a plant really has, from genes that no marker lies on. */
  trueIndex: (id: string) => number;
}

export function simulateBarley({ lines, markers }: BarleyDesign, random: Random): SimulatedBarley {
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const spread = (prefix: string, count: number): GeneticMap['entries'] =>
    CHROMOSOME_LENGTHS_CM.flatMap((lengthCm, index) =>
      numberedIds(`${prefix}${index + 1}H`, count).map((marker, at) => ({
        marker,
        chromosome: String(index + 1),
        positionCm: Math.round((100 * lengthCm * (at + random())) / count) / 100,
      })),
    );
  const genes = GENES.map(({ ancestors: _, ...entry }) => entry);
  const drags = genes.map((gene) => ({
    ...gene,
    marker: `qtl ${gene.marker}`,
    positionCm: gene.positionCm + DRAG.atCm,
  }));
  const entries = [...spread('snp', Math.ceil(markers / CHROMOSOME_LENGTHS_CM.length)), ...genes];
  const field = new Field({
    entries: [...entries, ...drags, ...spread('qtl', QTL_PER_CHROMOSOME)],
    mapFunction: 'haldane',
  });
  const ancestors = Array.from({ length: ANCESTORS }, (_, ancestor) =>
    field.markers.map(({ marker }) => {
      const gene = GENES.find((each) => marker.endsWith(each.marker));
      return (gene === undefined ? random() < 0.5 : gene.ancestors.includes(ancestor)) ? 'G' : 'A';
    }),
  );
  for (const id of numberedIds('Line', lines)) {
    let ancestor = 0;
    const alleles = field.markers.map(({ chromosome, positionCm }, at) => {
      const before = field.markers[at - 1];
      const gapCm = before?.chromosome === chromosome ? positionCm - before.positionCm : Infinity;
      if (random() > Math.exp(-gapCm / ANCESTRAL_SEGMENT_CM)) ancestor = Math.floor(ANCESTORS * random());
      return ancestors[ancestor][at];
    });
    field.addFounder(id, alleles);
  }
  const loci = [...field.markers.keys()].filter((at) => field.markers[at].marker.startsWith('qtl'));
  const dosesOf = (id: string): number[] => {
    const [first, second] = field.allelesOf(id);
    return loci.map((at) => +(first[at] === 'G') + +(second[at] === 'G') - 1);
  };
  const valueOf = (effects: number[], doses: number[]): number =>
    doses.reduce((sum, dose, at) => sum + dose * effects[at], 0);
  const doses = field.founderIds.map(dosesOf);
  const effects = TRAITS.map(({ name, deviation }) => {
    const raw = loci.map(normal);
    const scale = deviation / standardDeviation(doses.map((own) => valueOf(raw, own)));
    const drag = name === 'Yield' ? -DRAG.inDeviations * deviation : 0;
    return raw.map((effect, at) => (field.markers[loci[at]].marker.startsWith('qtl ') ? drag : scale * effect));
  });
  const notes: NoteTable = {
    traits: TRAITS.map(({ name, unit }) => ({ name, unit, kind: 'number' })),
    observations: field.founderIds.flatMap((plant, line) =>
      TRAITS.map(({ mean, deviation, heritability }, trait) => {
        const value =
          mean + valueOf(effects[trait], doses[line]) + normal() * deviation * Math.sqrt(1 / heritability - 1);
        return { plant, trait, value: +value.toPrecision(3), row: line + 2 };
      }),
    ),
  };
  const weights = [10, -1];
  const map: GeneticMap = { entries, mapFunction: 'haldane' };
  const founders = foundersProgramme(field);
  const batches = [{ name: 'Lines', table: onMap(founders.batches[0].table, map) }];
  return {
    field,
    programme: { ...founders, batches, map, traits: { notes: [notes], effects: [], higherAlleles: [] } },
    goal: {
      recipient: null,
      donors: [],
      targets: GENES.map(({ marker }) => ({ kind: 'allele', name: marker, marker, allele: 'G' })),
      background: 'none',
      windowCm: 0,
      traits: weights.map((weight, at) => ({ trait: TRAITS[at].name, weight })),
    },
    trueIndex: (id) => {
      const own = dosesOf(id);
      return weights.reduce((sum, weight, at) => sum + weight * valueOf(effects[at], own), 0);
    },
  };
}

/** What a lab would report: no call at the traits' own genes. */
export function onMap(table: CallTable, { entries }: GeneticMap): CallTable {
  const mapped = new Set(entries.map(({ marker }) => marker));
  const kept = [...table.markers.keys()].filter((marker) => mapped.has(table.markers[marker]));
  return tabulateCalls(
    table.samples,
    kept.map((at) => table.markers[at]),
    (sample, at) => callAt(table, sample, kept[at]),
  );
}
