import { expect, test } from 'vitest';
import { addressOf, routeOf } from './route.ts';

test.each(['BC1-07', 'a&b=c', '#1?', '50% <b>', '=1+1', 'Ærø\n2'])(
  'a link carries the plant name %j unchanged',
  (plant) => {
    const route = routeOf(addressOf('crosses', { plant, other: undefined }));
    expect(route.screen).toBe('crosses');
    expect([...route.parameters]).toEqual([['plant', plant]]);
  },
);

test.each(['', '#/nowhere', '#/constructor'])('the address %j names no screen', (address) => {
  expect(routeOf(address).screen).toBeNull();
});
