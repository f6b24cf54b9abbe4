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
  // Threads cannot start from, or read, Electron's archive, so the packaged app keeps our files beside it.
  return folder.replace(/\.asar$/, '.asar.unpacked');
}

/** The built file of `NAME.worker.ts`. */
export function workerFile(name: string): string {
  return join(packageRoot(), 'dist', 'node', `${name}.worker.js`);
}
