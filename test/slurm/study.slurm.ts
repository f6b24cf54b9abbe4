// Runs under cluster.sh, by `npm run test:slurm`.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it, vi } from 'vitest';
import { createHost } from '../../host/api/api.ts';
import { connectToHost } from '../../protocol/client.ts';
import { column, SIX_MEMBERS, study, WAVE, withCase } from '../study/harness.ts';
import { readText, scratch } from '../host/support.ts';

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();
const soon = (check) => vi.waitFor(check, { timeout: 120_000, interval: 100 });
const underWay = (folder) =>
  soon(() => expect(JSON.parse(readText(folder, 'summary.json')).steps).toBeGreaterThan(0));

const LONG_MEMBER = ['--vary', 'mesh.cells=[1200]', '--set', 'output.checkpointSeconds=0.5'];

// These tests submit and requeue jobs, which must never happen on a real cluster.
beforeAll(() => expect(readText(process.env.SLURM_CONF)).toContain('ClusterName=shockline\n'));

it('listens on loopback alone', () => {
  const listening = run('ss', '--no-header', '--listening', '--tcp', '--numeric').split('\n');
  expect(listening.map((line) => line.split(/\s+/)[3]).sort()).toEqual(['127.0.0.1:6817', '127.0.0.1:6818']);
});

it('gives the same table as a local study of six members', async () => {
  const cwd = withCase(scratch());
  const local = await study(cwd, ...SIX_MEMBERS, '--out', 'local');
  expect(column(local.table, 'state')).toEqual(Array(6).fill('finished'));

  const args = [
    ...SIX_MEMBERS,
    '--out',
    'cluster',
    '--slurm',
    '--partition',
    'short',
    '--time',
    '7',
    '--cpus',
    '2',
  ];
  const submitted = await study(cwd, ...args, '--sbatch=--hold');
  const { job } = submitted.table;
  expect([submitted.code, submitted.table.complete]).toEqual([0, false]);
  expect((await study(cwd, ...args)).table.job).toBe(job);
  expect(run('squeue', '--noheader', '--array', '--format=%P %l %C').split('\n')).toEqual(
    Array(6).fill('short 7:00 2'),
  );

  run('scontrol', 'release', job);
  await soon(() => expect(run('squeue', '--noheader')).toBe(''));
  const collected = await study(cwd, ...args);
  expect([collected.code, collected.table.complete, collected.table.job]).toEqual([0, true, undefined]);
  for (const file of ['table.csv', 'table.json'])
    expect(readText(cwd, 'cluster', file)).toBe(readText(cwd, 'local', file));
});

it('resumes a requeued member from its checkpoint', async () => {
  const cwd = withCase(scratch());
  const { job, memberFolders } = (await study(cwd, ...LONG_MEMBER, '--out', 'cluster', '--slurm')).table;
  const log = () => readText(cwd, 'cluster/slurm', `${job}_0.log`);
  await underWay(memberFolders[0]);
  run('scontrol', 'requeue', job);

  const collected = await study(cwd, ...LONG_MEMBER, '--out', 'cluster', '--slurm', '--wait');
  expect(collected.stderr).not.toContain('Submitted');
  const stoppedAt = /stopped at step (\d+)/.exec(log())[1];
  expect(Number(stoppedAt)).toBeGreaterThan(0);
  expect(log()).toContain(`from step ${stoppedAt}\n`);

  const local = await study(cwd, ...LONG_MEMBER, '--out', 'local');
  expect(collected.table.rows).toEqual(local.table.rows);
  expect(readText(memberFolders[0], 'final.csv')).toBe(readText(local.table.memberFolders[0], 'final.csv'));
});

it('goes on with a cancelled member when the command is given again', async () => {
  const cwd = withCase(scratch());
  const { job, memberFolders } = (await study(cwd, ...LONG_MEMBER, '--slurm')).table;
  await underWay(memberFolders[0]);
  run('scancel', job);
  await soon(() => expect(run('squeue', '--noheader')).toBe(''));
  const next = (await study(cwd, ...LONG_MEMBER, '--slurm')).table.job;
  await soon(() =>
    expect(readText(cwd, 'runs/wave-study/slurm', `${next}_0.log`)).toMatch(/from step [1-9]/),
  );
  run('scancel', next);
  await soon(() => expect(run('squeue', '--noheader')).toBe(''));
});

it('submits, stops and goes on with a sweep from the workbench', async () => {
  const host = await createHost({ shell: 'browser', workspace: scratch(), settingsFolder: scratch() });
  const call = connectToHost('http://localhost/', host.handle);
  const [vary, slurm] = [
    ['mesh.cells=[1200]', 'output.checkpointSeconds=0.5'],
    { partition: 'short', time: '7' },
  ];
  const {
    folder: path,
    going,
    memberFolders,
  } = await call('study.start', { source: { text: WAVE }, vary, slurm });
  const atRest = (state) =>
    soon(async () => {
      const status = await call('study.read', { path });
      expect([status.going, status.rows[0].state]).toEqual([undefined, state]);
    });
  expect(going).toBe('slurm');
  await underWay(memberFolders[0]);
  await call('study.stop', { path });
  await atRest('stopped');
  const { job } = await call('study.continue', { path, slurm });
  await atRest('finished');
  expect(readText(path, 'slurm', `${job}_0.log`)).toMatch(/from step [1-9]/);
  expect(readText(path, 'table.csv')).toContain('finished');
  await host.close();
});

it.each([`it's "$HOME" %j; \`id\`\n#SBATCH --hold`, 'back\\slash %j'])(
  'takes %j for plain text',
  async (text) => {
    const cwd = withCase(scratch());
    const { code, table } = await study(
      cwd,
      '--vary',
      `title=${JSON.stringify(text)}`,
      '--out',
      text,
      '--slurm',
      '--wait',
    );
    expect([code, column(table, 'title')]).toEqual([0, [text]]);
    expect(readdirSync(cwd).sort()).toEqual([text, 'wave.yaml'].sort());
    expect(readdirSync(join(cwd, text, 'slurm')).filter((name) => name.endsWith('.log'))).toHaveLength(1);
  },
);

it('reports a failed member, and submits it again only when asked', async () => {
  const cwd = withCase(scratch());
  const args = ['--vary', 'constants.P=-1,1', '--slurm', '--wait'];
  const first = await study(cwd, ...args);
  expect([first.code, column(first.table, 'state')]).toEqual([1, ['failed', 'finished']]);
  expect((await study(cwd, ...args)).stderr).not.toContain('Submitted');
  expect((await study(cwd, ...args, '--retry')).stderr).toContain('Submitted 1 member');
});

it("passes on Slurm's refusal", async () => {
  const { code, stderr } = await study(
    withCase(scratch()),
    ...SIX_MEMBERS,
    '--slurm',
    '--partition',
    'absent',
  );
  expect([code, stderr]).toEqual([2, expect.stringMatching(/invalid partition/i)]);
});
