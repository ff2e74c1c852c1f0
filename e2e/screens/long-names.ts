import { csvText } from '../../src/core/formats/export/csv.ts';
import { pedigreeTable } from '../../src/core/formats/export/lists.ts';
import { seededRandom } from '../../src/core/genome/random.ts';
import { Field, numberedIds } from '../../src/core/simulation/field.ts';
import type { App } from '../harness/app.ts';
import { evenMap, Station } from '../programme/station.ts';
import { importTexts } from './small-backcross.ts';

export const RECIPIENT = 'IR64-Sub1-Saltol-breeder-seed-2029';
export const DONOR = 'Oryza-rufipogon-IRGC-105491-sel-7';
export const PLANTS = numberedIds('IR64-x-rufipogon-BC1F1-wet-season-2031', 24);
export const TARGETS = `name,marker,source\nBacterial blight Xa21,c1m4,${DONOR}\nBlast resistance Pi9,c2m3,${DONOR}\n`;

export function twoLineStation(): Station {
  const field = new Field(evenMap(3, 7, 10));
  field.addFounder(RECIPIENT, Array(21).fill('A'));
  field.addFounder(DONOR, Array(21).fill('G'));
  return new Station(field);
}

/** A first backcross with names as long as real ones, field notes, and a self that raises an alarm. By default at all markers. */
export async function openLongNames(app: App, markers?: string[]): Promise<Station> {
  const [station, random] = [twoLineStation(), seededRandom(1)];
  const { field } = station;
  field.cross(RECIPIENT, DONOR, ['F1'], random);
  field.cross('F1', RECIPIENT, PLANTS, random);
  const pedigree = csvText(pedigreeTable(field.pedigree));
  field.cross('F1', 'F1', PLANTS.slice(-1), random);
  await app.call('project.create', { name: 'Blight and blast into IR64, wet season 2031', crop: 'rice' });
  await importTexts(app, { ...station.firstFiles(TARGETS), 'pedigree.csv': pedigree });
  await importTexts(app, {
    'BC1F1 wet season, the lab’s final results.csv': station.calls(PLANTS, { markers }),
    'notes.csv': ['id,Height (cm)', ...PLANTS.map((id, at) => `${id},${90 + at}`)].join('\n'),
  });
  await app.call('goal.set', { ...(await app.call('goal.get')), recipient: RECIPIENT, minRpp: 0.85 });
  return station;
}
