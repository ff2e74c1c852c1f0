import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const CASES = join(import.meta.dirname, '../../../../../resources/cases');
const run = (name, line) => runCli(line.split(/\s+/), { cwd: join(CASES, name) });
const jsonOf = (name, line) => JSON.parse(run(name, `${line} --json`).stdout);
const pairOf = ({ parent1, parent2 }) => [parent1, parent2].sort().join(' × ');

describe('three genes from three donors in rice', () => {
  const INPUTS = `--genotypes founders.csv --genotypes bc1-kasp.csv --genotypes bc2-kasp.csv --genotypes f2-kasp.csv
    --retest bc1-panel.csv --retest bc2-panel.csv --retest f2-panel.csv
    --map map.csv --pedigree pedigree.csv --targets targets.csv --recipient Swarna`;
  /** From the simulation that made the files. */
  const TRUE_RPP = { 230: 93.4, 274: 91.5, 271: 87.8, 268: 90.3, 162: 89.4, 121: 91.2, '095': 90.3, '091': 91.3 };

  test('the eight plants with every gene fixed come first, each within a point of its true RPP', () => {
    const best = jsonOf('rice', `plants ${INPUTS}`).plants.slice(0, 8);
    expect(best.map(({ id }) => id.slice(-3)).sort()).toEqual(Object.keys(TRUE_RPP).sort());
    for (const { id, recipient, rpp, finished, targets } of best) {
      expect(Math.abs(100 * rpp - TRUE_RPP[id.slice(-3)])).toBeLessThan(1);
      expect(Math.min(...Object.values(targets))).toBeGreaterThan(1.95);
      expect([recipient, finished]).toEqual(['Swarna', expect.closeTo(0)]);
    }
  });

  test('at 92.5% RPP, only the plant that truly has that is finished', () => {
    const { plants } = jsonOf('rice', `plants ${INPUTS} --min-rpp 0.925 --window 40`);
    expect(plants.filter(({ finished }) => finished > 0.5).map(({ id }) => id)).toEqual(['BC2F2-1-230']);
  });

  test('a plant of an earlier generation can be kept as a parent, if it has calls', () => {
    expect(jsonOf('rice', `plants ${INPUTS} --also-parent bc1-018`).plants.map(({ id }) => id)).toContain('BC1-018');
    const { status, stderr } = run('rice', `rank ${INPUTS} --also-parent BC9`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('BC9: It is to be kept as a parent')]);
  });
});

describe('twelve elite lines', () => {
  const INPUTS = '--map map.csv --targets targets.csv';

  test('are believed: a line has two copies of a gene or none, and no retest is asked for a gene that it lacks', () => {
    const { plants } = jsonOf('elite-lines', `plants --genotypes lines11.csv ${INPUTS}`);
    expect(new Set(plants.flatMap(({ targets }) => Object.values(targets)))).toEqual(new Set([0, 2]));
    const { stdout, stderr } = run('elite-lines', `crosses --genotypes lines11.csv ${INPUTS}`);
    expect(stdout + stderr).not.toContain('Retest the parents');
    expect(stdout).toMatch(/Line\d+ +Line\d+ +main/);
  });

  test('stay founders beside an F2 of two of them, which is ranked though nobody in it has Gene8', () => {
    const line = `rank --genotypes lines.csv --genotypes f2.csv --pedigree pedigree.csv ${INPUTS}`;
    const { crosses, assumptions, obstacles } = jsonOf('elite-lines', line);
    expect(assumptions.join()).not.toMatch(/without a pedigree|contradict/);
    expect(obstacles).toEqual([]);
    expect(crosses[0].lossRisk).toBeLessThan(0.01);
    expect(crosses[0].pcv).toBeGreaterThan(0.5);
  });

  test('a project lists the same plants as the plain files', () => {
    const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const inProject = (command, ...more) =>
      runCli(['project', command, join(folder, 'p'), ...more], { cwd: join(CASES, 'elite-lines') });
    inProject('create');
    inProject('import', 'lines11.csv', 'map.csv', 'targets.csv');
    expect(JSON.parse(inProject('plants', '--json').stdout).plants).toEqual(
      jsonOf('elite-lines', `plants --genotypes lines11.csv ${INPUTS}`).plants,
    );
  });
});

test('where no pair holds all three genes, pairs of clean lines come first', () => {
  const { crosses } = jsonOf('pyramid', 'rank --genotypes lines.csv --targets targets.csv --recipient A --window 5');
  expect(crosses.slice(0, 3).map(pairOf).sort()).toEqual([
    'IL-clean1 × IL-clean2',
    'IL-clean1 × IL-clean3',
    'IL-clean2 × IL-clean3',
  ]);
});

