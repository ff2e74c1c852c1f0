import { describe, expect, it } from 'vitest';
import { countsOf } from '../testing/cases.ts';
import { doubtsOf, lines, read } from '../testing/read-text.ts';

const HEADER = 'id,m1,m2,m3,m4,m5,m6';
const DOSES = ['K1,0,1,,1,0,1', 'K2,1,1,0,,0,0', 'K3,0,0,,1,1,1', 'K4,1,0,1,1,0,0', 'K5,1,1,0,0,1,', 'K6,0,1,1,0,1,1'];
const LETTERS = DOSES.map((row) => row.replace(/,0/g, ',A').replace(/,1/g, ',H'));
const COUNTS = [6, 6, 4, 18];

describe('rows and columns that sum a table up', () => {
  it.each([
    ['missing calls', ['Lücken,0,0,2,1,0,1']],
    ['missing calls, with no label', [',0,0,2,1,0,1']],
    ['calls', ['Gemessen,6,6,4,5,6,5']],
    ['percentages', ['Ausfall,0,0,33.3,16.7,0,16.7']],
    ['each call', ['Reinerbig,3,2,2,2,3,2', 'Mischerbig,3,4,2,3,3,3']],
    ['a remark', ['Bemerkung,,,wiederholt,,,']],
  ])('leaves out last rows of %s under an unknown word, and says so', async (_, rows) => {
    for (const plants of [DOSES, LETTERS]) {
      const file = await read(lines(HEADER, ...plants, ...rows));
      expect(countsOf(file)).toEqual(COUNTS);
      expect(doubtsOf(file)).toContain('Left out');
    }
  });

  it.each([
    ['a recipient', 'Elite,0,0,0,0,0,0'],
    ['a donor whose dose no other plant has', 'Wild,2,2,2,2,2,2'],
    ['a plant that differs from the counts at one marker', 'Oak,0,1,2,1,0,1'],
  ])('keeps %s in the last row', async (_, row) => {
    expect(countsOf(await read(lines(HEADER, ...DOSES, row)))[0]).toBe(7);
  });

  it('keeps a donor whose calls are its name', async () => {
    const named = DOSES.map((row) => row.replace(/,0/g, ',Oak').replace(/,1/g, ',HET'));
    const { contents } = await read(lines(HEADER, ...named, `Elm${',Elm'.repeat(6)}`));
    expect(contents.table.samples).toEqual(['Oak', 'K1', 'K2', 'K3', 'K4', 'K5', 'K6', 'Elm']);
  });

  it('keeps a row that the user or the pedigree names as a plant', async () => {
    const text = lines(HEADER, ...DOSES, 'Oak,0,0,2,1,0,1');
    expect(countsOf(await read(text, { keep: ['Oak'] }))[0]).toBe(7);
    expect(countsOf(await read(text, {}, { knownPlants: ['Oak'] }))[0]).toBe(7);
  });

  it('leaves out a last column that counts the missing calls beside it', async () => {
    const file = await read(lines(`${HEADER},Lücken`, ...DOSES.map((row, at) => `${row},${'111010'[at]}`)));
    expect(countsOf(file)).toEqual(COUNTS);
    expect(file.report.warnings.join()).toContain('Lücken');
  });
});
