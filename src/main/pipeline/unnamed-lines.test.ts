import { expect, test } from 'vitest';
import { seededRandom } from '../../core/genome/random.ts';
import { importFiles, offered } from '../service/testing/small-files.ts';
import { temporaryService } from '../service/testing/temporary-service.ts';

const MARKERS = Array.from({ length: 300 }, (_, at) => `m${at}`);

async function alarmsAmong(calls: Record<string, (marker: number) => string>) {
  const service = temporaryService();
  await service.call('project.create', { name: 'Lines' });
  const rows = Object.entries(calls).map(([id, callAt]) => [id, ...MARKERS.map((_, at) => callAt(at))]);
  await importFiles(service, [
    offered('calls.csv', [['id', ...MARKERS], ...rows].join('\n')),
    offered('map.csv', ['marker,chromosome,cM', ...MARKERS.map((name, at) => `${name},1,${at / 2}`)].join('\n')),
    offered('targets.csv', 'marker,source\nm0,D1\nm1,D2'),
  ]);
  const { findings } = await service.call('checks.list');
  return findings.filter(({ kind }) => kind === 'impossible-calls').flatMap(({ plants }) => plants);
}

const random = seededRandom(1);
const lineWith = (gene: number) => MARKERS.map((_, at) => ((at < 2 ? at === gene : random() < 0.5) ? 'G' : 'A'));
const [D1, D2, ELITE] = [0, 1, -1].map(lineWith);
const crossOf = (one: string[], other: string[]) => (at: number) => `${one[at]}/${other[at]}`;
const LINES = { D1: crossOf(D1, D1), D2: crossOf(D2, D2), Elite: crossOf(ELITE, ELITE) };

test('a founder line that the goal does not name yet is no alarm', async () => {
  expect(await alarmsAmong(LINES)).toEqual([]);
});

test('the same line among progeny of the named founders is one', async () => {
  expect(await alarmsAmong({ ...LINES, P1: crossOf(D1, D2), P2: crossOf(D1, D2) })).toEqual(['Elite']);
});