test('a marker at the target’s own position goes with it, and the plants are ranked', () => {
  const { crosses, assumptions } = jsonOf(
    'colocated-target',
    'rank --genotypes bc1.csv --targets targets.csv --recipient A',
  );
  expect(crosses[0].pcv).toBeGreaterThan(0);
  expect(assumptions.join()).toContain('m3');
});

test('a target that names the recipient’s allele is warned of, and the right allele is not', () => {
  const warningsFor = (targets) =>
    run('base', `rank --genotypes BC1.csv --map map.csv --pedigree pedigree.csv --recipient Elite --targets ${targets}`)
      .stderr;
  expect(warningsFor('../files/targets-swapped.csv')).toMatch(
    /warning: Target Sub1 wants the allele C, which the recipient Elite already has.*change its allele to T/,
  );
  expect(warningsFor('targets.csv')).not.toContain('already has');
});

describe('a BC1 with its parents on the plate', () => {
  const INPUTS = '--map map.csv --pedigree pedigree.csv --targets targets.csv --recipient Elite';

  test('the donor has every target fixed, and still comes after the plants bred from it', () => {
    const ids = jsonOf('base', `plants --genotypes BC1.csv ${INPUTS}`).plants.map(({ id }) => id);
    expect(ids.slice(-2).sort()).toEqual(['Elite', 'Wild']);
  });

  test('a second well of the recipient is warned of, and is not called a population', () => {
    const { stderr } = run('base', `rank --genotypes ../files/recipient-twice.csv ${INPUTS}`);
    expect(stderr).toContain('Elite_2 has the calls of Elite');
    expect(stderr).not.toContain('without a pedigree');
  });
});

describe('files of a few plants', () => {
  function runOn(files, line) {
    const cwd = mkdtempSync(join(tmpdir(), 'crosswise-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const map = ['marker,chromosome,cM', 'a,1,0', 'g,1,40', 'b,1,80', 'o,2,0', 'c,2,20'];
    for (const [name, rows] of Object.entries({ map, ...files })) writeFileSync(join(cwd, name), rows.join('\n'));
    return runCli(`${line} --genotypes calls --map map --targets targets`.split(' '), { cwd });
  }
  const calls = ['id,a,g,b,o,c', 'R,AA,AA,AA,AA,AA', 'D,GG,GG,GG,AA,GG', 'E,GG,AA,GG,GG,AA'];
  const targets = ['marker,allele', 'g,G'];

  test('an optional target from a donor of its own is fetched if its weight pays for the generations', () => {
    const crossesWith = (weight, flags = '') => {
      const targets = ['marker,allele,priority,weight', 'g,G,essential,', `o,G,optional,${weight}`];
      const { stdout, stderr } = runOn({ calls, targets }, `crosses --recipient R --donor D --donor E --json${flags}`);
      return { parents: JSON.parse(stdout).crosses.flatMap(({ female, male }) => [female, male]), stderr };
    };
    const [light, heavy] = [crossesWith(0.1), crossesWith(5)];
    expect(light.parents).not.toContain('E');
    expect(light.stderr).toMatch(
      /does not fetch the optional target o \(in E\)\. That would add about [12]\.\d generations/,
    );
    expect(heavy.parents).toContain('E');
    expect(heavy.stderr).toMatch(/fetches the optional target o \(in E\)\. That adds about [12]\.\d generations/);
    expect(crossesWith(0.1, ' --pin R,E').stderr).not.toContain('optional');
  });

  test('the crossing plan says when no cross can be seen to reach the least RPP', () => {
    const pedigree = ['id,parent1,parent2', 'F1,R,D', 'P,F1,F1'];
    const files = { calls: [...calls.slice(0, 3), 'P,AA,GG,AA,AA,AA'], targets, pedigree };
    const { stderr } = runOn(files, 'crosses --recipient R --pedigree pedigree --min-rpp 0.95 --error-rate 0');
    expect(stderr).toContain('no further generation could make these markers show more. P is');
  });

  test('lines that no cross uses are not mistaken for the misnamed progeny of a pedigree', () => {
    const spare = ['L1,AA,AA,GG,GG,AA', 'L2,GG,AA,AA,AA,GG'];
    const files = { calls: [...calls, ...spare], targets, pedigree: ['id,parent1,parent2', 'F1,R,D'] };
    const { stdout, stderr } = runOn(files, 'order --pedigree pedigree --json');
    expect(JSON.parse(stdout).plants).toEqual(['F1']);
    expect(stderr).not.toContain('None of the progeny');
  });

  test('where one of several recipients has a gene, nobody is told to turn the shared target round', () => {
    const files = { calls: [...calls.slice(0, 3), 'S,AA,GG,AA,GG,AA'], targets };
    const { stderr } = runOn(files, 'crosses --donor D --recipients R S');
    expect(stderr).toContain('the recipient S already has. If this line has the gene, nothing need change.');
  });
});
