import { expect, test } from 'vitest';
import { imageAddress, MANUAL } from './manual.ts';

const FILES = import.meta.glob(['../../../../*.md', '../../../../docs/*.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const PAGES = new Map(Object.entries(FILES).map(([path, text]) => [path.split('/').at(-1), text]));

function anchorsOf(markdown) {
  return [...markdown.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('every link and picture of the docs leads somewhere', () => {
  const links = [...PAGES].flatMap(([page, text]) =>
    [...text.matchAll(/\]\((?:docs\/)?([^)#]*(?:\.md|\.png))?(?:#([^)]*))?\)/g)].map(([, file = page, anchor]) => ({
      page,
      file,
      anchor,
    })),
  );
  const broken = links.filter(({ file, anchor }) => {
    if (file.endsWith('.png')) return imageAddress(file) === undefined;
    return !PAGES.has(file) || (anchor !== undefined && !anchorsOf(PAGES.get(file)).includes(anchor));
  });
  expect(links.map(({ page }) => page)).toEqual(expect.arrayContaining(['README.md', 'guide.md']));
  expect(broken).toEqual([]);
});

test('Help holds every page that the guide leads to', () => {
  const linked = [...MANUAL[0].markdown.matchAll(/\]\(([\w-]+)\.md/g)].map(([, id]) => id);
  expect(linked).toContain('goal');
  expect(MANUAL.map(({ id }) => id)).toEqual(expect.arrayContaining(linked));
});
