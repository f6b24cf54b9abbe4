import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/slurm/*.slurm.ts'], globalSetup: ['test/support/setup.ts'], testTimeout: 300_000 },
});
