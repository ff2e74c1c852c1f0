import { expect, test } from 'vitest';
import { forBreeders } from './for-breeders.ts';

test('Help leaves out a section for maintainers, and keeps those around it', () => {
  const [before, after] = ['# Checks\n\n## Findings\n\nRead these.\n\n', '### What they miss\n\nSelfs.\n'];
  const notes = '## Benchmarks\n\n<!-- for maintainers -->\n\n```sh\n# a comment\nnpm run bench\n```\n\n';
  expect(forBreeders(before + notes + after)).toBe(before + after);
});
