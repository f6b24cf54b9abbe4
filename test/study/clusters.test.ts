// Several clusters and a failing controller, which the one-node Slurm of test/slurm cannot give.
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { queuedJob, submit, waitForQueue } from '../../host/study/slurm.ts';
import { readText, scratch } from '../host/support.ts';

const plan = { name: 'wave' };
afterEach(() => vi.unstubAllEnvs());

/** Stand-ins for Slurm's commands. `squeue` counts its calls in $n. */
function fakeSlurm(squeue: string) {
  const tools = scratch({ calls: '' });
  const scripts = { sbatch: 'echo "Quota: 3 % used"; echo "42;north"', squeue };
  for (const [name, body] of Object.entries(scripts)) {
    const counting = `echo ${name} >> "${tools}/calls"; n=$(grep -c squeue "${tools}/calls")`;
    writeFileSync(join(tools, name), `#!/bin/sh\n${counting}\n${body}`, { mode: 0o755 });
  }
  vi.stubEnv('PATH', tools + delimiter + process.env.PATH);
  return () => readText(tools, 'calls').trim().split('\n');
}

const ON_NORTH = `case "$*" in *--clusters=*north*) printf 'CLUSTER: north\\n42\\n';; *--clusters=*) echo 'CLUSTER: south';; esac`;

it('looks for a job on the cluster that took it, whatever the later options', async () => {
  fakeSlurm(ON_NORTH);
  const folder = scratch();
  expect(await queuedJob(folder, plan, {})).toBeUndefined();
  expect(await submit(folder, plan, [{}], { sbatch: ['--clusters=all'] })).toBe('42');
  expect(await queuedJob(folder, plan, {})).toBe('42');
  expect(await queuedJob(folder, plan, { sbatch: ['--clusters=south'] })).toBe('42');
});

it('without a record, looks where sbatch would send it', async () => {
  fakeSlurm(ON_NORTH);
  const find = (...sbatch) => queuedJob(scratch(), plan, { sbatch });
  for (const words of [['--clusters=south,north'], ['--clusters', 'north'], ['-M', 'north'], ['-Mnorth']])
    expect(await find('--mem=8G', ...words)).toBe('42');
  vi.stubEnv('SBATCH_CLUSTERS', 'north');
  expect([await find(), await find('-Msouth')]).toEqual(['42', undefined]);
});

it('finds its job whatever filters the user has set for the queue', async () => {
  fakeSlurm('[ -z "$SQUEUE_PARTITION$SQUEUE_STATES" ] && echo 42; true');
  vi.stubEnv('SQUEUE_PARTITION', 'debug');
  vi.stubEnv('SQUEUE_STATES', 'R');
  expect(await queuedJob(scratch(), plan, {})).toBe('42');
});

it('waits on through a failed squeue', async () => {
  const calls = fakeSlurm('case $n in 1) echo "Socket timed out" >&2; exit 1;; 2) echo 42;; esac');
  const onOutage = vi.fn();
  await waitForQueue(scratch(), plan, {}, onOutage);
  expect(calls()).toHaveLength(3);
  expect(onOutage.mock.calls).toEqual([[expect.stringContaining('Socket timed out')]]);
});
