import { expect, test } from 'vitest';
import { progenyIds } from '../../../core/field/field-cross.ts';
import { csvText } from '../../../core/formats/export/csv.ts';
import { writeGenotypes } from '../../../core/formats/export/genotypes.ts';
import { mapTable } from '../../../core/formats/export/lists.ts';
import { seededRandom } from '../../../core/genome/random.ts';
import { ORCHARD_LAB, orchard, trueRpp } from '../../../core/simulation/examples/orchard.ts';
import { genotype } from '../../../core/simulation/lab.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('a backcross to heterozygous elites is sent for its background, and that tells its plants apart', async () => {
  const [service, random] = [temporaryService(), seededRandom(3)];
  const { field, goal } = orchard(random, 3, 5);
  const fromLab = (name, plants, markers) => {
    const sites = markers?.map((wanted) => field.markers.findIndex(({ marker }) => marker === wanted));
    const { bytes } = writeGenotypes(genotype(field, plants, ORCHARD_LAB, random, sites), 'csv');
    return importFiles(service, [{ name: `${name}.csv`, bytes }]);
  };
  await service.call('project.create', { name: 'Scab', crop: 'apple' });
  await importFiles(service, [offered('map.csv', csvText(mapTable(field.map)))]);
  await fromLab('Founders', field.founderIds);
  await service.call('goal.set', goal);
  await service.call('crossingPlan.setSettings', { totalPlants: 48 });
  let order;
  for (const generation of ['F1', 'BC1']) {
    const { season, revision } = await service.call('crossingPlan.propose');
    await service.call('crossingPlan.accept', { season, revision });
    for (const cross of (await service.call('field.record')).seasons.at(-1).crosses.filter(({ spare }) => !spare)) {
      await service.call('field.updateCross', { family: cross.family, status: 'made' });
      field.cross(cross.female, cross.male, progenyIds(cross), random);
    }
    for (const stage of ['targets', 'background']) {
      order = await service.call('order.get', { withoutRetests: true });
      if (order.stage === stage) await fromLab(`${generation} ${stage}`, order.plants, order.markers);
    }
  }
  expect(order.stage).toBe('background');
  const [{ bestCompleteRpp }] = await service.call('overview.latest');
  expect(Math.abs(bestCompleteRpp.rpp - trueRpp(field, bestCompleteRpp.plant))).toBeLessThan(0.05);
  expect(trueRpp(field, bestCompleteRpp.plant)).toBeGreaterThan(0.8);
}, 120_000);
