/**
 * `node make-format-file.ts NAME` plays a small programme that stores every kind of record, and keeps the project in
 * released-files/. It never replaces a file: those are what users have on their disks.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_SCENARIO } from '../../../core/simulation/scenario.ts';
import { Service } from '../../service/service.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { ACCEPTED_FINDINGS, CORRECTIONS } from '../kinds/programme.ts';

const FIRST_FILES = {
  'map.csv': 'marker,chromosome,recombination_to_next\nm1,1,0.1\nm2,1,\nm3,2,\n',
  'targets.csv': 'marker,source\nm1,Donor\n',
  'names.csv': 'sample,plant\nS3,P3\n',
  'pedigree.csv': 'id,parent1,parent2\nF1,Elite,Donor\nP1,F1,Elite\nP2,F1,Elite\nP3,F1,Elite\n',
};
const BC1 = 'id,m1,m2,m3\nElite,A/A,C/C,A/A\nDonor,G/G,T/T,G/G\nP1,A/G,C/C,A/G\nP2,A|G,C|T,fail\nS3,A/A,C/T,A/A\n';
const BC2 = 'id,m1,m2,m3\nBC2-1-001,A/G,C/C,A/A\nBC2-1-002,A/A,C/C,A/G\nodd7,A/A,C/C,A/A\nWeed,G/G,T/T,G/G\n';
const POLLINATIONS = 'crossDbId,femaleObsUnitDbId,maleObsUnitDbId,seeds\nk1,Elite,P1,12\n';

async function setUp(service) {
  await service.call('project.create', { name: 'Trial' });
  await service.call('project.describe', { description: 'Blé × 小麦' });
  await importFiles(service, [
    ...Object.entries(FIRST_FILES).map(([name, text]) => offered(name, text)),
    offered('BC1.csv', BC1, { choices: { missingCodes: ['fail'] } }),
  ]);
  await importFiles(service, [offered('retest.csv', 'id,m1\nP1,A/G\n', { retest: true, choices: {} })], {
    remember: false,
  });
  const goal = { ...(await service.call('goal.get')), recipient: 'Elite', donors: ['Donor'], background: 'all' };
  const others = [
    { kind: 'allele', name: 'Rust', marker: 'm3', allele: 'G', window: { leftCm: 1, rightCm: 2 } },
    { kind: 'interval', name: 'Yield', chromosome: '1', startCm: 4, endCm: 6, sources: ['Donor'] },
  ];
  await service.call('goal.set', { ...goal, targets: [...goal.targets, ...others] });
  await service.call('goal.set', goal);
  await service.call('project.setSettings', { errorRate: 0, ranking: { method: 'pcv' } });
  await service.call('population.mark', { plants: ['P3'], status: 'dead', note: 'Slugs' });
  const { changeId } = await service.call('population.mark', { plants: ['P1'], status: 'dead' });
  await service.call('history.undo', { id: changeId });
  await service.call('panel.save', { size: 2, pinned: ['m3'], barred: ['m2'] });
}

async function forecast(service) {
  const costs = { perPlant: 2, perDataPoint: 0.25, perSeason: 500, perDoubledHaploid: 20 };
  await service.call('plan.setCosts', costs);
  const sampling = { from: 'current', runs: 20, seed: 5 };
  const comparison = await service.call('plan.compare', { ...sampling, scenarios: [DEFAULT_SCENARIO] });
  const sizes = { ...sampling, scenario: DEFAULT_SCENARIO, generation: 3, chance: 0.5, costs };
  const sizeSearch = await service.call('plan.searchSizes', sizes);
  await service.call('plan.save', { name: 'Outlook', costs, comparison, sizeSearch });
  await service.call('plan.drawScheme', { ...sampling, scenario: DEFAULT_SCENARIO });
}

async function cross(service) {
  await service.call('crossingPlan.setSettings', { crosses: 1, totalPlants: 30, spare: false });
  await service.call('crossingPlan.markPair', { parent1: 'Elite', parent2: 'P1', mark: 'pinned' });
  const { revision } = await service.call('crossingPlan.propose');
  await service.call('crossingPlan.accept', { season: 'BC2', revision });
  await service.call('field.importIntercross', { season: 'BC2', name: 'made.csv', bytes: Buffer.from(POLLINATIONS) });
  await service.call('field.file', { season: 'BC2', kind: 'samples-csv' });
  await service.call('field.applyPattern', { pattern: 'odd#', female: 'Elite', male: 'P2', plantIds: ['odd7'] });
  await importFiles(service, [offered('BC2.csv', BC2)]);
}

/** So few calls raise none of the findings that offer these. */
async function correct(service) {
  const backup = await service.call('backups.create');
  await service.call('population.mark', { plants: ['BC2-1-001'], status: 'dead' });
  await service.call('backups.restore', { id: backup.id });
  service.context.projects.current().change('correction', 'Corrected the calls', (edit) => {
    edit.add(CORRECTIONS, { kind: 'exclude-plant', plant: 'Weed' });
    edit.add(CORRECTIONS, { kind: 'exclude-call', plant: 'P3', marker: 'm2' });
    edit.add(CORRECTIONS, {
      kind: 'flip-marker',
      marker: 'm3',
      batch: 'BC2',
      renames: [
        ['A', 'G'],
        ['G', 'A'],
      ],
    });
    edit.add(CORRECTIONS, { kind: 'exclude-marker', marker: 'm3' });
    edit.add(CORRECTIONS, { kind: 'set-parents', entry: { id: 'P3', parent1: 'F1', parent2: 'F1' } });
    edit.put(ACCEPTED_FINDINGS, 'an-earlier-finding', { summary: 'P2 has few calls' });
  });
}

async function mend(service) {
  await service.call('imports.exchange', { pairs: [['BC2-1-002', 'odd7']] });
  await importFiles(service, [
    offered('late.csv', 'id,m1,m2,m3\nP4,A/G,C/T,A/A\n', { batch: 'BC1' }),
    offered('more.csv', 'marker,chromosome,Mb\nm4,2,9\n', { addsToMap: true, choices: { cmPerMb: 2 } }),
  ]);
  await importFiles(service, [
    offered('notes.csv', 'id,Height\nP1,90\nP2,120\n', { kind: 'notes' }),
    offered('effects.csv', 'marker,allele,Yield\nm1,G,0.5\nm2,T,-0.2\n', { kind: 'effects' }),
  ]);
  const inMb = offered('genes.csv', 'name,chromosome,start_Mb,end_Mb,source,priority\nYr,1,1,2,Donor,optional\n');
  await importFiles(service, [inMb], { addTargets: true });
}

async function addRecipient(service) {
  await importFiles(service, [offered('Newer.csv', 'id,m1,m2,m3\nNewer,A/A,T/T,A/A\n')]);
  const newer = { name: 'Newer', status: 'dropped', without: ['m1'], options: { windowCm: 5 }, plants: ['P2'] };
  await service.call('goal.set', { ...(await service.call('goal.get')), recipients: [{ name: 'Elite' }, newer] });
  await service.call('crossingPlan.setSettings', { totalPlants: 50 });
}

const [name] = process.argv.slice(2);
if (name === undefined) throw new Error('Name the file, such as format-2.');
const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
const service = new Service({ kind: 'browser', dataFolder: folder, projectsFolder: folder });
try {
  for (const step of [setUp, forecast, cross, correct, mend, addRecipient]) await step(service);
  await service.call('project.saveCopy', { path: join(import.meta.dirname, 'released-files', name) });
} finally {
  await service.close();
  rmSync(folder, { recursive: true });
}
