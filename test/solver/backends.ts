import { describe } from 'vitest';
import { hasCompiler, solve } from './support.ts';

/** Declares the same tests for each back end; `tests` gets a `solve` bound to it. */
export function onBothBackends(title, tests) {
  for (const backend of ['wasm', 'native']) {
    describe.skipIf(backend === 'native' && !hasCompiler)(`${title} (${backend})`, () =>
      tests((source, sets, options) => solve(source, sets, { backend, ...options }), backend),
    );
  }
}
