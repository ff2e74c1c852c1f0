import { describe, expect, test } from 'vitest';
import { assembleGoal } from './assemble/goal.ts';
import { assembleProgramme } from './assemble/programme.ts';
import { caseBytes, countsOf, readCase } from './testing/cases.ts';
import { callsIn, doubtsOf, lines, placesOf, read, tableLines } from './testing/read-text.ts';

const base = (name) => read(caseBytes(`base/${name}`));
const numbers = (count) => Array.from({ length: count }, (_, at) => at);

test.each([
  ['rqtl-name.csv', [3, 8, 1, 9], 'W101', 'k1', 8],
  ['rqtl-groups.csv', [3, 8, 1, 9], 'W101', 'k1', 8],
  ['corner-snp.csv', [3, 5, 2, 0], 'DW06.01', 'Contig12@393', 0],
  ['corner-line.txt', [4, 24, 0, 52], 'OakxElm_001', '1000000', 0],
  ['bins.tsv', [3, 4, 1, 1], 'IL1', 'ch01_1-100000', 4],
  ['entry-and-cultivar.csv', [4, 2, 0, 1], 'Oak', 'KASP_dw1', 0],
  ['haplotype-rows.csv', [4, 4, 0, 4], 'Oak', 'q1', 0],
  ['nana.vcf', [3, 2, 1, 2], 'K1', 's1', 2],
  ['gtsecond.vcf', [3, 1, 0, 1], 'K1', 's1', 1],
  ['dartnames.csv', [3, 2, 1, 1], 'K1', '55|F|0-5:A>G-5:A>G', 0],
])('%s has its own plants and markers', async (name, counts, plant, marker, placed) => {
  const file = await readCase(name);
  const { samples, markers } = file.contents.table;
  expect([countsOf(file), samples[0], markers[0], placesOf(file.contents).length]).toEqual([
    counts,
    plant,
    marker,
    placed,
  ]);
});

test.each([
  ['two-row-header.csv', 'BC1.csv'],
  ['note-row.csv', 'BC1.csv'],
  ['es-map.csv', 'map.csv'],
  ['es-pedigree.csv', 'pedigree.csv'],
  ['es-targets.csv', 'targets.csv'],
  ['targets-donor-allele.csv', 'targets.csv'],
])('%s holds the same as %s', async (name, plain) => {
  expect((await readCase(name)).contents).toEqual((await base(plain)).contents);
});

describe('direction', () => {
  test('a close reading is reported with the other, and the map settles it', async () => {
    const text = lines('SNP,Contig12@393,Contig40@120,Contig77@88', 'DW06.01,B,-,A', 'DW06.02,B,B,A');
    const { report } = await read(text);
    expect(report.question).toMatchObject({
      rival: 'plants-in-columns',
      rivalResult: { summary: '3 plants and 2 markers' },
    });
    expect(doubtsOf(await read(text, {}, { knownMarkers: ['Contig40@120'] }))).toEqual([]);
  });

  test('known plants settle it too', async () => {
    const text = lines('x,Oak,Elm', 'qa,A,B', 'qb,H,B');
    expect((await read(text, {}, { knownPlants: ['Oak'] })).contents.table.samples).toEqual(['Oak', 'Elm']);
  });

  test('linked markers show which way round a table of nameless things lies', async () => {
    const name = (at) => `q${(at * 37) % 101}z`;
    const call = (plant, marker) =>
      'AHB'[(plant * plant + plant + Math.floor((marker + 3 * plant) / 9) * (1 + (plant % 2))) % 3];
    const rows = numbers(30).map((marker) => [name(marker), ...numbers(20).map((plant) => call(plant, marker))].join());
    const file = await read(lines(['x', ...numbers(20).map((plant) => name(50 + plant))].join(), ...rows));
    expect([countsOf(file).slice(0, 2), doubtsOf(file)]).toEqual([[20, 30], []]);
  });

  test('the whole table counts: mapped markers far down the file turn it round', async () => {
    const text = lines('x,Oak,Elm', ...numbers(500).map((at) => `q${at}z,A,${'HB'[at % 2]}`));
    expect(countsOf(await read(text, {}, { knownMarkers: ['q499z'] })).slice(0, 2)).toEqual([2, 500]);
  });
});

