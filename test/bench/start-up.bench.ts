import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../solver/engine/installation.ts';

const ROUNDS = 15;

/** Start to exit, against an empty Node: medians of interleaved runs, after one that warms the kernel cache. */
export default async function startUp() {
  const cwd = mkdtempSync(join(tmpdir(), 'shockline-bench-'));
  const cli = join(packageRoot(), 'dist', 'node', 'cli.js');
  // Reading certificates slows every Node alike, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const commands = {
    'node -e 0': ['-e', '0'],
    'shockline --version': [cli, '--version'],
    'shockline check sod': [cli, 'check', 'sod'],
    'shockline run sod': [cli, 'run', 'sod'],
  };
  const times = Object.values(commands).map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    Object.values(commands).forEach((args, index) => {
      const began = performance.now();
      execFileSync(process.execPath, args, { cwd, env, stdio: 'ignore' });
      if (round > 0) times[index].push(performance.now() - began);
    });
  }
  rmSync(cwd, { recursive: true });
  const medians = times.map((list) => list.sort((a, b) => a - b)[ROUNDS >> 1]);
  const rows = medians.map((ms) => ({ ms: Math.round(ms), ratio: Number((ms / medians[0]).toFixed(1)) }));
  console.table(Object.fromEntries(Object.keys(commands).map((name, index) => [name, rows[index]])));
}
