// The scripts in this folder run before anything is installed, so they are JavaScript, typed by comments.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path from the project's root */
export function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

/**
 * Set-up speaks on standard error, since standard output may have to be one JSON document.
 * @param {string} message
 */
export function say(message) {
  process.stderr.write(`${message}\n`);
}

/**
 * Runs a set-up step in the project's root. What it prints is shown only if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean} whether it succeeded
 */
export function runQuietly(command, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    ...options,
  });
  if (status !== 0) say(error?.message ?? `${stdout}${stderr}`);
  return status === 0;
}

/**
 * The script behind a command of an installed package, for Node to run without a shell.
 * @param {string} name
 * @param {string} command
 */
export function packageCommand(name, command = name) {
  return join(root, 'node_modules', name, readJson(`node_modules/${name}/package.json`).bin[command]);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  say(message);
  process.exit(1);
}
