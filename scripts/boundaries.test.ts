import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src/core/ranking/a.ts', 'node:fs', false],
  ['src/core/ranking/a.ts', '../../main/version.ts', false],
  ['src/core/ranking/a.ts', '../genome/map.ts', true],
  ['src/shared/api/a.ts', '../../main/version.ts', false],
  ['src/main/service/a.ts', 'electron', false],
  ['src/main/service/a.ts', 'better-sqlite3', false],
  ['src/main/service/a.ts', '../hosts/cli/output.ts', false],
  ['src/main/hosts/desktop/a.ts', 'electron', true],
  ['src/renderer/api/a.ts', '../../main/version.ts', false],
])('%s importing %s is allowed: %s', async (filePath, imported, allowed) => {
  const [{ messages }] = await eslint.lintText(`import '${imported}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : ['no-restricted-imports']);
});
