import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds our package.json, whether this code runs from source or from a bundle. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) {
    if (dirname(folder) === folder) throw new Error('The Shockline installation has no package.json.');
    folder = dirname(folder);
  }
  return folder;
}

/** The built file of `NAME.worker.ts`. A thread cannot start from inside Electron's archive. */
export function workerFile(name: string): string {
  return join(packageRoot().replace(/\.asar$/, '.asar.unpacked'), 'dist', 'node', `${name}.worker.js`);
}
