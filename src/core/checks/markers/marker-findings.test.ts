import { describe, expect, test } from 'vitest';
import { Breeder, DESIGNS } from '../testing/breeder.ts';
import { acting, alarms, bred, byId, findings, ids, otherStrand } from '../testing/checking.ts';

describe('markers', () => {
  const isAT = (marker: number) => marker % 3 === 2;

  test.each(['BC1', 'F2', 'DH'])(
    'an A/T marker read from the other strand is found in %s, and flipping mends it',
    (design) => {
      const { breeder, batches } = bred(design);
      const flipped = breeder.polymorphic(40, isAT);
      const programme = breeder.programme(batches, (call, _, marker, batch) =>
        marker === flipped && batch === 1 ? otherStrand(call) : call,
      );
      for (const each of [programme, { ...programme, pedigree: [] }]) {
        const found = alarms(each);
        expect(ids(found)).toEqual([`flipped-marker:m${flipped}`]);
        expect(found[0].actions[0].corrections).toMatchObject([{ batch: 'import2.csv' }]);
        expect(alarms(acting(each, found, 'flip'))).toEqual([]);
      }
    },
  );

  test.each(['BC1', 'F2'])(
    'swapped in the %s progeny of the founders’ own file, a marker can only be excluded',
    (design) => {
      const { breeder, batches } = bred(design);
      const flipped = breeder.polymorphic(40, isAT);
      const programme = breeder.programme([batches.flat()], (call, id, marker) =>
        marker === flipped && batches[1].includes(id) ? otherStrand(call) : call,
      );
      expect(alarms(programme)).toMatchObject([{ id: `flipped-marker:m${flipped}`, actions: [{ kind: 'exclude' }] }]);
    },
  );

  test('a third of the markers on the other strand incriminate no plant', () => {
    const breeder = new Breeder(1, { missing: 0 });
    const batches = DESIGNS.BC1(breeder, 96);
    const programme = breeder.programme(batches, (call, _, marker, batch) =>
      marker % 3 === 0 && batch === 1 ? otherStrand(call) : call,
    );
    expect(alarms(programme).map(({ id }) => id)).toEqual(
      breeder.markers.filter((_, marker) => marker % 3 === 0).map((name) => `flipped-marker:${name}`),
    );
  });

  test('one wrong call in the recipient is a note, and no flip', () => {
    const { breeder, batches } = bred('BC1');
    const wrong = breeder.polymorphic(40, isAT);
    const programme = breeder.programme(batches, (call, id, marker) =>
      marker === wrong && id === 'RP' ? otherStrand(call) : call,
    );
    expect(alarms(programme)).toEqual([]);
    expect(byId(findings(programme), 'doubtful-parent-calls').markers).toContain(`m${wrong}`);
  });

  test('a marker mapped to the wrong chromosome disagrees with its neighbours', () => {
    const { breeder, batches } = bred('F2');
    const programme = breeder.programme(batches);
    const moved = breeder.polymorphic(10);
    programme.map.entries[moved] = { marker: `m${moved}`, chromosome: '5', positionCm: 70 };
    expect(ids(alarms(programme))).toEqual([`unreliable-marker:m${moved}`]);
  });

  test('selection distorts the markers around a target, which is a note', () => {
    const breeder = new Breeder(1);
    const [founders, plants] = DESIGNS.BC1(breeder, 200);
    const target = breeder.polymorphic(75);
    const programme = breeder.programme([founders, breeder.select(plants, target, 200)]);
    expect(alarms(programme)).toEqual([]);
    expect(findings(programme).filter(({ kind }) => kind === 'distorted-markers')).toMatchObject([
      { markers: expect.arrayContaining([`m${target}`]) },
    ]);
  });

  test('a plant and a marker that mostly fail are found', () => {
    const { breeder, batches } = bred('F2');
    const programme = breeder.programme(batches, (call, id, marker, batch) =>
      batch === 1 && (id === 'F2-4' || marker === 8) && breeder.random() < 0.6 ? null : call,
    );
    expect(ids(alarms(programme))).toEqual(['marker-call-rate:m8:import2.csv', 'plant-call-rate:F2-4']);
  });

  test('gaps in under half of the calls are one note, and plants with no calls one alarm', () => {
    const { breeder, batches } = bred('F2');
    const programme = breeder.programme(batches, (call, id, marker) =>
      /^F2-[12]$/.test(id) || (/^F2-[345]$/.test(id) && marker % 3 === 0) ? null : call,
    );
    expect(alarms(programme)).toMatchObject([{ kind: 'uncalled-plants', plants: ['F2-1', 'F2-2'] }]);
    expect(byId(findings(programme), 'plants-with-gaps:import2.csv').plants).toEqual(['F2-3', 'F2-4', 'F2-5']);
  });

  test('in an F2, where no call is impossible, a poor lab shows by calls that differ from their neighbours', () => {
    const breeder = new Breeder(1, { chromosomes: 3, markersEach: 100, wrong: 0.06 });
    breeder.line('DP', 1);
    const batches = DESIGNS.F2(breeder, 96);
    const programme = breeder.programme(batches);
    breeder.setting.wrong = 0;
    programme.batches[0] = breeder.programme([batches[0]]).batches[0];
    expect(alarms(programme)).toEqual([]);
    const found = alarms({ ...programme, errorRate: 0.005 });
    expect(ids(found)).toEqual(['error-rate:import2.csv']);
    expect(found[0].explanation).toMatch(/about [56](\.\d)?% of calls are wrong/);
    expect(alarms({ ...programme, errorRate: 0.06 })).toEqual([]);
  });

  test('a lab with ten times the stated errors gets one alarm, not one for each plant', () => {
    const breeder = new Breeder(1, { wrong: 0.05 });
    const programme = breeder.programme(DESIGNS.BC1(breeder, 96));
    expect(new Set(alarms({ ...programme, errorRate: 0.005 }).map(({ kind }) => kind))).toEqual(
      new Set(['error-rate']),
    );
    expect(alarms(programme)).toEqual([]);
    expect(alarms({ ...programme, errorRate: 0.05 })).toEqual([]);
  });
});
