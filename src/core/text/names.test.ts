import { expect, test } from 'vitest';
import { shortenName } from './names.ts';

test('a long name loses its start, and one that fits loses nothing', () => {
  expect(shortenName('IR64-Sub1/Swarna//2026WS-BC2F1-014-0173', 10)).toBe('…-014-0173');
  expect(shortenName('BC2-014', 7)).toBe('BC2-014');
  expect(shortenName('BC2-014', 30, (text) => 6 * text.length)).toBe('…-014');
  expect(shortenName('稻𠮷𠮷𠮷', 3)).toBe('…𠮷𠮷');
});
