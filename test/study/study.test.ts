import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { readStudy } from '../../host/study/table.ts';
import { readText, scratch } from '../host/support.ts';
import { column, SIX_MEMBERS, startStudy, study, WAVE, withCase } from './harness.ts';

const writtenAt = (table) =>
  table.memberFolders.map((folder) => statSync(join(folder, 'summary.json')).mtimeMs);

describe('a grid study', () => {
  const cwd = withCase(scratch());
  const folder = join(cwd, 'runs/wave-study');
  let table;
  beforeAll(async () => {
    const result = await study(cwd, ...SIX_MEMBERS);
    expect(result.code, result.stderr).toBe(0);
    table = result.table;
  });

  it('runs the product, and observes the orders of the schemes', () => {
    expect(column(table, 'scheme.order')).toEqual([3, 3, 3, 5, 5, 5]);
    expect(column(table, 'cells')).toEqual([20, 40, 80, 20, 40, 80]);
    expect(column(table, 'spacing')).toEqual([4, 2, 1, 4, 2, 1]);
    const orders = column(table, 'errors.rho.l2.order');
    expect([orders[0], orders[3]]).toEqual([null, null]);
    // On a smooth 1D wave each scheme gains an order.
    expect(orders[2]).toBeCloseTo(4, 1);
    expect(orders[5]).toBeCloseTo(6, 0);
    const last = table.rows[5];
    expect(Math.abs(last['errors.rho.l2.extrapolated'])).toBeLessThan(0.5 * last['errors.rho.l2']);
    expect(last['errors.rho.l2']).toBe(
      JSON.parse(readText(table.memberFolders[5], 'summary.json')).errors.rho.l2,
    );
  });

  it('writes the same table as CSV and as JSON, and opens after a move', async () => {
    const csv = Papa.parse(readText(folder, 'table.csv'), {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
    });
    expect(csv.data).toEqual(table.rows);
    expect(JSON.parse(readText(folder, 'table.json')).rows).toEqual(table.rows);
    const moved = join(scratch(), 'moved');
    cpSync(folder, moved, { recursive: true });
    expect((await readStudy(moved)).rows).toEqual(table.rows);
  });

  it('runs nothing again for a new comment, and only the new member for a new value', async () => {
    const before = writtenAt(table);
    withCase(cwd, `# A remark\n${WAVE}`);
    const again = await study(cwd, ...SIX_MEMBERS);
    expect(again.table.rows).toEqual(table.rows);
    const more = await study(cwd, '--vary', 'scheme.order=3', '--vary', 'mesh.cells=[10],[20]');
    expect(more.stderr).toContain('2 members, 1 to run');
    expect(writtenAt(table)).toEqual(before);
  });

  it('does not pass off old results for an edited case', async () => {
    withCase(cwd, WAVE.replace('end: 1', 'end: 0.5'));
    const { stdout } = await startStudy(cwd, ['--vary', 'scheme.order=3', '--vary', 'mesh.cells=[20]']).ended;
    expect(stdout).toMatch(/^3 +\[20\] +finished +20 /m);
    expect(column(await readStudy(folder), 'time')).toEqual([0.5]);
    expect(existsSync(join(table.memberFolders[0], 'final.csv'))).toBe(true);
  });
});

it('survives members that are invalid, cannot start or cannot go on', async () => {
  const inflow = 'boundaries=[{side: [imin, imax], type: dirichlet, state: {rho: 1, u: 1, p: P - t}}]';
  const { code, table, stderr } = await study(
    withCase(scratch()),
    '--set',
    inflow,
    '--vary',
    'constants.P=oops,-1,0.5,5',
  );
  expect(code).toBe(1);
  expect(column(table, 'state')).toEqual(['failed', 'failed', 'failed', 'finished']);
  expect(table.rows[0].failure).toContain('oops');
  expect(table.rows[2].steps).toBeGreaterThan(0);
  expect(column(table, 'errors.rho.l2').map((error) => error !== null)).toEqual([false, false, false, true]);
  expect(stderr).toContain('Error: constants.P=-1: ');
});

it('keeps text as text, in the table and in the names of folders', async () => {
  const cwd = withCase(scratch());
  const titles = ['=1+1', '../a, "b"\n<c>'];
  const { table } = await study(
    cwd,
    '--vary',
    `title=${titles.map((title) => JSON.stringify(title))}`,
    '--out',
    'out',
  );
  expect(column(table, 'title')).toEqual(titles);
  const csv = Papa.parse(readText(cwd, 'out/table.csv'), { header: true, skipEmptyLines: true });
  expect(csv.data.map(({ title }) => title)).toEqual([`'=1+1`, titles[1]]);
  expect(readdirSync(join(cwd, 'out/members'))).toHaveLength(2);
});

describe('bad input', () => {
  it.each([
    [['--vary', 'scheme.ordre=3,5'], 'ordre'],
    [[], '--vary'],
    [['--vary', 'scheme.order=3,5', '--partition', 'short'], '--partition goes with --slurm'],
  ])('%j exits with 2 and writes nothing', async (args, reason) => {
    const cwd = withCase(scratch());
    const { code, stderr } = await study(cwd, ...args);
    expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
    expect(readdirSync(cwd)).toEqual(['wave.yaml']);
  });

  it("leaves another's table alone", async () => {
    const cwd = withCase(scratch());
    mkdirSync(join(cwd, 'out'));
    writeFileSync(join(cwd, 'out/table.csv'), 'mine');
    expect((await study(cwd, ...SIX_MEMBERS, '--out', 'out')).code).toBe(2);
    expect(readText(cwd, 'out/table.csv')).toBe('mine');
  });

  it('says so where there is no Slurm', async () => {
    const env = { PATH: scratch() };
    const { code, stderr } = await startStudy(withCase(scratch()), [...SIX_MEMBERS, '--slurm'], env).ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining('not on PATH')]);
  });
});

it('members that fall short of their end give their figures, but no order', async () => {
  const { table } = await study(withCase(scratch()), ...SIX_MEMBERS, '--set', 'time.maxSteps=3');
  expect(column(table, 'errors.rho.l2').every((error) => error > 0)).toBe(true);
  expect(column(table, 'errors.rho.l2.order')).toEqual(Array(6).fill(null));
});
