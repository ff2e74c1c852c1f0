import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { projectAmong } from './project-argument.ts';

test("a double-clicked project is found among Chromium's switches, as a path or as a file address", () => {
  const path = resolve('maïs 100%.crosswise');
  expect(projectAmong(['.', 'maïs 100%.crosswise', '--log-file=x.crosswise'])).toBe(path);
  expect(projectAmong([pathToFileURL(path).href])).toBe(path);
  expect(projectAmong(['.', '--lang=fr'])).toBeUndefined();
});
