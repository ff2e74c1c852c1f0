import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // No spec is a measure of speed, and a busy machine must not fail one.
  timeout: 180_000,
  expect: { timeout: 30_000 },
});
