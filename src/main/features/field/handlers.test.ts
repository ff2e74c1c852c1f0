import { expect, test } from 'vitest';
import { plantsToSample } from '../../../core/field/field-cross.ts';
import { shortfallOf } from '../../../core/field/shortfall.ts';
import { SMALL_BACKCROSS } from '../../../core/field/testing/small-backcross.ts';
import { decisionsInHistory } from '../../service/testing/decisions.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const SLOW = 60_000;
const bytesOf = (text) => new TextEncoder().encode(text);

async function backcrossProject() {
  const service = temporaryService();
  const call = (name, input) => service.call(name, input);
  const importFiles = async (files) => {
    const offered = Object.entries(files).map(([name, text]) => ({ name, bytes: bytesOf(text) }));
    const { previewId } = await call('imports.preview', { files: offered });
    return call('imports.commit', { previewId });
  };
  await call('project.create', { name: 'Trial' });
  await importFiles(SMALL_BACKCROSS);
  await call('goal.set', { ...(await call('goal.get')), recipient: 'Elite', background: 'all' });
  await call('population.mark', { plants: ['Wild', 'Bare'], status: 'dead' });
  await call('crossingPlan.setSettings', {
    method: 'pcv',
    crosses: 2,
    usesPerParent: 1,
    selfing: false,
    totalPlants: 30,
  });
  const accept = async (season) => {
    const { revision } = await call('crossingPlan.propose');
    return call('crossingPlan.accept', { season, revision });
  };
  const crosses = async () => (await call('field.record')).seasons.flatMap((season) => season.crosses);
  const families = async () => (await crosses()).map(({ family, male, status }) => `${family} ${male} ${status}`);
  return { call, importFiles, accept, crosses, families };
}

test(
  'a plan is kept with its ranking, and planning again keeps what was made and never reuses a family',
  async () => {
    const { call, accept, crosses, families } = await backcrossProject();
    const { revision } = await call('crossingPlan.propose');
    await call('crossingPlan.markPair', { parent1: 'Best', parent2: 'Elite', mark: 'pinned' });
    await expect(call('crossingPlan.accept', { season: 'BC2', revision })).rejects.toThrow('has changed');

    await accept('BC2');
    expect(await families()).toEqual(['BC2-1 Best planned', 'BC2-2 Good, 2 planned', 'BC2-3 =Fair planned']);
    expect(await call('crossingPlan.propose')).toMatchObject({ season: 'BC2', accepted: true });
    expect(await decisionsInHistory(call)).toMatchObject([{ title: 'Crossing plan BC2: 2 crosses and a spare' }]);

    await call('field.updateCross', { family: 'BC2-1', seedsHarvested: 25 });
    expect((await call('crossingPlan.propose')).accepted).toBe(true);
    await call('field.updateCross', { family: 'BC2-1', seedsHarvested: 4 });
    await call('field.updateCross', { family: 'BC2-2', seedsHarvested: 0 });
    await call('field.removeCross', { family: 'BC2-3' });
    expect((await call('crossingPlan.propose')).accepted).toBe(false);
    await accept('BC2');
    expect(await families()).toEqual(['BC2-1 Best made', 'BC2-2 Good, 2 failed', 'BC2-4 =Fair planned']);
    expect((await crosses()).map(plantsToSample)).toEqual([4, 0, 26]);
    expect(shortfallOf(await crosses()).plants).toBe(0);
  },
  SLOW,
);

test(
  'crosses come back from Intercross, and the next calls find their parents by id or by pattern',
  async () => {
    const { call, importFiles, accept, crosses } = await backcrossProject();
    await call('crossingPlan.markPair', { parent1: 'Best', parent2: 'Elite', mark: 'pinned' });
    await accept('BC2');
    const exported = (seeds) => ({
      season: 'BC2',
      name: 'made.csv',
      bytes: bytesOf(`crossDbId,femaleObsUnitDbId,maleObsUnitDbId,seeds\nk1,Elite,Best,2\nk2,Elite,=Fair,${seeds}\n`),
    });
    await expect(call('field.importIntercross', exported('some'))).rejects.toThrow('made.csv, row 3, column 4');
    expect((await crosses()).map(({ status }) => status)).toEqual(['planned', 'planned', 'planned']);
    await call('field.importIntercross', exported(7));
    expect((await crosses()).map(({ seedsHarvested }) => seedsHarvested)).toEqual([2, null, 7]);

    const samples = await call('field.file', { season: 'BC2', kind: 'samples-csv' });
    expect([samples.name, ...Buffer.from(samples.bytes).toString().split('\n').slice(2, 4)]).toEqual([
      'Trial-BC2-samples.csv',
      'BC2-1-002,Elite,Best,BC2-1,BC2-plate1,B01',
      'BC2-2-001,Elite,"Good, 2",BC2-2,BC2-plate1,C01',
    ]);

    const ids = ['Elite', 'bc2_1_002', 'k2-1', 'odd7', 'stray'];
    const rule = { pattern: '*#', female: 'Best', male: 'Best' };
    expect(await call('field.applyPattern', { ...rule, plantIds: ids })).toMatchObject({ plants: 1 });
    await importFiles({
      'BC2.csv': `id,m1,m2,m3,m4\n${ids.map((id) => `${id},A/A,A/${id === 'Elite' ? 'A' : 'G'},A/A,A/A\n`).join('')}`,
    });
    expect(await call('field.parentage', {})).toMatchObject({
      found: [
        { id: 'bc2_1_002', parent1: 'Elite', parent2: 'Best' },
        { id: 'k2-1', parent1: 'Elite', parent2: '=Fair' },
        { id: 'odd7', parent1: 'Best', parent2: 'Best' },
      ],
      orphans: ['stray'],
    });

    expect((await call('crossingPlan.settings')).pinned).toEqual([]);
    await expect(accept('BC2')).rejects.toThrow('An earlier season is named BC2');
    await expect(accept('bc2')).rejects.toThrow('An earlier season is named BC2');
  },
  SLOW,
);
