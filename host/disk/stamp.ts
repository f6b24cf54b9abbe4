import { statSync } from 'node:fs';

/** A text that changes when the file is edited or replaced. */
export function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ino } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return 'absent';
  }
}