describe('ids', () => {
  const cross = (heading, ...ids) => lines(`${heading},m1,m2`, ',1,1', ',0,20', ...ids.map((id) => `${id},A,B`));
  const idsIn = async (text, more) => (await read(text, {}, more)).contents.table.samples;

  test('numbered lines keep their numbers, whatever the heading', async () => {
    expect((await readCase('numbered-lines.csv')).contents.table.samples).toEqual(['1', '3', '4', '7', '9']);
    expect(await idsIn(cross('Nummer', 2, 5, 6))).toEqual(['2', '5', '6']);
  });

  test('beside numbers that may be ids or a trait, no plain numbers are invented', async () => {
    expect(await idsIn(cross('x', 3, 1, 7))).toEqual(['unnamed-1', 'unnamed-2', 'unnamed-3']);
    expect(await idsIn(cross('x', 3, 1, 7), { knownPlants: ['1', '3', '7'] })).toEqual(['3', '1', '7']);
  });

  test('the column whose names the pedigree uses is the id', async () => {
    const text = lines('Sample ID,Alias,m1,m2', 'S1,K1,A/G,C/C', 'S2,K2,A/A,C/T');
    expect([await idsIn(text), await idsIn(text, { knownPlants: ['K1', 'K2'] })]).toEqual([
      ['S1', 'S2'],
      ['K1', 'K2'],
    ]);
  });

  test.each(['No. missing', '% het', 'Call rate', 'Total', 'n AA'])('a row named %s is no plant', async (name) => {
    expect(await callsIn(lines('id,m1,m2', 'K1,0,2', 'K2,1,0', `${name},0.5,14`))).toEqual([
      'm1 m2',
      'K1 0/0 1/1',
      'K2 0/1 0/0',
    ]);
  });

  test('a statistic among the plants is named, and a plant whose calls all failed stays', async () => {
    const file = await read(lines('id,m1,m2', 'K1,0,2', 'No. missing,0,1', 'K2,1,0', 'Swarna 4,,'));
    expect(file.contents.table.samples).toEqual(['K1', 'K2', 'Swarna 4']);
    expect(file.report.warnings).toEqual([expect.stringContaining('"No. missing"')]);
  });
});

test.each([',Sub1,,Xa21', 'Role,fg,bg,bg', 'Use,background,background,background'])(
  'the row %s only describes the markers',
  async (row) => {
    const text = lines('id,m1,m2,m3', row, 'K1,A/A,C/C,G/G', 'K2,A/G,C/T,G/T', 'Repeated 3 May,,,');
    expect(await callsIn(text)).toEqual(['m1 m2 m3', 'K1 A/A C/C G/G', 'K2 A/G C/T G/T']);
  },
);

describe('names in pairs', () => {
  test('sibs that happen to be numbered 1 and 2 stay plants', async () => {
    expect(await callsIn(lines('id,m1,m2', 'F7-1,A,B', 'F7-2,B,B', 'F9-1,A,A', 'F9-2,A,B'))).toHaveLength(5);
  });

  test('two rows of haplotypes are one phased plant', async () => {
    expect(tableLines((await readCase('haplotype-rows.csv')).contents.table).at(-1)).toBe('K2 1|0 1|1 0|1 0|0');
  });

  test('two columns of alleles in a fixed order have no phase', async () => {
    const text = lines('marker,K1,K1,K2,K2', 'm1,A,G,A,G', 'm2,C,C,C,T');
    expect(await callsIn(text)).toEqual(['m1 m2', 'K1 A/G C/C', 'K2 A/G C/T']);
  });

  test('pairs that agree are repeats, unless the user says otherwise', async () => {
    const text = lines('id,m1,m2', 'K1,0,1', 'K1,0,1', 'K2,1,1', 'K2,1,1');
    expect((await callsIn(text))[1]).toBe('K1 0/0 0/1');
    expect((await callsIn(text, { pairs: 'haplotypes' }))[1]).toBe('K1 0|0 1|1');
  });
});

describe('units', () => {
  test.each(['map-physical-mb.csv', 'map-bare-position.csv', 'map-mb.csv'])('%s is in megabases', async (name) => {
    expect((await readCase(name, { cmPerMb: 4 })).contents.map).toEqual((await base('map.csv')).contents.map);
  });

  test("a title or the markers' names give the unit", async () => {
    const rows = ['s1_29100,1,0.0291', 's1_11200450,1,11.20045', 's1_30100777,1,30.100777'];
    expect(placesOf((await read(lines('marker,chr,pos', ...rows))).contents)[0]).toBe('s1_29100 1 29100 bp');
    expect(
      placesOf((await read(lines('Positions in kb', 'marker,chr,pos', 'm1,1,29.1', 'm2,1,8000'))).contents)[0],
    ).toBe('m1 1 29100 bp');
    expect(placesOf((await readCase('map-mbp-comment.csv')).contents)[0]).toBe('s1_29100 1 29100 bp');
  });

  test('a chromosome of no length or of millions is named, even in a unit that the user chose', async () => {
    const short = await readCase('map-physical-mb.csv', { mapUnit: 'bp', cmPerMb: 4 });
    expect(short.report.warnings).toEqual([expect.stringMatching(/comes to 0.00013 cM.*map unit/)]);
    const long = await read(lines('marker,chr,pos', 'm1,1,100', 'm2,1,3000100'), { mapUnit: 'cM' });
    expect(long.report.warnings).toEqual([expect.stringContaining('3,000,000 cM')]);
  });
});

