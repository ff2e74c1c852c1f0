import { expect, test } from 'vitest';
import { ONE_PLATE, PLATE, PLINK_MAP, PLINK_PED } from '../testing/one-plate.ts';
import { lines, placesOf, read, tabbed, tableLines } from '../testing/read-text.ts';
import { assembleGoal } from './goal.ts';
import { assembleProgramme } from './programme.ts';

async function assembled(plates, others = []) {
  const [files, lists] = await Promise.all(
    [plates, others].map((texts) => Promise.all(texts.map((text) => read(text)))),
  );
  const { programme, warnings } = assembleProgramme({ batches: [{ name: 'BC1', files }], others: lists });
  return { programme, warnings, calls: tableLines(programme.batches[0].table), files: [...files, ...lists] };
}

test('plates join over all their markers, and a plant on two of them is merged', async () => {
  const { calls, warnings } = await assembled([
    lines('id,m1,m2', 'Elite,A/A,C/C', 'P1,A/G,C/T'),
    lines('id,M2,m3', 'ELITE,T/T,G/G', 'P2,C/C,G/T'),
  ]);
  expect(calls).toEqual(['m1 m2 m3', 'Elite A/A . G/G', 'P1 A/G C/T .', 'P2 . C/C G/T']);
  expect(warnings).toEqual([expect.stringContaining('Elite at m2 (C/C and T/T)')]);
});

test('plates that code one marker in different ways are pointed out', async () => {
  const { warnings } = await assembled([lines('id,m1', 'P1,A/G', 'P2,A/A'), lines('id,m1', 'P3,0', 'P4,1', 'P5,2')]);
  expect(warnings).toEqual([expect.stringContaining('m1 (A and G against 0 and 1)')]);
});

test('a PLINK file takes its markers from its map, and is refused without it', async () => {
  expect((await assembled([PLINK_PED], [PLINK_MAP])).calls).toEqual(PLATE);
  await expect(assembled([PLINK_PED])).rejects.toThrow('no PLINK map of 3 markers');
});

test('base pairs are interpolated on a reference map, 1H being chr1H, past a misplaced anchor', async () => {
  const calls = lines(
    'marker,chr,bp,P1,P2',
    'a,1H,1500000,AG,AA',
    'b,1H,3500000,CT,CC',
    'c,1H,7000000,GT,GG',
    'd,2H,100,AC,AA',
  );
  const anchors = ['1000000,0', '2000000,10', '2500000,90', '3000000,12', '4000000,16', '5000000,20'];
  const { programme, warnings } = await assembled(
    [calls],
    [lines('chr,bp,cM', ...anchors.map((each) => `chr1H,${each}`))],
  );
  // Past the last anchor the mean rate holds, which is 5 cM per Mb.
  expect(programme.map.entries).toMatchObject(
    [5, 14, 30].map((cm) => ({ chromosome: 'chr1H', positionCm: expect.closeTo(cm, 9) })),
  );
  expect(warnings.at(-1)).toMatch(/\(1 of 4\) are not on the map.*: d\./);
});

test('names that R has changed still find the map', async () => {
  const map = lines('marker,chr,cM', 'AX-947,1,0', '11_104,1,9');
  const { programme } = await assembled([lines('id,AX.947,X11_104', 'P1,A/G,C/T')], [map]);
  expect(placesOf(programme)).toEqual(['AX.947 1 0 cM', 'X11_104 1 9 cM']);
});

test('sample names apply to calls and to the pedigree, and two samples of one plant merge', async () => {
  const { calls, programme } = await assembled(
    [lines('id,m1,m2', 'S1,A/G,', 'S2,,C/T', 'Elite,A/A,C/C')],
    [lines('sample,plant', 'S1,007', 's2,007'), lines('id,parent1,parent2', 'S1,F1,elite')],
  );
  expect(calls).toEqual(['m1 m2', '007 A/G C/T', 'Elite A/A C/C']);
  expect(programme.pedigree).toEqual([{ id: '007', parent1: 'F1', parent2: 'Elite' }]);
});

test("OptiMAS's letters and Flapjack's DP become founders", async () => {
  const optimas = await assembled([ONE_PLATE.optimas], [tabbed('Locus,Chr,QTL,Pos,All+', 'm1,1,1,0', 'q,1,1,7,a')]);
  expect(assembleGoal(optimas.files, optimas.programme, {}).targets).toMatchObject([{ sources: ['Elite'] }]);

  const flapjack = ONE_PLATE.flapjack.replace('\n', tabbed('', '# fjPedigree,*,RP,Elite', '# fjPedigree,*,DP,33-16'));
  const { files, programme } = await assembled([flapjack], [lines('marker,source', 'M1,DP')]);
  expect(assembleGoal(files, programme, {})).toMatchObject({
    recipient: 'Elite',
    background: 'all',
    targets: [{ name: 'm1', marker: 'm1', sources: ['33-16'] }],
  });
});
