import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src/core/search/a.ts', 'node:fs', false],
  ['src/core/search/a.ts', '../../main/version.ts', false],
  ['src/core/search/a.ts', '../genome/map.ts', true],
  ['src/core/genome/a.ts', '../inference/infer.ts', false],
  ['src/core/inference/hmm/a.ts', '../../scores/pcv.ts', false],
  ['src/core/scores/a.ts', '../search/memory.ts', false],
  ['src/main/jobs/a.ts', '../features/task-areas.ts', false],
  ['src/main/pipeline/a.ts', '../features/goal/tasks.ts', false],
  ['src/main/features/goal/a.ts', '../../service/service.ts', false],
  ['src/main/features/goal/a.ts', '../history/report.ts', false],
  ['src/main/features/history/a.ts', '../goal/describe.ts', true],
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

test.each([
  ['src/main/hosts/cli/a.ts', '../../../core', false],
  ['src/main/features/crosses/a.ts', '../../../core', false],
  ['src/main/pipeline/a.ts', '../../core', true],
])("%s running one of core's stages from %s is allowed: %s", async (filePath, core, allowed) => {
  const text = `export { rankCrosses } from '${core}/search/rank-crosses.ts';\n`;
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : ['no-restricted-imports']);
});
