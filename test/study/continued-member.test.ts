import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inStudyFolder } from '../../host/study/folder.ts';
import { runMember } from '../../host/study/member.ts';
import { planStudy } from '../../host/study/plan.ts';
import { readStudy } from '../../host/study/table.ts';
import { channelFolder, channelMesh, readText, scratch, shockline } from '../host/support.ts';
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

it('a member does not start from a file that has changed while it waited', async () => {
  const cwd = channelFolder();
  const [folder, mesh] = [join(cwd, 'study'), join(cwd, 'meshes/channel.p2d')];
  const plan = await planStudy(join(cwd, 'channel.yaml'), ['scheme.order=3,5'], ['time.maxSteps=1']);
  const run = () =>
    inStudyFolder(folder, plan, () =>
      runMember(folder, plan, plan.members[0], { signal: new AbortController().signal }),
    );
  writeFileSync(mesh, channelMesh(9, 5));
  expect(await run()).toMatchObject({
    state: 'failed',
    failure: expect.stringMatching(/channel\.p2d.*has changed/),
  });
  writeFileSync(mesh, channelMesh());
  expect(await run()).toMatchObject({ state: 'finished' });
});
