import { describe, expect, test } from 'vitest';
import { batchOf, programmeOf } from '../../inference/testing/small-programme.ts';
import { runChecks } from '../run-checks.ts';
import { Breeder, type Plant } from '../testing/breeder.ts';
import { acting, alarms, bred, byId, findings, ids, otherStrand } from '../testing/checking.ts';

describe('plants that are not what the pedigree says', () => {
  test.each([1, 2, 3])('selfs, an outcross, a swap and a flip are all found in one pass (seed %i)', (seed) => {
    const { breeder, batches } = bred('selected BC2', seed);
    const parentOf = (id: string) => breeder.pedigree.find((entry) => entry.id === id)!.parent1!;
    const [a, b, c] = ['BC2a-1', 'BC2b-1', 'BC2c-1'].map(parentOf);
    batches[0].push(breeder.line('Stray', 0.5));
    breeder.plants.set('BC1a-90', breeder.progeny('F1-1', 'F1-1'));
    breeder.plants.set('BC2a-2', breeder.progeny(a, a));
    breeder.plants.set('BC2c-3', breeder.progeny(c, 'Stray'));
    // A plant whose donor segments both parents have fits either family, and then no call shows the swap.
    const foreign = ([gamete]: Plant, parent: string) =>
      gamete.filter((allele, marker) => allele > breeder.get(parent)[0][marker]).length;
    const telling = (parent: string, into: string) =>
      Array.from({ length: 5 }, () => breeder.progeny(parent, 'RP')).sort(
        (x, y) => foreign(y, into) - foreign(x, into),
      )[0];
    const [one, other] = [telling(a, b), telling(b, a)];
    breeder.plants.set('BC2a-5', other).set('BC2b-6', one);
    const programme = breeder.programme(batches, (call, _, marker, batch) =>
      marker === 30 && batch === 2 ? otherStrand(call) : call,
    );

    const found = alarms(programme);
    expect(Object.fromEntries(found.map(({ id, likelierParents }) => [id, likelierParents]))).toEqual({
      'flipped-marker:m30': null,
      'self:BC1a-90': ['F1-1', 'F1-1'],
      'self:BC2a-2': [a, a],
      'outcross:BC2c-3': [c, 'Stray'],
      'swap:BC2a-5': [b, 'RP'],
      'swap:BC2b-6': [a, 'RP'],
    });
    expect(byId(found, 'swap:BC2a-5').explanation).toContain('BC2b-6 shows the reverse');
    const mended = acting(acting(programme, found.slice(0, 1), 'flip'), found.slice(1), 'set-parents');
    expect(alarms(mended)).toEqual([]);
  });

  test('pollen of a plant that was never genotyped leaves one parent standing', () => {
    const { breeder, batches } = bred('BC1');
    breeder.plants.set('BC1a-7', breeder.progeny('F1-1', breeder.line('Stray', 0.5)));
    const [found, ...others] = alarms(breeder.programme(batches));
    expect([found.id, found.likelierParents, others]).toEqual(['outcross:BC1a-7', null, []]);
    expect(found.actions[1].corrections).toEqual([
      { kind: 'set-parents', entry: { id: 'BC1a-7', parent1: 'F1-1', parent2: null } },
    ]);
  });

  test('a plant with few calls fits anything, and is not named as the pollen parent', () => {
    const { breeder, batches } = bred('BC1');
    batches[0].push(breeder.line('Poor', 0.5));
    breeder.plants.set('BC1a-7', breeder.progeny('F1-1', breeder.line('Stray', 0.5)));
    const programme = breeder.programme(batches, (call, id, marker) => (id === 'Poor' && marker > 5 ? null : call));
    expect(byId(alarms(programme), 'outcross:BC1a-7').likelierParents).toBeNull();
  });

  test('a foreign plant that was crossed keeps its calls, and a wrong sample of a parent loses them', () => {
    const { breeder, batches } = bred('BC1');
    const foreign = breeder.get(breeder.line('Stray', 0.5));
    breeder.plants.set('BC1a-1', foreign);
    const progeny = ['BC1a-1', 'BC1a-2'].flatMap((id) => breeder.family(`of ${id}`, id, 'RP', 20));
    breeder.plants.set('BC1a-2', breeder.get(breeder.line('Other', 0.5)));
    const programme = breeder.programme([...batches, progeny]);
    const found = alarms(programme);
    expect(found.map(({ id, actions }) => [id, actions[0].label])).toEqual([
      ['parent-misfit:BC1a-2', 'Exclude BC1a-2'],
      ['impossible-calls:BC1a-1', 'Record as a plant of unknown parents'],
    ]);
    expect(alarms({ ...programme, corrections: found.flatMap(({ actions }) => actions[0].corrections) })).toEqual([]);
  });

  test('progeny of ungenotyped heterozygous parents are not called F1s', () => {
    const breeder = new Breeder(1, { wrong: 0 });
    const [one, other] = ['D1', 'D2'].map((id) => breeder.line(id, 0.5));
    const parents = [
      breeder.family('P', 'RP', one, 1, { selfings: 1 }),
      breeder.family('Q', 'DP', other, 1, { selfings: 1 }),
    ];
    const programme = breeder.programme([
      ['RP', 'DP', one, other],
      breeder.family('X', parents[0][0], parents[1][0], 10),
    ]);
    expect(findings(programme).filter(({ kind }) => kind.endsWith('f1'))).toEqual([]);
  });

  test('a self shows in a backcross that has no pedigree', () => {
    const { breeder, batches } = bred('BC1');
    breeder.plants.set('BC1a-7', breeder.progeny('F1-1', 'F1-1'));
    expect(ids(alarms({ ...breeder.programme(batches), pedigree: [] }))).toEqual(['self:BC1a-7']);
  });

  test('a self of the recipient has no impossible call, and shows by being too like it', () => {
    const { breeder, batches } = bred('BC1');
    breeder.plants.set('BC1a-7', breeder.get('RP'));
    expect(alarms(breeder.programme(batches))).toMatchObject([
      { plants: ['BC1a-7', 'RP'], likelierParents: ['RP', 'RP'] },
    ]);
  });

  test.each([3, 14])('%i false F1s of 20 are told from the true ones, and not taken for F2s', (selfs) => {
    const breeder = new Breeder(2, { chromosomes: 5, markersEach: 5, missing: 0 });
    const plants = breeder.family('F1', 'RP', 'DP', 20);
    for (const id of plants.slice(0, selfs)) breeder.plants.set(id, breeder.get('RP'));
    const found = findings(breeder.programme([['RP', 'DP', ...plants]]));
    expect(found.filter(({ severity }) => severity === 'alarm')).toMatchObject(
      plants.slice(0, selfs).map((id) => ({ id: `false-f1:${id}`, likelierParents: ['RP', 'RP'] })),
    );
    expect(byId(found, 'true-f1').plants).toEqual(plants.slice(selfs));
  });

  test('a whole family with a wrong parent is one finding, which mends it', () => {
    const { breeder, batches } = bred('BC1');
    const family = breeder.family('BC2', 'BC1a-1', 'RP', 40);
    for (const id of family) breeder.plants.set(id, breeder.progeny('BC1a-2', 'RP'));
    const programme = breeder.programme([...batches, family]);
    const found = alarms(programme);
    expect(found).toMatchObject([{ kind: 'family-misfit', likelierParents: ['BC1a-2', 'RP'] }]);
    expect(found[0].actions[0].corrections).toHaveLength(40);
    expect(alarms(acting(programme, found, 'set-parents'))).toEqual([]);
  });

  test('a recipient whose sample is another line is one finding for all its families', () => {
    const breeder = new Breeder(1);
    const donors = ['D1', 'D2', 'D3', 'D4'].map((id) => breeder.line(id, 0.6));
    const plants = donors.flatMap((donor) => breeder.family(donor, 'RP', donor, 20, { selfings: 2 }));
    breeder.line('RP', 0.3);
    const programme = breeder.programme([['RP', ...donors], plants]);
    const found = alarms(programme, null);
    expect(ids(found)).toEqual(['parent-misfit:RP']);
    expect(alarms(acting(programme, found, 'exclude'), null)).toEqual([]);
  });

  test('a foreign line under an F1’s label is false, not selfed', () => {
    const { breeder, batches } = bred('F1s');
    breeder.plants.set('F1-1', breeder.get(breeder.line('Stray', 0.5)));
    expect(ids(alarms(breeder.programme([batches[0].slice(0, 3)])))).toEqual(['false-f1:F1-1']);
  });

  test('F1s are verified before there is a map', () => {
    const breeder = new Breeder(2, { chromosomes: 5, markersEach: 5 });
    const plants = breeder.family('F1', 'RP', 'DP', 12);
    breeder.plants.set('F1-4', breeder.get('DP'));
    const programme = breeder.programme([['RP', 'DP', ...plants]]);
    expect(alarms({ ...programme, pedigree: [], map: { entries: [], mapFunction: 'haldane' } })).toMatchObject([
      { id: 'false-f1:F1-4', likelierParents: ['DP', 'DP'] },
    ]);
  });

  test('F3s entered as a cross are a note, and a BC1F2 entered as a BC1 is one alarm', () => {
    const { breeder, batches } = bred('BC1');
    const [f3, bc1f2] = [
      breeder.family('F3', 'RP', 'DP', 24, { selfings: 2 }),
      breeder.family('BC1F2', 'F1-1', 'RP', 24, { selfings: 1 }),
    ];
    const programme = breeder.programme([batches[0], [...f3, ...bc1f2]]);
    programme.pedigree = programme.pedigree.map(({ id, parent1, parent2 }) => ({ id, parent1, parent2 }));
    expect(byId(findings(programme), 'selfed-families').evidence?.rows).toEqual([['RP × DP', '24', 'F3-1']]);
    expect(alarms(programme)).toMatchObject([
      { kind: 'unstated-selfing', plants: bc1f2, actions: [{ label: 'Record 1 selfing step' }, {}] },
    ]);
  });

  test.each(['BC1', 'F2', 'DH'])('a plant sampled twice is found in %s, with its pedigree or without', (design) => {
    const { breeder, batches } = bred(design);
    const [first, second] = [batches[1][3], batches[1][50]];
    breeder.plants.set(second, breeder.get(first));
    const programme = breeder.programme(batches);
    for (const each of [programme, { ...programme, pedigree: [] }]) {
      expect(alarms(each)).toMatchObject([{ kind: 'duplicate', plants: [first, second] }]);
    }
  });

  test('two plants under one id in two imports are found', () => {
    const { breeder, batches } = bred('BC1');
    const programme = breeder.programme(batches);
    breeder.plants.set('BC1a-1', breeder.progeny('F1-1', 'RP'));
    programme.batches.push({ ...breeder.programme([['BC1a-1', 'BC1a-2']]).batches[0], name: 'again.csv' });
    expect(ids(alarms(programme))).toEqual(['conflicting-repeats:BC1a-1']);
  });

  test('a second sample on a small panel is judged by that panel, unless it retests chosen calls', () => {
    const dense = Array(1000).fill('AG').join(' ');
    const small = [...Array(8).fill('AA'), ...Array(12).fill('AG')].join(' ');
    const found = (retest) => {
      const batches = [batchOf({ X: dense }), batchOf({ X: small }, 'again.csv', retest)];
      return ids(alarms(programmeOf({ positions: [...Array(1000).keys()], batches, errorRate: 0.005 }), null));
    };
    expect(found(false)).toEqual(['conflicting-repeats:X']);
    expect(found(true)).toEqual([]);
  });

  test('the founders that an A/H/B file implies are not counted among its plants', () => {
    const { table } = batchOf({ X: 'AA AB', Y: 'BB AB' });
    const batches = [{ name: 'abh.csv', table: { ...table, allelesNameFounders: true } }];
    expect(runChecks(programmeOf({ positions: [0, 10], batches }), null).plants.map(({ id }) => id)).toEqual([
      'X',
      'Y',
    ]);
  });

  test('a plant of scrambled but possible calls needs too many crossovers', () => {
    const { breeder, batches } = bred('BC1');
    const [recipient, donor] = [breeder.get('RP')[0], breeder.get('DP')[0]];
    breeder.plants.set('BC1a-9', [donor.map((allele) => (breeder.random() < 0.5 ? allele : 0)), recipient]);
    expect(ids(alarms(breeder.programme(batches)))).toEqual(['many-crossovers:BC1a-9']);
  });
});
