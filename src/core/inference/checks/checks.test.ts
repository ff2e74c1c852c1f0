import { describe, expect, test } from 'vitest';
import type { Call } from '../../genome/calls.ts';
import type { Goal } from '../../genome/goal.ts';
import type { Programme } from '../../genome/programme.ts';
import { buildExample, EXAMPLES } from '../../simulation/examples/examples.ts';
import type { ActionKind, Finding } from './finding.ts';
import { runChecks } from './run-checks.ts';
import { Breeder, DESIGNS, GOAL, type Plant } from './testing/breeder.ts';

const findings = (programme: Programme, goal: Goal | null = GOAL) => runChecks(programme, goal).findings;
const alarms = (programme: Programme, goal: Goal | null = GOAL) =>
  findings(programme, goal).filter(({ severity }) => severity === 'alarm');
const ids = (found: Finding[]) => found.map(({ id }) => id).sort();
const byId = (found: Finding[], id: string) => found.find((finding) => finding.id === id)!;

function acting(programme: Programme, found: Finding[], kind: ActionKind): Programme {
  const corrections = found.flatMap(({ actions }) => actions.find((action) => action.kind === kind)!.corrections);
  return { ...programme, corrections: [...programme.corrections, ...corrections] };
}

function renaming(pairs: string): (call: Call) => Call {
  const rename = (allele: string) => pairs[pairs.indexOf(allele) ^ 1];
  return ({ first, second }) => ({ first: rename(first), second: rename(second!), phased: false });
}
const otherStrand = renaming('ATCG');

function bred(design: string, seed: number = 1) {
  const breeder = new Breeder(seed);
  return { breeder, batches: DESIGNS[design](breeder, 96) };
}

describe('sound data, with 0.5% wrong and 3% missing calls', () => {
  test.each(Object.keys(DESIGNS))('%s raises no alarm, with its pedigree or without', (design) => {
    for (let seed = 0; seed < 4; seed++) {
      const { breeder, batches } = bred(design, seed);
      const programme = breeder.programme(batches);
      expect(ids(alarms(programme))).toEqual([]);
      expect(ids(alarms({ ...programme, pedigree: [] }))).toEqual([]);
    }
  });

  test.each(EXAMPLES.map(({ id }) => id))(
    'the example %s, whose parents were chosen for crossovers, raises none',
    (id) => {
      const { programme, goal } = buildExample(id);
      expect(ids(alarms(programme, goal))).toEqual([]);
      expect(ids(alarms({ ...programme, pedigree: [] }, goal))).toEqual([]);
    },
  );

  test('call rates, heterozygosity and impossible calls are those counted by hand', () => {
    const breeder = new Breeder(1, { chromosomes: 1, markersEach: 10, wrong: 0, missing: 0 });
    breeder.line('DP', 1);
    const plants = breeder.family('F1', 'RP', 'DP', 2);
    const programme = breeder.programme([['RP', 'DP', ...plants]], (call, id, marker) =>
      id !== 'F1-1' || marker > 2 ? call : marker === 2 ? { ...call, second: call.first } : null,
    );
    const report = runChecks(programme, GOAL);
    expect(report.plants[2]).toEqual({
      id: 'F1-1',
      callRate: 0.8,
      heterozygosity: 7 / 8,
      impossibleCalls: 1,
      crossovers: null,
    });
    expect(report.markers.map(({ callRate }) => callRate).slice(0, 3)).toEqual([0.75, 0.75, 1]);
    expect(report.markers.map(({ impossibleCalls }) => impossibleCalls).slice(0, 4)).toEqual([0, 0, 1, 0]);
  });

  test('markers where the founders agree are information, and a target is never excluded with them', () => {
    const breeder = new Breeder(1, { wrong: 0, missing: 0 });
    const programme = breeder.programme(DESIGNS.BC1(breeder, 40));
    const alike = breeder.markers.filter((_, marker) => breeder.get('DP')[0][marker] === 0);
    const goal: Goal = { ...GOAL, targets: [{ kind: 'source', name: 'gene', marker: alike[0], sources: ['DP'] }] };
    const note = byId(findings(programme, goal), 'uninformative-markers');
    expect(note).toMatchObject({ severity: 'note', markers: alike });
    expect(note.actions[0].corrections).toEqual(alike.slice(1).map((marker) => ({ kind: 'exclude-marker', marker })));
  });
});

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

  test('a plant of scrambled but possible calls needs too many crossovers', () => {
    const { breeder, batches } = bred('BC1');
    const [recipient, donor] = [breeder.get('RP')[0], breeder.get('DP')[0]];
    breeder.plants.set('BC1a-9', [donor.map((allele) => (breeder.random() < 0.5 ? allele : 0)), recipient]);
    expect(ids(alarms(breeder.programme(batches)))).toEqual(['many-crossovers:BC1a-9']);
  });
});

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

  test('a lab with ten times the stated errors gets one alarm, not one for each plant', () => {
    const breeder = new Breeder(1, { wrong: 0.05 });
    const programme = breeder.programme(DESIGNS.BC1(breeder, 96));
    expect(alarms(programme).map(({ kind }) => kind)).toEqual(['error-rate']);
    expect(alarms({ ...programme, errorRate: 0.05 })).toEqual([]);
  });
});

describe('the pedigree', () => {
  test('loops are reported beside other faults, with no goal, and their actions break them', () => {
    const { breeder, batches } = bred('BC1');
    breeder.plants.set('BC1a-7', breeder.progeny('F1-1', 'F1-1'));
    const programme = breeder.programme(batches);
    programme.pedigree.push(
      { id: 'x', parent1: 'y', parent2: 'RP' },
      { id: 'y', parent1: 'x', parent2: 'RP' },
      { id: 'below', parent1: 'y', parent2: 'y' },
      { id: 'z', parent1: 'z', parent2: 'DP' },
    );
    const found = alarms(programme, null);
    expect(ids(found)).toEqual(['pedigree-loop:x:y', 'pedigree-loop:z', 'self:BC1a-7']);
    expect(alarms(acting(programme, found, 'set-parents'), null)).toEqual([]);
  });

  test.each(['f1_01', 'Mother'])('the unknown parent %s is traced by its spelling or by the calls', (name) => {
    const { breeder, batches } = bred('BC1');
    const programme = breeder.programme(batches);
    programme.pedigree = programme.pedigree.map((entry) =>
      entry.parent1 === 'F1-1' ? { ...entry, parent1: name } : entry,
    );
    expect(alarms(programme)).toMatchObject([
      { id: `unknown-parent:${name}`, actions: [{ label: `Read ${name} as F1-1` }] },
    ]);
  });

  test('a misspelt founder is an alarm, not a check that passes for want of a founder', () => {
    const { breeder, batches } = bred('BC1');
    const [found] = alarms({ ...breeder.programme(batches), pedigree: [] }, { ...GOAL, donors: ['DP_'] });
    expect(found.id).toBe('unknown-founder:DP_');
    expect(found.explanation).toContain('DP is spelled almost the same');
  });

  test('an ungenotyped F1 is traced through its own parents', () => {
    const { breeder, batches } = bred('BC1');
    breeder.plants.set('BC1a-7', breeder.progeny('F1-1', 'F1-1'));
    expect(alarms(breeder.programme([['RP', 'DP'], batches[1]]))).toMatchObject([
      { id: 'self:BC1a-7', likelierParents: ['F1-1', 'F1-1'] },
    ]);
  });
});
