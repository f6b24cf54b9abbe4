import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail, packageCommand, root, runQuietly, say } from './project.js';

const TOOLCHAIN = ['package.json', 'package-lock.json', 'tsconfig.base.json', 'build'];
const NODE_SOURCES = ['common', 'meshes', 'solver', 'protocol', 'figures', 'host', 'cli'];

/** @param {string} config */
const vite = (config) => [packageCommand('vite'), 'build', '--config', config];

/** Each target fills the folder of its name in dist/; `main` brings the preload along. */
const TARGETS = {
  node: {
    title: 'the solver and the command line',
    sources: NODE_SOURCES,
    command: () => vite('build/vite.node.config.ts'),
  },
  renderer: {
    title: 'the workbench',
    sources: ['common', 'meshes', 'solver', 'protocol', 'figures', 'renderer'],
    command: () => vite('build/vite.renderer.config.ts'),
  },
  main: {
    title: 'the desktop shell',
    sources: ['electron', 'electron.vite.config.ts'],
    command: () => [packageCommand('electron-vite'), 'build', '--mode', 'shell', '--logLevel', 'warn'],
  },
  types: {
    title: "the library's types",
    sources: [...NODE_SOURCES, 'tsconfig.node.json', 'tsconfig.types.json'],
    command: () => [packageCommand('typescript', 'tsc'), '--project', 'tsconfig.types.json'],
  },
};

/** @typedef {keyof typeof TARGETS} Target */

export const ALL_TARGETS = /** @type {Target[]} */ (Object.keys(TARGETS));

/**
 * Content, not dates: a checkout or a copy changes dates in both directions.
 * @param {string[]} paths
 */
function fingerprint(paths) {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const file = join(root, path);
    const found = statSync(file, { throwIfNoEntry: false });
    if (found?.isFile()) hash.update(`${path}\0`).update(readFileSync(file));
    if (found?.isDirectory()) for (const name of readdirSync(file).sort()) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/**
 * Builds those of the targets that are missing, or were built from other sources than today's.
 * @param {Target[]} names
 */
export function ensureBuilt(names) {
  for (const name of names) {
    const { title, sources, command } = TARGETS[name];
    const stamp = join(root, 'dist', name, '.fingerprint');
    const current = fingerprint([...TOOLCHAIN, ...sources]);
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) continue;
    say(`Building ${title}...`);
    rmSync(dirname(stamp), { recursive: true, force: true });
    // Under a test runner NODE_ENV would select the development builds of the libraries.
    const env = { ...process.env, NODE_ENV: 'production' };
    if (!runQuietly(process.execPath, command(), { env })) fail(`The build of ${title} failed.`);
    writeFileSync(stamp, current);
  }
}
