import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fail, readJson, root, runQuietly, say } from './project.js';

/** Versions are pinned exactly, and npm writes its hidden lockfile only when an install has finished. */
function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  return (
    existsSync(join(root, 'node_modules/.package-lock.json')) &&
    Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
      const manifest = `node_modules/${name}/package.json`;
      return existsSync(join(root, manifest)) && readJson(manifest).version === version;
    })
  );
}

function checkNode() {
  const least = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    fail(`Shockline needs Node ${least} or later; this is ${process.versions.node}.`);
  }
}

/** Installs the locked packages unless they are there already. */
export function ensureDependencies() {
  checkNode();
  if (isInstalled()) return;
  say('Installing packages (once; about a minute)...');
  const args = [
    'install',
    '--no-save',
    // As part of a global install from git, this must still fill the checkout.
    '--no-global',
    '--location=project',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  // On Windows npm is a batch file, which needs a shell.
  if (!runQuietly('npm', args, { shell: process.platform === 'win32' })) {
    fail('The packages could not be installed. Check the connection to the npm registry, and try again.');
  }
}
