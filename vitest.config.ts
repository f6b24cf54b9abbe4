import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type {} from 'vitest';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { kernelOperators } from './build/kernel-operators.ts';
import { root } from './build/project.js';

declare module 'vitest' {
  interface ProvidedContext {
    backends: string[];
  }
}

const files = readdirSync(join(root, 'test'), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.test.ts'))
  .map((file) => `test/${file.replaceAll('\\', '/')}`);

const mentions = (file: string, words: RegExp): boolean => words.test(readFileSync(join(root, file), 'utf8'));

function needsOf(file: string): 'page' | 'alone' | 'shared' {
  if (file.startsWith('test/browser/')) return 'page';
  return mentions(file, /\bvi\./) ? 'alone' : 'shared';
}

const SETTINGS = {
  // A whole job in the window solves a real case, beside another test on a busy machine.
  page: { globalSetup: ['test/support/setup-page.ts'], testTimeout: 300_000 },
  alone: {},
  // Loading the modules takes longer than most files' tests, so those that mock nothing share a process.
  shared: { isolate: false },
};

function projects(name: string, chosen: string[], backends: string[]): TestProjectInlineConfiguration[] {
  return Object.entries(SETTINGS).map(([needs, settings]) => ({
    plugins: [kernelOperators()],
    test: {
      name: `${name}-${needs}`,
      include: chosen.filter((file) => needsOf(file) === needs),
      provide: { backends },
      testTimeout: name === 'quick' ? 120_000 : 300_000,
      hookTimeout: 120_000,
      ...settings,
    },
  }));
}

const slow = files.filter((file) => file.endsWith('.slow.test.ts'));
const quick = files.filter((file) => !slow.includes(file));
const perBackend = quick.filter((file) => mentions(file, /\bonBothBackends\b/));

export default defineConfig({
  test: {
    globalSetup: ['test/support/setup.ts'],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // build/test.js picks them by the first word of their names.
    projects: [
      ...projects('quick', quick, ['wasm']),
      ...projects('slow', slow, ['wasm', 'native']),
      ...projects('slow-native', perBackend, ['native']),
    ],
  },
});
