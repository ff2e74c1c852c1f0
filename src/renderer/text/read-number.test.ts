import { expect, test } from 'vitest';
import { readNumber } from './read-number.ts';

test.each([
  ['1,5', 1.5],
  [',5', 0.5],
  ['0,125', 0.125],
  ['12.345', 12.345],
  ['1 000', 1000],
  ['1\u202f000,25', 1000.25],
  ['1.000,5', 1000.5],
  ['1,000.5', 1000.5],
  ['1,000,000', 1e6],
  ['−2', -2],
  ['\u00a0 7\t', 7],
  ['1e-7', 1e-7],
])('"%s" has one reading, %d', (typed, value) => expect(readNumber(typed)).toEqual({ value }));

test.each(['', ' ', 'ten', '2o', '1 5', '1,2,3', '1..5', '5-10', '5²', '0x10', 'Infinity', '1e999'])(
  '"%s" is no number',
  (typed) => expect(readNumber(typed)).toEqual({ fault: 'Enter a number.' }),
);

test('a number with two readings is refused with both', () => {
  expect(readNumber('1,000')).toEqual({ fault: 'Write 1000 or 1.' });
  expect(readNumber('1.500')).toEqual({ fault: 'Write 1500 or 1.5.' });
  expect(readNumber('1.500', { integer: true })).toEqual({ fault: 'Write 1500.' });
});

test('the unit of the field may be typed, and no other', () => {
  expect(readNumber('5%', { unit: '%' })).toEqual({ value: 5 });
  expect(readNumber('2,5 cm', { unit: 'cM' })).toEqual({ value: 2.5 });
  expect(readNumber('5%')).toEqual({ fault: 'Enter a number, without %.' });
  expect(readNumber('5 Mb', { unit: 'cM' })).toEqual({ fault: 'Enter a number.' });
});

test('a number outside the limits is refused, and not moved within them', () => {
  expect(readNumber('2,5', { integer: true })).toEqual({ fault: 'Enter a whole number.' });
  expect(readNumber('−2', { min: 0 })).toEqual({ fault: 'Enter 0 or more.' });
  expect(readNumber('101', { max: 100 })).toEqual({ fault: 'Enter 100 or less.' });
});
