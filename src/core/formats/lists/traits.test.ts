import { describe, expect, test } from 'vitest';
import { gatherNotes } from '../../population/traits.ts';
import { csvText } from '../export/csv.ts';
import { effectTable, noteTable } from '../export/traits.ts';
import { lines, read } from '../testing/read-text.ts';

const notesIn = async (text, more = {}) => {
  const { contents, report } = await read(text, {}, more);
  const { header, rows } = noteTable(gatherNotes([contents.notes!]));
  return { table: [header, ...rows].map((row) => row.join('|')), warnings: report.warnings.join('\n') };
};

describe('field notes', () => {
  const CLEAN = [
    'plant|Height (cm)|Flowering|Remarks',
    'P1|95.5|2027-06-14|',
    'P2|110|2027-06-02|lodged',
    'P3||2027-06-20|',
  ];

  test.each([
    [
      'as typed',
      lines(
        'Plant,Height (cm),Flowering,Remarks',
        'P1,95.5,2027-06-14,',
        'P2,110,2027-06-02,lodged',
        'P3,NA,2027-06-20,',
      ),
    ],
    [
      'from a German Excel, with a title, plots and repeats',
      lines(
        'Trial 2027;;;;;',
        'Plot;Rep;Line;Height [cm];Flowering;Remarks',
        '101;1;P1;95;14.06.2027;',
        '102;2;P1;96,0;14.06.2027;',
        '103;1;P2;110 cm;02.06.2027;lodged',
        '104;1;P3;-9;20.06.2027;',
      ),
    ],
    [
      'from Field Book',
      lines(
        'plant_id,row,trait,value,timestamp,person,location,number',
        'P1,1,Height (cm),95.5,2027-07-01 10:00:00,,,1',
        'P1,1,Flowering,6/14/2027,2027-07-01 10:00:00,,,1',
        'P2,1,Height (cm),110,2027-07-01 10:00:00,,,1',
        'P2,1,Flowering,6/2/2027,2027-07-01 10:00:00,,,1',
        'P2,1,Remarks,lodged,2027-07-01 10:00:00,,,1',
        'P3,2,Flowering,20-Jun-27,2027-07-01 10:00:00,,,1',
      ),
    ],
  ])('are recognised, and read the same %s', async (_, text) => {
    expect((await notesIn(text)).table).toEqual(CLEAN);
  });

  test('text among numbers is reported with its row, and is no note', async () => {
    const { table, warnings } = await notesIn(lines('id,Height', 'P1,95', 'P2,eaten', 'P3,101'));
    expect(table).toEqual(['plant|Height', 'P1|95', 'P3|101']);
    expect(warnings).toContain('row 3 ("eaten")');
  });

  test('dates that could have the day or the month first are not guessed in silence', async () => {
    const { table, warnings } = await notesIn(lines('id,Flowering', 'P1,6/2/2027', 'P2,6/9/2027'));
    expect(table.slice(1)).toEqual(['P1|2027-06-02', 'P2|2027-06-09']);
    expect(warnings).toContain('month first');
  });

  test('a date as Excel saves it without its year is still a date', async () => {
    const { table, warnings } = await notesIn(lines('id,Heading,Grains', 'P1,14-Jun,120', 'P2,2-Jul,131'));
    expect(table[2]).toMatch(/^P2\|\d{4}-07-02\|131$/);
    expect(warnings).toContain('give no year');
  });

  test('calls beside a height are still genotypes, and notes given as genotypes are refused by name', async () => {
    expect((await read(lines('id,Height,m1,m2', 'P1,95.5,A/G,C/C', 'P2,99.1,A/A,C/T'))).report.kind).toBe('genotypes');
    await expect(read(lines('id,Height,Yield', 'P1,95,3.2', 'P2,99,4.4'), {}, { kind: 'genotypes' })).rejects.toThrow(
      'field notes',
    );
  });

  test('traits of one name in two units are never averaged', async () => {
    const tables = await Promise.all(['cm', 'in'].map((unit) => read(lines(`id,Height (${unit})`, 'P1,40', 'P2,50'))));
    expect(gatherNotes(tables.map(({ contents }) => contents.notes!)).map(({ unit }) => unit)).toEqual(['cm', 'in']);
  });
});

describe('marker effects', () => {
  const EFFECTS = Array.from({ length: 24 }, (_, at) => (at % 2 ? -1 : 1) * (0.011 + at / 64));
  const table = (header, row) => lines(...header, ...EFFECTS.map((effect, at) => row(`snp${at}`, effect, at)));

  test.each([
    ['write.csv of a matrix', table(['"","Yield"'], (name, effect) => `"${name}",${effect}`)],
    ['write.csv of a vector', table(['"","x"'], (name, effect) => `"${name}",${effect}`)],
    ['write.table', table(['"u" "u.SE"'], (name, effect) => `"${name}" ${effect} 0.3`)],
    ['write.csv2', table(['"";"Yield"'], (name, effect) => `"${name}";${`${effect}`.replace('.', ',')}`)],
    ['BGLR', table(['"","marker","b","SD.b"'], (name, effect, at) => `"${at + 1}","${name}",${effect},0.2`)],
    ['PopVar', table(['marker,chrom,pos,Yield'], (name, effect, at) => `${name},1,${at * 2.1},${effect}`)],
    ['a long table', table(['trait,marker,allele,effect'], (name, effect) => `Yield,${name},G,${effect}`)],
  ])('are recognised in %s', async (_, text) => {
    const { contents, report } = await read(text);
    expect(report.kind).toBe('effects');
    expect(contents.effects).toMatchObject([{ markers: EFFECTS.map((_, at) => `snp${at}`), effects: EFFECTS }]);
  });

  test('are no targets, even when given as such', async () => {
    const text = table(['marker,Yield'], (name, effect) => `${name},${effect}`);
    await expect(read(text, {}, { kind: 'targets' })).rejects.toThrow('holds marker effects');
  });

  test('read back as they were written, with their alleles and accuracy', async () => {
    const own = {
      trait: 'FHB',
      intercept: 20.5,
      accuracy: 0.6,
      markers: ['a', 'b'],
      alleles: ['G', 'T'],
      effects: [0.1, -0.2],
    };
    expect((await read(csvText(effectTable([own])), {}, { kind: 'effects' })).contents.effects).toEqual([own]);
  });

  test.each([
    [lines('marker,Yield', 'a,0.1', 'b,0.2', 'c,oops'), 'row 4'],
    [lines('marker,Yield', 'a,0.1', 'a,0.2'), 'Row 2 gives its effect too'],
    [lines('"","x"', '"1",0.1', '"2",-0.2'), 'name no markers'],
  ])('that cannot be used are refused with the place', async (text, message) => {
    await expect(read(text, {}, { kind: 'effects' })).rejects.toThrow(message);
  });
});
