import { join } from 'node:path';
import { InputError } from '../../../common/input-error.ts';
import { nameForRuns } from '../../cases/run-name.ts';
import { folderKind } from '../../workspace/listing.ts';
import { presentOf } from '../../report/live-run.ts';
import { planIn, type Plan } from '../../study/folder.ts';
import { folderFor } from '../../study/sweeps.ts';
import type { StudyPlace, StudyStatus } from '../../../protocol/routes.ts';
import type { HandlersOf, HostContext } from './context.ts';

export function studyRoutes(context: HostContext): HandlersOf<'study' | 'report'> {
  const { options, workspace, settings, runs, sweeps, caseTasks, resultTasks } = context;
  const { access } = workspace;

  async function setGoing(folder: string, plan: Plan, place: StudyPlace): Promise<StudyStatus> {
    // The jobs start the program that this host runs in, and a desktop app cannot stand in for Node.
    if (place.slurm && options.shell === 'desktop')
      throw new InputError('To use Slurm, start Shockline on the cluster with `shockline open --browser`.');
    if (place.slurm) await caseTasks.run((tasks) => tasks.checkAccess(plan, access));
    await sweeps.start(workspace.studyFolder(folder, plan), plan, place);
    settings.remember(folder, true);
    return sweeps.status(folder);
  }

  return {
    'study.list'() {
      // A job in Slurm's queue outlives the host that sent it.
      const recent = settings.read().recent.map(({ path }) => path);
      return sweeps.list(recent.filter((path) => workspace.canWrite(path)));
    },
    'study.read': ({ path }) => sweeps.status(workspace.readable(path)),
    async 'study.start'({ source, vary, ...place }) {
      const { text, path } = workspace.place(source);
      const planned = await caseTasks.run((tasks) => tasks.planStudy(path, vary, [], { text, access }));
      const plan = { ...planned, name: nameForRuns(source) };
      return setGoing(
        await folderFor(join(workspace.runsFolderFor(path), `${plan.name}-study`), plan),
        plan,
        place,
      );
    },
    async 'study.continue'({ path, ...place }) {
      const folder = workspace.writable(path);
      return setGoing(folder, await planIn(folder), place);
    },
    async 'study.stop'({ path }) {
      const folder = workspace.writable(path);
      await sweeps.stop(folder);
      return sweeps.status(folder);
    },
    async 'report.export'({ folder: asked, ...request }) {
      const folder =
        folderKind(workspace.readable(asked)) === 'run'
          ? workspace.runFolder(asked)
          : workspace.readable(asked);
      const run = runs.inFolder(folder)?.run;
      const present = run && (await presentOf(run));
      return resultTasks.run((tasks) => tasks.exportReport(folder, request, { access, present }));
    },
  };
}
