import { existsSync, renameSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { whenReleased } from './held.ts';

/** Renames a file or folder to hold `.kept` before its extension, and gives the new name. */
export function setAside(path: string, extension = extname(path)): string {
  const stem = path.slice(0, path.length - extension.length);
  for (let number = 1; ; number++) {
    const kept = `${stem}.kept${number > 1 ? `-${number}` : ''}${extension}`;
    if (existsSync(kept)) continue;
    whenReleased(path, () => renameSync(path, kept));
    return basename(kept);
  }
}
