import { describe, expect, test } from 'vitest';
import type { Goal } from '../goal/goal.ts';
import { buildExample, EXAMPLES } from '../simulation/examples/examples.ts';
import { runChecks } from './run-checks.ts';
import { Breeder, DESIGNS, GOAL } from './testing/breeder.ts';
import { acting, alarms, bred, byId, findings, ids } from './testing/checking.ts';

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
      tested: 10,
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

  test('with no pedigree, a note says what the plants were checked against', () => {
    const { breeder, batches } = bred('BC1');
    const programme = { ...breeder.programme(batches), pedigree: [] };
    expect(byId(findings(programme), 'no-pedigree').title).toContain('checked as a backcross to RP');
    expect(byId(findings(programme, null), 'no-pedigree').title).toContain('no plant was checked against its parents');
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
