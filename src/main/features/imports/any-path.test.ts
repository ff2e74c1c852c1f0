/**
 * A project is what its present inputs say. Random steps are made in a project and in a plain model of what is left. A
 * fresh project gets the model by the straightest path: one map in cM, a written pedigree, and samples under their names.
 */
import { expect, test } from 'vitest';
import { seededRandom } from '../../../core/genome/random.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { unpackPlants } from '../../../shared/genotypes/packed-plants.ts';

const [SEEDS, STEPS] = [Number(process.env.CROSSWISE_SEEDS ?? 3), 36];
const MARKERS = ['m1', 'm2', 'm3', 'm4', 'm5', 'm6'];
const numbered = (start, count, first = 1) => Array.from({ length: count }, (_, at) => `${start}${first + at}`);
const PLATES = {
  a: ['Elite', 'Donor', ...numbered('P', 4)],
  b: numbered('P', 6, 5),
  c: [...numbered('G3-1-00', 5), 'P1'],
  d: numbered('G3-2-00', 4),
  retest: ['P2', 'P3'],
  line: ['Line'],
};
const BC1 = numbered('P', 10);
const CROSSES = { 'G3-1': 'P1', 'G3-2': 'P2' };
const MAPS = [
  { m1: 1, m2: 6, m3: 11, m4: 16, m5: 21, m6: 26 },
  { m1: 2, m2: 5, m3: 14, m5: 19, m6: 30 },
  { m1: 3, m2: 9, m4: 12, m6: 22 },
];
const TARGET_MB = 7;

const csv = (...rows) => `${rows.map((row) => row.join(',')).join('\n')}\n`;
const mapFile = (unit, map) =>
  csv(['marker', 'chromosome', unit], ...Object.entries(map).map(([id, at]) => [id, 1, at]));
const plateFile = (rows) => csv(['id', ...MARKERS], ...rows.map(({ id, calls }) => [id, ...calls]));
const pedigreeFile = (rows) =>
  csv(['id', 'parent1', 'parent2'], ['F1', 'Elite', 'Donor'], ...BC1.map((id) => [id, 'F1', 'Elite']), ...rows);

/** Each version of a plate has other calls for its last two plants. */
function rowsOf({ plate, version }) {
  return PLATES[plate].map((id, row, all) => {
    const random = seededRandom(plate.charCodeAt(0), row, row >= all.length - 2 ? version : 0);
    const pure = { Elite: 'A/A', Donor: 'G/G' }[id];
    return { id, calls: MARKERS.map(() => pure ?? (random() < 0.5 ? 'A/G' : 'A/A')) };
  });
}

/** A batch's files, with the calls under the plants that they came from. */
function trueRows({ files, exchanges }) {
  const truly = (label) => exchanges.reduce((id, [a, b]) => (id === a ? b : id === b ? a : id), label);
  return files.map((file) => rowsOf(file).map(({ id, calls }) => ({ id: truly(id), calls })));
}

function callsOf(batches, plant, marker) {
  const rows = batches
    .flatMap(trueRows)
    .flat()
    .filter(({ id }) => id === plant);
  const at = (each) => [...new Set(rows.map(({ calls }) => calls[MARKERS.indexOf(each)]))].sort().join();
  return (marker === undefined ? MARKERS : [marker]).map(at).join(';');
}

/** What a step that takes calls away does to the corrections. */
function withdrawLapsed(before, model) {
  for (const batch of model.batches) {
    const old = before.batches.find(({ key }) => key === batch.key) ?? batch;
    const asImported = (each, id) => callsOf([{ ...each, exchanges: [] }], id);
    batch.exchanges = batch.exchanges.filter((pair) =>
      pair.every((id) => asImported(old, id) === asImported(batch, id)),
    );
  }
  model.excluded = model.excluded.filter((id) => callsOf(before.batches, id) === callsOf(model.batches, id));
}

