import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { packageCommand, root } from '../../build/project.js';
import { connectToHost } from '../../protocol/client.ts';
import { scratch } from '../host/support.ts';
import { copyCheckout, shell, userEnv } from './checkout.ts';

const INSTALL_MS = 600_000;

async function tarball() {
  const folder = scratch();
  await shell(root, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

async function gitUrl() {
  const folder = copyCheckout(scratch());
  const settings = ['user.name=test', 'user.email=test@example.test', 'commit.gpgsign=false'].flatMap((s) => [
    '-c',
    s,
  ]);
  await shell(folder, 'git', 'init');
  await shell(folder, 'git', 'add', '--all');
  await shell(folder, 'git', ...settings, 'commit', '--quiet', '--message', 'Copy the checkout');
  return `git+${pathToFileURL(folder)}`;
}

function installed(source: () => Promise<string>) {
  const project = scratch();
  const shockline = join(project, 'node_modules/.bin/shockline');
  beforeAll(async () => {
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await shell(project, 'npm', 'install', await source());
  }, INSTALL_MS);

  it('brings three dependencies and no more', () => {
    const packages = readdirSync(join(project, 'node_modules')).filter((name) => !/^[.@]/.test(name));
    expect(packages).toEqual(['h5wasm', 'koffi', 'shockline', 'wabt']);
  });

  it('runs a gallery case', async () => {
    const { stdout } = await shell(
      project,
      shockline,
      'run',
      'sod',
      '--out',
      'sod',
      '--backend',
      'wasm',
      '--json',
    );
    const { state, errors } = JSON.parse(stdout);
    expect(state).toBe('finished');
    expect(errors.rho.l1).toBeLessThan(0.01);
    expect(existsSync(join(project, 'sod/summary.json'))).toBe(true);
  });

  it('serves the page, its scripts and the API', async () => {
    const server = spawn(shockline, ['open', '--browser', '--no-window'], { cwd: project, env: userEnv });
    const ended = once(server, 'exit');
    try {
      const url = String((await Promise.race([once(server.stdout, 'data'), ended]))[0]).trim();
      const page = await fetch(url);
      const source = /<script[^>]* src="([^"]+)"/.exec(await page.text())[1];
      const headers = { Cookie: page.headers.get('Set-Cookie').split(';')[0] };
      const script = await fetch(new URL(source, url), { headers });
      expect([script.status, script.headers.get('Content-Type')]).toEqual([
        200,
        expect.stringContaining('javascript'),
      ]);
      const gallery = await connectToHost(url)('gallery.list', null);
      expect(gallery.map(({ name }) => name)).toContain('vortex');
    } finally {
      server.kill();
      await ended;
    }
  });
  return project;
}

describe('installed from a git URL', () => void installed(gitUrl));

describe('installed from npm pack', () => {
  const project = installed(tarball);
  const example = /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs/api.md'), 'utf8'))[1];

  it("runs the manual's example of the API", async () => {
    writeFileSync(join(project, 'example.js'), example);
    const { stdout } = await shell(project, process.execPath, 'example.js');
    const [summary, densities, mesh] = stdout.trim().split('\n');
    expect(summary).toMatch(/^finished after \d+ steps, error 0\.00\d+$/);
    expect(densities).toBe('density from 1.000 to 0.125');
    expect(mesh).toBe('33 x 17 nodes');
  });

  it('has types that accept the example and catch a mistake', async () => {
    const mistake = `// @ts-expect-error: a number is needed\nawait runCase('sod', { threads: 'all' });\n`;
    writeFileSync(join(project, 'typed.ts'), example + mistake);
    const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
    const { stdout } = await shell(
      project,
      process.execPath,
      packageCommand('typescript', 'tsc'),
      ...options,
      'typed.ts',
    );
    expect(stdout).toBe('');
  });
});
