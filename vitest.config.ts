import { defineConfig } from 'vitest/config';
import { kernelOperators } from './build/kernel-operators.ts';

const PAGE_TESTS = ['test/browser/**/*.test.ts'];
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: ['test/support/setup.ts'],
    projects: [
      {
        plugins: [kernelOperators()],
        test: { name: 'node', include: ['test/**/*.test.ts'], exclude: PAGE_TESTS, ...timeouts },
      },
      {
        plugins: [kernelOperators()],
        test: { name: 'page', include: PAGE_TESTS, globalSetup: ['test/support/setup-page.ts'], ...timeouts },
      },
    ],
  },
});
