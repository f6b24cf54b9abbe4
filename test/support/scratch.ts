import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** Call at the top of a test file. Gives a maker of empty folders, which go when the file's tests are over. */
export function scratchFolders() {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'shockline-')));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return () => mkdtempSync(join(parent, 'test-'));
}
