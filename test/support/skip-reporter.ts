import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TestModule } from 'vitest/node';
import { root } from '../../build/project.js';

/** Only two things may be missing in CI: the Electron binary, and the mesh corpus beside the checkout. */
export function maySkip(name: string, hasCorpus = existsSync(join(root, '../shared/meshes'))) {
  return name.startsWith('test/electron/smoke.test.ts') || (!hasCorpus && /corpus/i.test(name));
}

/** Names every skipped test, so that a skip never looks like a pass, and in CI fails the run for it. */
export default class SkipReporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const skipped = modules.flatMap((module) =>
      [...module.children.allTests('skipped')].map((test) => `${module.relativeModuleId} > ${test.fullName}`),
    );
    if (skipped.length > 0) console.log(['Skipped:', ...skipped].join('\n  '));
    const forbidden = skipped.filter((name) => !maySkip(name));
    if (process.env.CI && forbidden.length > 0) {
      console.error(['These tests may not be skipped in CI:', ...forbidden].join('\n  '));
      process.exitCode = 1;
    }
  }
}
