import { describe, expect, test } from 'vitest';
import { gatherPopulation } from '../population/population.ts';
import { founderSamples, founderSampleWarnings } from './duplicates/founder-samples.ts';
import { runChecks } from './run-checks.ts';
import { Breeder, DESIGNS, GOAL } from './testing/breeder.ts';
import { acting, alarms, bred, byId, findings, ids, otherStrand } from './testing/checking.ts';
import { inStages } from './testing/in-stages.ts';
import { callAt, tabulateCalls } from '../genome/calls.ts';
import { plantStatistics } from '../statistics/plant-statistics.ts';

const staged = (breeder, programme, sent = [], arrival = 'own file') =>
  inStages(breeder, programme, { arrival, panelPlants: 20, sent });

describe('a sound programme genotyped in stages', () => {
  test.each(['BC1', 'F2', 'BC2F2', 'selected BC4'])('%s raises no alarm, however the panel arrives', (design) => {
    const { breeder, batches } = bred(design);
    const whole = breeder.programme(batches);
    for (const arrival of ['own file', 'one sheet', 'not yet']) {
      const programme = staged(breeder, whole, [], arrival);
      expect(alarms(programme)).toEqual([]);
      expect(alarms({ ...programme, pedigree: [] })).toEqual([]);
    }
  });

  test('has call rates among the markers and plants that were tested', () => {
    const { breeder, batches } = bred('BC1');
    breeder.setting.missing = 0;
    const programme = staged(breeder, breeder.programme(batches));
    const { plants, markers } = runChecks(programme, GOAL);
    const listed = plantStatistics(gatherPopulation(programme), GOAL, batches[1]);
    expect([...plants, ...markers, ...listed].filter(({ callRate }) => callRate !== 1)).toEqual([]);
    expect(plants.filter(({ tested }) => tested === 300)).toHaveLength(3 + 20);
    expect(markers.filter(({ tested }) => tested === 3 + 96)).toHaveLength(6);
  });

  test('is told when blanks of a sheet are taken as untested, and is not called distorted for choosing carriers', () => {
    const { breeder, batches } = bred('BC1');
    const found = findings(staged(breeder, breeder.programme(batches), [], 'one sheet'));
    expect(byId(found, 'untested-blanks:import2.csv').plants).toHaveLength(96 - 20);
    expect(found.map(({ kind }) => kind)).not.toContain('distorted-markers');
  });
});