describe('columns', () => {
  test.each([
    ['Nome do marcador;Grupo de ligação;Posição (cM)', 'map'],
    ['Marqueur;Chromosome;Distance génétique', 'map'],
    ['Lignée;Parent femelle;Parent mâle', 'pedigree'],
    ['Indivíduo;Mãe;Pai', 'pedigree'],
    ['Marqueur;Gène;Allèle favorable', 'targets'],
    ['Marcador;Gen;Donante', 'targets'],
  ])('%s heads a %s', async (header, kind) => {
    expect((await read(lines(header, 'x1;1H;12', 'x2;1H;30'))).report.kind).toBe(kind);
  });

  test("the user's choice wins over a usual heading", async () => {
    const text = lines('marker,Sonde,chr,cM,Lage', 'a,m1,1,5,0', 'b,m2,1,9,20');
    const columns = [
      { role: 'marker', heading: 'sonde' },
      { role: 'position', heading: 'Lage' },
    ];
    expect(placesOf((await read(text, { columns })).contents)).toEqual(['m1 1 0 cM', 'm2 1 20 cM']);
    const roles = [
      { role: 'plant', heading: 'Pflanze' },
      { role: 'marker', heading: 'Sonde' },
      { role: 'call', heading: 'Befund' },
    ];
    expect(await callsIn(lines('Sonde,Pflanze,Befund', 'm1,K1,A:G', 'm2,K1,C:C'), { columns: roles })).toEqual([
      'm1 m2',
      'K1 A/G C/C',
    ]);
  });

  test.each([
    ['map.csv', 'Sonde,Gruppe,Lage'],
    ['pedigree.csv', 'Pflanze,Mutter,Vater'],
    ['targets.csv', 'Ziel,Sonde,Wunsch'],
  ])('under unknown headings %s is told by its cells, with a doubt', async (name, header) => {
    const text = caseBytes(`base/${name}`).toString().replace(/.*/, header);
    const file = await read(text, {}, { knownMarkers: ['snpOS0005', 'snpOS0011'] });
    expect([file.contents, doubtsOf(file)]).toEqual([(await base(name)).contents, ['Columns']]);
  });
});

test('marker names that repeat by the hundred are named', async () => {
  const { report } = await read(lines('marker,K1,K2', ...numbers(150).map((at) => `chr${at % 3},A,H`)));
  expect(report.warnings[0]).toContain('147 of its 150 marker names repeat');
});

test('choices that found nothing to act on are listed', async () => {
  const choices = {
    cmPerMb: 4,
    dash: 'deletion',
    missingCodes: ['redo', 'zz'],
    leaveOut: ['m9'],
    layout: 'plants-in-rows',
  };
  const { report } = await read(lines('id,m1,m2', 'K1,A/G,Redo', 'K2,A/A,C/C'), choices);
  expect(report.idleChoices.map(({ value }) => value)).toEqual(['deletion', '4', 'zz', 'm9']);
});

describe('files together', () => {
  const assemble = async (...others) => {
    const calls = await base('BC1.csv');
    const { programme, warnings } = assembleProgramme({ batches: [{ name: 'BC1', files: [calls] }], others });
    return { programme, warnings, goal: assembleGoal([calls, ...others], programme, { recipient: 'Elite' }) };
  };

  test('BC1-7 is BC1-007, and that is said', async () => {
    const { programme, warnings } = await assemble(await readCase('pedigree-nopad.csv'));
    expect(programme.pedigree).toEqual((await base('pedigree.csv')).contents.pedigree);
    expect(warnings).toEqual([expect.stringContaining('20, such as BC1-1 to BC1-001')]);
  });

  test('names that could mean two plants are not matched, and a pedigree of strangers is named', async () => {
    const { programme, warnings } = await assemble(
      await read(lines('id,parent1,parent2', 'BC1-7,F1,Elite', 'BC1_07,F1,Elite')),
    );
    expect(programme.pedigree.map(({ id }) => id)).toEqual(['BC1-7', 'BC1_07']);
    expect(warnings).toEqual([expect.stringContaining('None of the progeny in this pedigree')]);
  });

  test('targets without a unit follow a physical map, unless they then lie off it', async () => {
    const map = await readCase('map-mb.csv', { cmPerMb: 4 });
    const inMb = await assemble(map, await readCase('targets-bare-mb.csv'));
    expect(inMb.goal.targets.map(({ startCm }) => startCm)).toEqual([74.3, 42.3]);
    expect(inMb.warnings).toEqual([expect.stringContaining('taken as Mb')]);
    const inCm = await assemble(map, await read(lines('name,chromosome,start,end,source', 'Sub1,1,74.3,74.3,Wild')));
    expect([inCm.goal.targets[0].startCm, ...inCm.warnings]).toEqual([74.3, expect.stringContaining('taken as cM')]);
  });

  test('a target may give the homozygote for its allele', async () => {
    const { goal } = await assemble(await base('map.csv'), await readCase('targets-tt.csv'));
    expect(goal.targets.map(({ allele }) => allele)).toEqual(['T', 'T']);
  });
});
