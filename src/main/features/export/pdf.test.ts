import { PDFDocument } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { drawingsAsPdf } from './pdf.ts';
import { outliner } from './system-fonts.ts';
import { textsOfPdf } from './testing/read-pdf.ts';

const page = (text, width = 500) => ({
  width,
  height: 300,
  boxes: [],
  lines: [],
  texts: [{ x: 0, y: 20, text, size: 10, bold: false }],
});

test('each drawing is a page of A4, turned if it is wide', async () => {
  const file = await PDFDocument.load(await drawingsAsPdf([page('a'), page('b', 1500)], 'Trial'));
  expect(file.getPages().map((each) => each.getSize())).toEqual([
    { width: 595, height: 842 },
    { width: 842, height: 595 },
  ]);
});

test('a name reads the same in the file, whether or not Helvetica has its letters', async () => {
  const names = ['Müller × Søren', 'Nếp cái hoa vàng', 'Безостая 1', 'Łucja'];
  const bytes = await drawingsAsPdf(
    names.map((name) => page(name.normalize('NFD'))),
    'Trial',
  );
  expect(await textsOfPdf(bytes)).toEqual(names);
});

test('a letter has the shape of its look-alike, and no other', async () => {
  const outlineOf = await outliner();
  // Cyrillic О and Ж.
  expect(outlineOf('\u041e').ems).toBeCloseTo(outlineOf('O').ems, 1);
  expect(outlineOf('\u041e').path.match(/M/g)).toHaveLength(2);
  expect(outlineOf('\u0416').path).not.toBe(outlineOf('\u041e').path);
});

test('an emoji that no font has is a box, and can still be copied', async () => {
  // Unicode keeps this code point for an emoji, and has not assigned it.
  const [emoji, outlineOf] = ['\u{1fffd}', await outliner()];
  expect(outlineOf(emoji)).toEqual(outlineOf('□'));
  expect(await textsOfPdf(await drawingsAsPdf([page(`Good ${emoji} 🌾👍🏽`)], 'Trial'))).toEqual([`Good ${emoji} 🌾👍🏽`]);
});

test('a letter that no font has is refused, never replaced', async () => {
  await expect(drawingsAsPdf([page('A\u{3fff0}')], 'Trial')).rejects.toThrow('No font on this computer has');
});