describe('a fault in the second stage', () => {
  const alarmsAfter = (plant, alter?) => {
    const { breeder, batches } = bred('BC1');
    plant(breeder);
    return alarms(staged(breeder, breeder.programme(batches, alter?.(breeder)), ['BC1a-1', 'BC1a-2']));
  };
  const onPanel = (marker) => marker > 12 && (marker < 65 || marker > 85);

  test('a self is found', () => {
    const found = alarmsAfter((breeder) => breeder.plants.set('BC1a-1', breeder.progeny('F1-1', 'F1-1')));
    expect(ids(found)).toEqual(['self:BC1a-1']);
  });

  test('a plant sampled twice is found', () => {
    const found = alarmsAfter((breeder) => breeder.plants.set('BC1a-1', breeder.get('BC1a-2')));
    expect(ids(found)).toEqual(['duplicate:BC1a-1:BC1a-2']);
  });

  test('a sample that failed on the panel is found, though its genes were called', () => {
    const { breeder, batches } = bred('BC1');
    const programme = staged(breeder, breeder.programme(batches), ['BC1a-1']);
    const { samples, markers, codes } = programme.batches[2].table;
    codes.fill(0, samples.indexOf('BC1a-1') * markers.length, (samples.indexOf('BC1a-1') + 1) * markers.length);
    expect(alarms(programme)).toMatchObject([{ id: 'uncalled-plants:panel of import2.csv', plants: ['BC1a-1'] }]);
  });

  test('mixed DNA needs too many crossovers beside the other plants of the panel', () => {
    const scrambled = (breeder) => (call, id, marker) => {
      if (id !== 'BC1a-1' || !onPanel(marker) || breeder.get('DP')[0][marker] === 0) return call;
      return { ...call, second: breeder.random() < 0.5 ? call.first : 'GTT'[marker % 3] };
    };
    expect(ids(alarmsAfter(() => {}, scrambled))).toEqual(['many-crossovers:BC1a-1']);
  });

  test.each(['BC1', 'DH'])('a marker on the other strand is flipped in the panel’s import of a %s', (design) => {
    const { breeder, batches } = bred(design);
    const flipped = breeder.polymorphic(150, (marker) => marker % 3 === 2);
    const whole = breeder.programme(batches, (call, _, marker, batch) =>
      marker === flipped && batch === 1 ? otherStrand(call) : call,
    );
    const programme = staged(breeder, whole);
    expect(ids(alarms(programme))).toEqual([`flipped-marker:m${flipped}`]);
    expect(alarms(acting(programme, alarms(programme), 'flip'))).toEqual([]);
  });

  test('selfing that the pedigree leaves out is seen on a panel that is a small part of the founders’ markers', () => {
    const breeder = new Breeder(1, { markersEach: 150 });
    const [founders, bc1] = DESIGNS.BC1(breeder, 12);
    const selfed = breeder.family('S', bc1[0], 'RP', 40, { selfings: 1 });
    const programme = breeder.programme([founders, bc1, selfed]);
    const { table } = programme.batches[2];
    const panel = table.markers.filter((_, marker) => marker % 12 === 0);
    programme.batches[2].table = tabulateCalls(selfed, panel, (row, at) => callAt(table, row, 12 * at));
    programme.pedigree = programme.pedigree.map(({ selfings: _, ...entry }) => entry);
    expect(findings(programme).map(({ kind }) => kind)).toContainEqual(
      expect.stringMatching(/^(unstated-selfing|selfed-families)$/),
    );
    expect(alarms(programme).filter(({ kind }) => kind !== 'unstated-selfing')).toEqual([]);
  });

  test('a wrong parent is one fault of the whole family, though only the panel’s plants show it', () => {
    const { breeder, batches } = bred('BC1');
    batches[0].push(breeder.line('Other', 0.5));
    breeder.pedigree.unshift({ id: 'Other', parent1: null, parent2: null });
    for (const id of batches[1]) breeder.plants.set(id, breeder.progeny('F1-1', 'Other'));
    const programme = staged(breeder, breeder.programme(batches));
    const found = alarms(programme);
    expect(ids(found)).toEqual(['family-misfit:import2.csv:F1-1:RP']);
    expect(found).toMatchObject([{ kind: 'family-misfit', likelierParents: ['F1-1', 'Other'] }]);
    expect(found[0].actions[0].corrections.length).toBeGreaterThan(90);
  });
});

describe('a second sample of a founder', () => {
  const withWell = (design, id, founder) => {
    const { breeder, batches } = bred(design);
    breeder.plants.set(id, breeder.get(founder));
    batches.at(-1).push(id);
    return breeder.programme(batches);
  };
  const suspects = (programme) => founderSamples(gatherPopulation(programme), ['RP', 'DP']).map(({ plant }) => plant);

  test.each(['RP', 'DP'])('stands out from a BC1 with no pedigree: %s', (founder) => {
    const programme = { ...withWell('BC1', 'H12', founder), pedigree: [] };
    expect(founderSampleWarnings(founderSamples(gatherPopulation(programme), ['RP', 'DP']))).toEqual([
      expect.stringContaining(`H12 has the calls of ${founder}`),
    ]);
    expect(alarms(programme).map(({ plants }) => plants[0])).toEqual(['H12']);
  });

  test('shows in a late backcross by lacking a pedigree, or by its name', () => {
    expect(suspects(withWell('selected BC4', 'H12', 'RP'))).toEqual(['H12']);
    expect(suspects({ ...withWell('selected BC4', 'RP-BC4-200', 'RP'), pedigree: [] })).toEqual([]);
    expect(suspects({ ...withWell('selected BC4', 'RP_rep2', 'RP'), pedigree: [] })).toEqual(['RP_rep2']);
  });
});
