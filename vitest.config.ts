import { defineConfig } from 'vitest/config';
import { kernelOperators } from './build/kernel-operators.ts';

export default defineConfig({
  plugins: [kernelOperators()],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/build-node.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
