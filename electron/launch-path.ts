import { resolve } from 'node:path';

/** The file that a launch names. Unless packaged, the first argument that is no switch is the app's own folder. */
export function launchPath(argv: string[], packaged: boolean, cwd: string): string | undefined {
  const named = argv.slice(1).filter((argument) => !argument.startsWith('-'))[packaged ? 0 : 1];
  return named && resolve(cwd, named);
}
