import { recombinationOf } from '../../genome/map.ts';
import { excludePlants } from '../report/actions.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { type Finding, findingOf } from '../finding.ts';
import { NO_DOSE, type LinkageGroup } from './linkage-groups.ts';
import { countOf } from '../../text/numbers.ts';
import { alarmThreshold, median, poissonExcess } from '../../inference/significance/significance.ts';
import { testedAlike, testedAtLeast } from '../calls/coverage.ts';
import { isSingle } from '../calls/allele-table.ts';

export interface PlantCrossovers {
  row: number;
  family: GenotypedFamily;
  /** Changes of dose that the next marker bears out. */
  crossovers: number;
  /** Calls that differ from those on both sides: two close crossovers, or more often an error. */
  singletons: number;
  /** The sum of the two in a typical sib that was tested as widely; null if too few were. */
  typical: number | null;
}

/** A singleton is a call that differs from two equal calls beside it. */
export interface Singletons {
  marker: number;
  lone: number;
  compared: number;
  /** How many errors and double crossovers would leave. */
  expected: number;
}

const FEWEST_SIBS_COMPARED = 6;

/** Walks each plant along the oriented groups, holding back a changed dose until the next call confirms it. */
export function crossoversOf(
  { coverage }: Material,
  family: GenotypedFamily,
  groups: LinkageGroup[],
): PlantCrossovers[] {
  const plants = family.rows.length;
  const [crossovers, singletons] = [new Int32Array(plants), new Int32Array(plants)];
  for (const { doses } of groups) {
    const [settled, pending] = [new Int8Array(plants).fill(NO_DOSE), new Int8Array(plants).fill(NO_DOSE)];
    for (const column of doses) {
      for (let plant = 0; plant < plants; plant++) {
        const dose = column[plant];
        if (dose === pending[plant] ? dose === settled[plant] : dose === NO_DOSE) continue;
        if (settled[plant] === NO_DOSE) settled[plant] = dose;
        else if (pending[plant] !== settled[plant]) {
          if (dose === settled[plant]) singletons[plant]++;
          else {
            crossovers[plant]++;
            settled[plant] = pending[plant];
          }
        }
        pending[plant] = dose;
      }
    }
    for (let plant = 0; plant < plants; plant++) if (pending[plant] !== settled[plant]) crossovers[plant]++;
  }
  const switches = new Map(family.rows.map((row, plant) => [row, crossovers[plant] + singletons[plant]]));
  const typicalAt = (count: number): number | null => {
    const sibs = [testedAlike, testedAtLeast]
      .map((among) => among(coverage, family.rows, count))
      .find((rows) => rows.length >= FEWEST_SIBS_COMPARED);
    return sibs === undefined ? null : median(sibs.map((row) => switches.get(row) ?? 0));
  };
  const typical = new Map([...new Set(family.rows.map((row) => coverage.counts[row]))].map((n) => [n, typicalAt(n)]));
  return family.rows.map((row, plant) => ({
    row,
    family,
    crossovers: crossovers[plant],
    singletons: singletons[plant],
    typical: typical.get(coverage.counts[row]) ?? null,
  }));
}

/** Selfing and earlier generations add crossovers: up to about this many times a single meiosis's. */
const MAP_EXPANSION = 3;

/** For each marker between two others, the plants whose call there differs from two equal calls beside it. */
export function singletonsOf(
  { population, errorRate }: Material,
  family: GenotypedFamily,
  { markers, doses }: LinkageGroup,
  inChosen: Uint8Array,
): Singletons[] {
  // Where the parents are not known the plants may be of several families, with crossovers of their own in common.
  const isKnown = ({ marker }: Singletons): boolean => family.gametes.every(({ certain }) => certain[marker] === 1);
  // Plants go on to the panel for being recombinant around a gene, which then differs from its new neighbours.
  const wasSelectedOn = (before: number): boolean =>
    inChosen[markers[before + 1]] < Math.max(inChosen[markers[before]], inChosen[markers[before + 2]]);
  // Three wrong calls among a second stage's plants can pass for segregation.
  const segregates = ({ marker }: Singletons): boolean =>
    !isSingle(family.gametes[0].alleles[marker] | family.gametes[1].alleles[marker]);
  const recombination = (from: number, to: number): number =>
    // Maps put markers at one position that do recombine now and then.
    recombinationOf(
      MAP_EXPANSION * (2 + population.markers[to].positionCm - population.markers[from].positionCm),
      'haldane',
    );
  return markers
    .slice(1, -1)
    .map((marker, index) => {
      const [before, own, after] = [doses[index], doses[index + 1], doses[index + 2]];
      let [compared, lone] = [0, 0];
      for (let plant = 0; plant < own.length; plant++) {
        const counts = +(before[plant] === after[plant]) & +((before[plant] | own[plant]) >= 0);
        compared += counts;
        lone += counts & +(own[plant] !== before[plant]);
      }
      const [left, right] = [recombination(markers[index], marker), recombination(marker, markers[index + 2])];
      const double = (left * right) / (left * right + (1 - left) * (1 - right));
      return { marker, lone, compared, expected: compared * Math.min(0.75, 2 * errorRate + 1.5 * double) };
    })
    .filter(
      (each, index) => isKnown(each) && (segregates(each) || inChosen[each.marker] === 0) && !wasSelectedOn(index),
    );
}

/** Sibs differ more than a Poisson count does, since they inherit old crossovers in blocks and vary in DNA quality. */
const ALLOWANCE = 1.3;

export function crossoverFindings({ calls }: Material, plants: PlantCrossovers[]): Finding[] {
  const chances = plants.map(({ crossovers, singletons, typical }) =>
    typical === null ? 1 : poissonExcess(crossovers + singletons, ALLOWANCE * (typical + 1)),
  );
  const threshold = alarmThreshold(chances);
  return plants
    .filter((_, index) => chances[index] <= threshold)
    .map(({ row, crossovers, singletons, typical }) => {
      const id = calls.table.samples[row];
      return findingOf('many-crossovers', [id], {
        title: `${id} needs too many crossovers`,
        explanation:
          `Its calls switch haplotype ${countOf(crossovers + singletons, 'time')}, against ${typical} in a typical sib. ` +
          `${singletons} of the switches rest on a single call. Poor or mixed DNA looks like this, and so does a plant ` +
          'of another family. Its rare recombinants are not to be trusted.',
        plants: [id],
        actions: [excludePlants([id])],
      });
    });
}
