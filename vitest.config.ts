import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,bin,scripts,bench}/**/*.test.{ts,tsx}'],
    // No test is a measure of speed, and a busy machine must not fail one.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
