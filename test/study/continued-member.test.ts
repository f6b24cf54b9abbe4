import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readStudy } from '../../host/study/table.ts';
import { readText, scratch, shockline } from '../host/support.ts';
import { column, study, withCase } from './harness.ts';

it('a member that was continued to another time is no answer, and is kept while the study runs it afresh', async () => {
  const cwd = withCase(scratch());
  const args = ['--vary', 'mesh.cells=[10],[20]', '--out', 'grids'];
  const first = await study(cwd, ...args);
  const member = first.table.memberFolders[1];
  await shockline(['resume', member, '--set', 'time.end=1.5'], { cwd });

  const altered = await readStudy(join(cwd, 'grids'));
  expect(altered.rows[1]).toMatchObject({
    state: 'failed',
    failure: expect.stringContaining('end time was changed'),
    'errors.rho.l2': null,
  });
  const again = await study(cwd, ...args);
  expect(column(again.table, 'errors.rho.l2')).toEqual(column(first.table, 'errors.rho.l2'));
  expect(JSON.parse(readText(`${member}.kept`, 'summary.json')).time).toBe(1.5);
});