function stepsOf(service, random) {
  const call = (name, input) => service.call(name, input);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const filesOf = (model) => model.batches.flatMap((batch) => batch.files.map((file) => ({ batch, file })));
  const offer = (file, more) => offered(`${file.plate}${file.version}.csv`, plateFile(rowsOf(file)), more);
  const takeOut = (model, file) => {
    for (const batch of model.batches) batch.files = batch.files.filter((each) => each !== file);
    model.batches = model.batches.filter(({ files }) => files.length > 0);
  };
  const movable = (model) => pick(filesOf(model).filter(({ file }) => 'bcd'.includes(file.plate)));
  const generations = (model) => model.batches.filter(({ role }) => role === 'generation');
  let names = 0;
  const newBatch = (role) => ({ key: ++names, name: `Batch ${names}`, role, files: [], exchanges: [] });
  // Each returns false if the project has nothing for it to act on.
  return {
    async import(model, plate = pick(Object.keys(PLATES)), joins = random() < 0.5) {
      if (filesOf(model).some(({ file }) => file.plate === plate)) return false;
      const role = { retest: 'retest', line: 'parents' }[plate] ?? 'generation';
      const batch = role === 'generation' && joins ? pick(generations(model)) : newBatch(role);
      if (batch.files.length === 0) model.batches.push(batch);
      const file = { plate, version: pick([0, 1, 2]) };
      const as = { batch: batch.name, retest: role !== 'generation', asParents: role === 'parents' };
      batch.files.push({ ...file, id: (await importFiles(service, [offer(file, as)])).imports[0].id });
      batch.files.sort((a, b) => a.id - b.id);
    },
    async replace(model) {
      const { file } = pick(filesOf(model));
      file.version = (file.version + 1) % 3;
      await importFiles(service, [offer(file, { replaces: file.id })]);
    },
    async remove(model) {
      const { file } = pick(filesOf(model));
      if (file.plate === 'a') return false;
      takeOut(model, file);
      await call('imports.remove', { id: file.id });
    },
    async move(model) {
      const { batch: from, file } = movable(model) ?? {};
      const to = pick([...generations(model), newBatch('generation')]);
      if (file === undefined || to === from || from.exchanges.length > 0) return false;
      const isNew = to.files.length === 0;
      takeOut(model, file);
      to.files = [...to.files, file].sort((a, b) => a.id - b.id);
      if (isNew) model.batches.push(to);
      await call('imports.change', { id: file.id, batch: to.name, ...(isNew && { before: null }) });
    },
    async changeRole(model) {
      const batch = model.batches.find(({ files }) => files.length === 1 && files[0].plate === 'd');
      if (batch === undefined) return false;
      batch.role = batch.role === 'parents' ? 'generation' : 'parents';
      await call('imports.change', { id: batch.files[0].id, role: batch.role });
    },
    async rename(model) {
      const [batch, to] = [pick(model.batches), `Renamed ${++names}`];
      await call('imports.rename', { from: batch.name, to });
      batch.name = to;
    },
    async exchange(model) {
      const batch = pick(generations(model));
      const ids = batch.files
        .flatMap(({ plate }) => PLATES[plate])
        .filter((id) => !['Elite', 'Donor', 'P1'].includes(id));
      const pair = [pick(ids), pick(ids)];
      if (pair[0] === pair[1]) return false;
      batch.exchanges.push(pair);
      await call('imports.exchange', { pairs: [pair], batch: batch.name });
    },
    async exclude(model) {
      const plant = pick(PLATES[pick(filesOf(model)).file.plate]);
      if (['Elite', 'Donor', 'Line', ...model.excluded].includes(plant)) return false;
      model.excluded.push(plant);
      await call('checks.exclude', { plants: [plant] });
    },
    async mark(model) {
      const plant = pick(['P3', 'P4']);
      if (model.dead.includes(plant) || model.excluded.includes(plant)) return false;
      model.dead.push(plant);
      await call('population.mark', { plants: [plant], status: 'dead' });
    },
    async addMap(model) {
      const [map, addsToMap] = [pick(MAPS), random() < 0.4];
      const { imports } = await importFiles(service, [offered('map.csv', mapFile('Mb', map), { addsToMap })]);
      model.maps.push({ id: imports[0].id, map, addsToMap });
    },
    async removeMap(model) {
      if (model.maps.length < 2) return false;
      const [{ id }] = model.maps.splice(Math.floor(random() * model.maps.length), 1);
      await call('imports.remove', { id });
    },
    async setRate(model) {
      model.rate = pick([1, 2, 4].filter((rate) => rate !== model.rate));
      await call('project.setSettings', { cmPerMb: model.rate });
    },
    async enterCross(model) {
      const { family } = pick(await call('field.seedlingFamilies')) ?? {};
      if (family === undefined) return false;
      model.crosses.push(family);
      const parents = { female: CROSSES[family], male: 'Elite' };
      await call('field.addCross', { season: 'G3', family, ...parents, doubledHaploid: false, plants: 5 });
    },
  };
}

