import { expect, test } from 'vitest';
import { escaped } from './svg.ts';

test('text keeps its letters, and loses only what XML cannot hold', () => {
  expect(escaped('<a> & "小麦🌾"')).toBe('&#60;a&#62; &#38; &#34;小麦🌾&#34;');
  expect(escaped(`a\0b\uffffc${'🌾'[0]}`)).toBe('a b c ');
});
