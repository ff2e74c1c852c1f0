import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** One path round each cycle that a depth-first search closes. */
function cyclesOf(imports: Map<string, string[]>): string[][] {
  const done = new Set<string>();
  const visit = (file: string, path: string[]): string[][] => {
    if (path.includes(file)) return [path.slice(path.indexOf(file))];
    if (done.has(file)) return [];
    done.add(file);
    return (imports.get(file) ?? []).flatMap((next) => visit(next, [...path, file]));
  };
  return [...imports.keys()].flatMap((file) => visit(file, []));
}

test('a cycle is found, and a diamond is none', () => {
  expect(cyclesOf(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual([['b', 'c']]);
  expect(cyclesOf(new Map(Object.entries({ a: ['b', 'c'], b: ['d'], c: ['d'] })))).toEqual([]);
});

test('no file of core, main or shared imports itself by way of others, even for a type', () => {
  const files = globSync('src/{core,shared,main}/**/*.ts').map((file) => file.replaceAll('\\', '/'));
  const importsOf = (file: string): string[] =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) =>
      posix.join(posix.dirname(file), path),
    );
  expect(files.length).toBeGreaterThan(100);
  expect(cyclesOf(new Map(files.map((file) => [file, [...new Set(importsOf(file))]])))).toEqual([]);
});