async function setGoal(service, place) {
  const targets = [{ kind: 'interval', name: 'Gene', chromosome: '1', sources: ['Donor'], ...place }];
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Elite', targets });
  await service.call('project.setSettings', { errorRate: 0.02 });
}

async function makeFresh(service, name, model) {
  await service.call('project.create', { name });
  const inMb = model.maps.reduce((all, { map, addsToMap }) => ({ ...(addsToMap && all), ...map }), {});
  const inCm = Object.fromEntries(Object.entries(inMb).map(([marker, mb]) => [marker, mb * model.rate]));
  for (const batch of model.batches) {
    const as = { batch: batch.name, retest: batch.role !== 'generation', asParents: batch.role === 'parents' };
    await importFiles(
      service,
      trueRows(batch).map((rows, at) => offered(`${at}.csv`, plateFile(rows), as)),
    );
  }
  const seedlings = model.batches
    .flatMap(trueRows)
    .flat()
    .flatMap(({ id }) => (model.crosses.includes(id.slice(0, 4)) ? [[id, CROSSES[id.slice(0, 4)], 'Elite']] : []));
  await importFiles(service, [
    offered('map.csv', mapFile('cM', inCm)),
    offered('pedigree.csv', pedigreeFile(seedlings)),
  ]);
  await setGoal(service, { startCm: TARGET_MB * model.rate, endCm: TARGET_MB * model.rate });
  if (model.dead.length > 0) await service.call('population.mark', { plants: model.dead, status: 'dead' });
  if (model.excluded.length > 0) await service.call('checks.exclude', { plants: model.excluded });
}

async function resultsOf(service) {
  const { batches } = await service.call('project.current');
  const { crosses } = await service.call('crosses.list', { method: 'pcv', top: 1000 });
  const { plants } = unpackPlants(await service.call('population.plants', {}));
  const near = (value) => +value.toFixed(5);
  return {
    batches,
    crosses: Object.fromEntries(crosses.map((each) => [[each.parent1, each.parent2].sort(), near(each.pcv)])),
    plants: Object.fromEntries(
      plants.map(({ id, parents, rpp, targets }) => [id, [parents, near(rpp), targets[0].map(near)]]),
    ),
  };
}

test('any sequence of import, replace, remove, correct, change and undo gives what a fresh project gives', async () => {
  const [service, fresh] = [temporaryService(), temporaryService()];
  const taken = new Set();
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = seededRandom(seed);
    const steps = stepsOf(service, random);
    let model = { batches: [], maps: [], rate: null, excluded: [], dead: [], crosses: [] };
    await service.call('project.create', { name: `Path ${seed}` });
    await importFiles(service, [offered('pedigree.csv', pedigreeFile([]))]);
    await steps.import(model, 'b', false);
    await steps.import(model, 'a', true);
    await steps.addMap(model);
    await steps.setRate(model);
    await setGoal(service, { startCm: 0, endCm: 0, megabases: [TARGET_MB, TARGET_MB] });

    const [undoable, log] = [[], []];
    const kinds = [...Object.keys(steps), 'import', 'import', 'undo', 'undo'];
    while (log.length < STEPS) {
      const [kind, before] = [kinds[Math.floor(random() * kinds.length)], structuredClone(model)];
      if (kind === 'undo') {
        if (undoable.length === 0) continue;
        const last = undoable.pop();
        await service.call('history.undo', { id: last.id });
        model = last.before;
      } else {
        if ((await steps[kind](model)) === false) continue;
        if (['replace', 'remove', 'move', 'exchange'].includes(kind)) withdrawLapsed(before, model);
        undoable.push({ id: service.context.projects.current().revision, before });
      }
      taken.add(kind);
      log.push(service.context.projects.current().history()[0].summary);
      if (log.length % (STEPS / 2) > 0) continue;
      await makeFresh(fresh, `Fresh ${seed} ${log.length}`, model);
      expect(await resultsOf(service), `Seed ${seed}:\n${log.join('\n')}\n`).toEqual(await resultsOf(fresh));
    }
  }
  expect(taken).toEqual(new Set([...Object.keys(stepsOf()), 'undo']));
}, 600_000);
