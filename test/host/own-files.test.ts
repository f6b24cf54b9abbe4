import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { resumeRun, startRun } from '../../host/runs/run.ts';
import { channelFolder, readText, scratch, shockline, TUBE } from './support.ts';

const RELEASED = new URL('../fixtures/host/version-1/run', import.meta.url);
const MINE = [
  'wall-experiment.csv',
  'spectra.csv',
  'final.dat',
  'inputs/notes.txt',
  'checkpoints/good.checkpoint',
  'snapshots/snapshot-0099.png',
];

const finish = async (starting) => (await starting).done;
const runTube = (folder, set = []) =>
  finish(startRun({ casePath: 'tube.yaml', text: TUBE, folder, overwrite: true, set }));

function contents(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return Object.fromEntries(
    files.map(({ parentPath, name }) => [
      join(parentPath, name).slice(folder.length + 1),
      readFileSync(join(parentPath, name), 'latin1'),
    ]),
  );
}

function addMine(folder, names = MINE) {
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `a,b\n1,2\n900,${name}\n`);
  }
  return Object.fromEntries(names.map((name) => [name, readText(folder, name)]));
}

async function presentRun() {
  const work = channelFolder();
  await finish(startRun({ casePath: join(work, 'channel.yaml'), folder: join(work, 'run') }));
  return join(work, 'run');
}

function releasedRun() {
  const folder = join(scratch(), 'run');
  cpSync(RELEASED, folder, { recursive: true });
  return folder;
}

describe.each([
  ['this release', presentRun],
  ['a release that kept no list', releasedRun],
])('in a run folder of %s', (_, makeRun) => {
  it('the user’s files outlast a resume, and the run’s old results do not', async () => {
    const folder = await makeRun();
    const mine = addMine(folder);
    const run = await resumeRun({ folder, set: ['time.end=9', 'time.maxSteps=9999'], paused: true });
    expect(Object.keys(contents(folder)).filter((name) => /^(final|wall-)/.test(name))).toEqual([
      'final.dat',
      'wall-experiment.csv',
    ]);
    await run.stop();
    expect(contents(folder)).toMatchObject(mine);
  });

  it('they outlast a replacement, and nothing of the old run does', async () => {
    const [folder, fresh] = [await makeRun(), scratch()];
    const mine = addMine(folder);
    await runTube(folder);
    await runTube(fresh);
    expect(contents(folder)).toMatchObject(mine);
    expect(Object.keys(contents(folder)).sort()).toEqual([...Object.keys(contents(fresh)), ...MINE].sort());
  });

  it('a replacement that cannot begin leaves the old run whole', async () => {
    const folder = await makeRun();
    addMine(folder);
    const before = contents(folder);
    const wrapper = ['bash', '-c', 'ulimit -f 1; exec "$@"', 'bash'];
    const args = [
      'run',
      join(folder, 'case.resolved.yaml'),
      '--out',
      folder,
      '--overwrite',
      '--backend=wasm',
    ];
    const { code, stderr } = await shockline(args, { wrapper });
    expect([code > 0, stderr]).toEqual([true, expect.stringMatching(/cannot be written/)]);
    expect(contents(folder)).toEqual(before);
  });
});

it('a replacement that fails later says where the old run is, until it has been resumed', async () => {
  const folder = scratch();
  await runTube(folder);
  const before = contents(folder);
  // Room for the checkpoints of 40 cells, but not for the history of thousands of steps.
  const wrapper = ['bash', '-c', 'ulimit -f 50; exec "$@"', 'bash'];
  const args = ['run', join(folder, 'case.resolved.yaml'), '--out', folder, '--overwrite', '--backend=wasm'];
  const { code, stderr } = await shockline([...args, '--set=time.end=20'], { wrapper });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/is kept in .*\.replaced-run/)]);
  expect(contents(join(folder, '.replaced-run'))).toEqual(before);
  await finish(resumeRun({ folder }));
  expect(readdirSync(folder)).not.toContain('.replaced-run');
});

it('a file whose name the run comes to need is renamed, and one named like a table that it lacks is left', async () => {
  const folder = scratch();
  await runTube(folder);
  const mine = addMine(folder, ['final.dat', 'probes.csv']);
  const { notes } = await finish(resumeRun({ folder, set: ['time.end=0.3', 'output.formats=[tecplot]'] }));
  expect(notes).toEqual([expect.stringMatching(/final\.dat .* now final\.kept\.dat/)]);
  expect(contents(folder)).toMatchObject({
    'final.kept.dat': mine['final.dat'],
    'probes.csv': mine['probes.csv'],
    'final.dat': expect.stringContaining('ZONE'),
  });
});

it('a list that names a file elsewhere removes nothing there', async () => {
  const work = scratch({ 'thesis.txt': 'mine' });
  await runTube(join(work, 'run'));
  writeFileSync(join(work, 'run', '.written.json'), '["../thesis.txt"]');
  await runTube(join(work, 'run'));
  expect(readText(work, 'thesis.txt')).toBe('mine');
});

it('nothing is removed through a link', async () => {
  const [folder, other] = [scratch(), scratch()];
  await runTube(folder);
  await runTube(other);
  const before = contents(other);
  for (const name of ['.replaced-run', 'inputs']) symlinkSync(other, join(folder, name));
  writeFileSync(join(folder, '.written.json'), '["inputs/final.csv"]');
  await runTube(folder);
  expect(contents(other)).toEqual(before);
});
