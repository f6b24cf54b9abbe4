import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const VALUE_IMPORT = /^(?:import|export) (?!type )[^;]*? from '(\.[^']+)';/gm;

/** The files that emitted code can depend on: the tracer, and whatever the traced routines import, wherever it lies. */
export function kernelSources(): string[] {
  const emitters = readdirSync(join(root, 'solver/codegen'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('solver/codegen', name));
  const files = new Set([join('build/kernel-operators.ts'), join('solver/passes/routines.ts'), ...emitters]);
  for (const file of files) {
    for (const [, path] of readFileSync(join(root, file), 'utf8').matchAll(VALUE_IMPORT))
      files.add(join(dirname(file), path));
  }
  return [...files].sort();
}

/** Changes whenever the emitted code could, so that a run can find its kernels in the cache without tracing them. */
export function kernelDigest(): string {
  const digest = createHash('sha256');
  for (const file of kernelSources()) digest.update(readFileSync(join(root, file)));
  return digest.digest('hex');
}
