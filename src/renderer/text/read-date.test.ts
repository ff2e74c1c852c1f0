import { expect, test } from 'vitest';
import { readDate } from './read-date.ts';

test.each(['2027-03-04', ' 2027/3/4 ', '4.3.2027', '04. 03. 2027'])('"%s" is the fourth of March', (typed) =>
  expect(readDate(typed)).toEqual({ value: '2027-03-04' }),
);

test.each(['3/4/2027', '27-03-04', '2027-03', 'spring', '2027-02-29', '2027-13-01'])('"%s" is refused', (typed) =>
  expect(readDate(typed)).toHaveProperty('fault'),
);
