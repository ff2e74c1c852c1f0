/** How often the data checks raise a false alarm, and how often they find a planted fault. */
import type { Call } from '../src/core/genome/calls.ts';
import type { Programme } from '../src/core/population/programme.ts';
import type { Finding } from '../src/core/checks/finding.ts';
import { runChecks } from '../src/core/checks/run-checks.ts';
import { Breeder, DESIGNS, GOAL } from '../src/core/checks/testing/breeder.ts';
import { report } from './support/measure.ts';
import { type Arrival, inStages } from '../src/core/checks/testing/in-stages.ts';

const SEEDS = Array.from({ length: 100 }, (_, index) => 2000 + index);
const PLANTS = 96;
const PANEL_PLANTS = 24;

/** Every plant at every marker, or in stages. F1s are never staged. */
const WAYS: (Arrival | 'whole')[] = ['whole', 'own file', 'one sheet', 'not yet'];

/** A fault is planted in a plant that goes on to the panel, since the others are thrown away. */
function genotyped(breeder: Breeder, programme: Programme, way: Arrival | 'whole', sent: string[] = []): Programme {
  return way === 'whole' ? programme : inStages(breeder, programme, { arrival: way, panelPlants: PANEL_PLANTS, sent });
}

function casesOf(designs: string[], ways: typeof WAYS): { design: string; way: Arrival | 'whole'; label: string }[] {
  return designs.flatMap((design) =>
    (design === 'F1s' ? WAYS.slice(0, 1) : ways).map((way) => ({
      design,
      way,
      label: way === 'whole' ? design : `${design} in stages (panel: ${way})`,
    })),
  );
}

function alarmsOf(programme: Programme): Finding[] {
  return runChecks(programme, GOAL).findings.filter(({ severity }) => severity === 'alarm');
}

for (const { design, way, label } of casesOf(Object.keys(DESIGNS), WAYS)) {
  let [withPedigree, without] = [0, 0];
  for (const seed of SEEDS) {
    const breeder = new Breeder(seed);
    const programme = genotyped(breeder, breeder.programme(DESIGNS[design](breeder, PLANTS)), way);
    if (alarmsOf(programme).length > 0) withPedigree++;
    if (alarmsOf({ ...programme, pedigree: [] }).length > 0) without++;
  }
  report(`Sound ${label}, of ${SEEDS.length} with an alarm`, `${withPedigree}; ${without} with no pedigree`);
}

/** Puts something else under the label of `id`, whose stated parents are given, and returns its true parents. */
type Fault = (breeder: Breeder, id: string, stated: string[], plants: string[]) => string[] | null;

function crossInstead(breeder: Breeder, id: string, first: string, second: string): string[] {
  breeder.plants.set(id, breeder.progeny(first, second));
  return [first, second];
}

const self: Fault = (breeder, id, [mother]) => crossInstead(breeder, id, mother, mother);
const outcross: Fault = (breeder, id, [mother]) => crossInstead(breeder, id, mother, 'Stray');
const swap: Fault = (breeder, id) => crossInstead(breeder, id, breeder.pedigree.at(-1)?.parent1 ?? '', 'RP');
const duplicate: Fault = (breeder, id, _stated, plants) => {
  breeder.plants.set(id, breeder.get(plants[1]));
  return null;
};

const PLANTED: [string, Fault, string[]][] = [
  ['Self', self, ['F1s', 'BC1', 'selected BC2', 'selected BC4']],
  ['Outcross', outcross, ['F1s', 'BC1', 'F2', 'selected BC4']],
  ['Swap', swap, ['selected BC2', 'selected BC4']],
  ['Duplicate', duplicate, ['BC1', 'F2', 'DH', 'selected BC2']],
];

for (const [name, fault, designs] of PLANTED) {
  for (const { design, way, label } of casesOf(designs, ['whole', 'own file'])) {
    let [found, traced] = [0, 0];
    for (const seed of SEEDS) {
      const breeder = new Breeder(seed);
      const batches = DESIGNS[design](breeder, PLANTS);
      const plants = batches[batches.length - 1].filter((id) => id !== 'RP' && id !== 'DP');
      batches[0].push(breeder.line('Stray', 0.5));
      breeder.pedigree.unshift({ id: 'Stray', parent1: null, parent2: null });
      const entry = breeder.pedigree.find(({ id }) => id === plants[0]);
      const parents = fault(breeder, plants[0], [entry?.parent1 ?? '', entry?.parent2 ?? ''], plants);
      const programme = genotyped(breeder, breeder.programme(batches), way, plants.slice(0, 2));
      const finding = alarmsOf(programme).find((each) => each.plants.includes(plants[0]));
      if (finding !== undefined) found++;
      if (String(finding?.likelierParents?.toSorted()) === String(parents?.toSorted())) traced++;
    }
    report(
      `${name} in ${label}, of ${SEEDS.length} found`,
      fault === duplicate ? `${found}` : `${found}; ${traced} with the true parents`,
    );
  }
}

/** An A/T marker, whose other strand shows no new allele. */
function swapped({ first, second }: Call): Call {
  return { first: first === 'A' ? 'T' : 'A', second: second === 'A' ? 'T' : 'A', phased: false };
}

for (const { design, way, label } of casesOf(['BC1', 'F2', 'DH', 'selected BC4'], ['whole', 'own file'])) {
  const found = SEEDS.filter((seed) => {
    const breeder = new Breeder(seed);
    const batches = DESIGNS[design](breeder, PLANTS);
    const flipped = breeder.polymorphic(40, (marker) => marker % 3 === 2);
    const programme = breeder.programme(batches, (call, _, marker, batch) =>
      marker === flipped && batch === batches.length - 1 ? swapped(call) : call,
    );
    return alarmsOf(genotyped(breeder, programme, way)).some(({ id }) => id === `flipped-marker:m${flipped}`);
  });
  report(`Flipped A/T marker in ${label}, of ${SEEDS.length} found`, `${found.length}`);
}
