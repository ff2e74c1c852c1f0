import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bytesOf, callsIn, read } from '../testing/read-text.ts';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Written by hand, to hold what Excel writes and our own writer does not. The table starts at B3. */
function workbookOf(...rows) {
  const cellOf = (cell) => (cell.includes('<') ? cell : `t="inlineStr"><is><t>${cell}</t></is>`);
  const rowOf = (cells, row) =>
    `<row r="${row + 3}">${cells.map((cell, at) => `<c r="${'BCD'[at]}${row + 3}" ${cellOf(cell)}</c>`).join('')}</row>`;
  const parts = {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="Plate" sheetId="1" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/><Relationship Id="b" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${MAIN}><sheetData>${[['id', 'm1', 'm2'], ...rows].map(rowOf).join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, bytesOf(text)])));
}

const OCTOBER_3 = 's="1"><v>45568</v>';

test('numeric ids keep their digits, and a formula gives its value', async () => {
  const workbook = workbookOf(
    ['><v>900913184005</v>', 't="str"><f>X1</f><v>A/G</v>', 'C/T'],
    ['><v>1.1000000000000001</v>', 'A/A', 'C/C'],
  );
  expect(await callsIn(workbook)).toEqual(['m1 m2', '900913184005 A/G C/T', '1.1 A/A C/C']);
});

test('a name that became a date is pointed out, and a call that became one is refused at its cell', async () => {
  expect((await read(workbookOf([OCTOBER_3, 'A/G', 'C/T']))).report.warnings).toEqual([
    expect.stringContaining('2024-10-03'),
  ]);
  await expect(read(workbookOf(['P1', '1/1', '3/3'], ['P2', '1/2', OCTOBER_3]))).rejects.toThrow(
    'sheet Plate, row 5, column 4, marker m2: "2024-10-03" is a date',
  );
});

test("a formula's error is not taken for a missing call", async () => {
  await expect(read(workbookOf(['P1', 'A/A', 'C/C'], ['P2', 't="e"><v>#REF!</v>', 'C/T']))).rejects.toThrow(
    /row 5.*#REF!/,
  );
});
