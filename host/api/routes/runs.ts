import { dirname, join } from 'node:path';
import { nameForRuns } from '../../cases/run-name.ts';
import { listFolder } from '../../workspace/listing.ts';
import type { ReplyOf, RunStatus } from '../../../protocol/routes.ts';
import { readSummary } from '../../runs/folder.ts';
import { LAYOUT } from '../../disk/run-layout.ts';
import { resumeRun, startRun } from '../../runs/run.ts';
import { isFolder } from '../../disk/atomic.ts';
import type { HandlersOf, HostContext } from './context.ts';

export function runRoutes({ workspace, settings, runs, resultTasks }: HostContext): HandlersOf<'runs'> {
  const { access } = workspace;

  async function pastRuns(): Promise<ReplyOf<'runs.past'>> {
    const nearby = [...access.folders, ...settings.read().recent.map(({ path }) => dirname(path))];
    const homes = new Set([...nearby.map((folder) => join(folder, 'runs')), ...runs.folders().map(dirname)]);
    const canRead = (path: string): boolean => workspace.canRead(path);
    const found: ReplyOf<'runs.past'> = [];
    for (const home of [...homes].filter((path) => canRead(path) && isFolder(path))) {
      for (const entry of await listFolder(home, canRead)) {
        const isOpen = entry.kind === 'run' && canRead(join(entry.path, LAYOUT.summary));
        const summary = isOpen && (await readSummary(entry.path));
        if (summary) found.push({ ...entry, summary });
      }
    }
    return found.sort((a, b) => b.modified - a.modified);
  }

  const control =
    (command: 'pause' | 'step' | 'resume' | 'stop') =>
    async ({ id }: { id: string }): Promise<RunStatus> => {
      await runs.get(id).command(command);
      return runs.get(id).status();
    };

  return {
    async 'runs.start'({ source, folder, ...options }) {
      const { text, path: casePath } = workspace.place(source);
      const where =
        folder === undefined
          ? { runsFolder: workspace.runsFolderFor(casePath), name: nameForRuns(source) }
          : { folder: workspace.writable(folder) };
      const launch = { casePath, text, access, watched: true, ...where, ...options };
      return runs.launch((onStatus) => startRun({ ...launch, onStatus }), 'new');
    },
    'runs.continue'({ id, ...options }) {
      const folder = workspace.runFolder(runs.get(id).folder, 'write');
      return runs.launch(
        (onStatus) => resumeRun({ folder, access, watched: true, onStatus, ...options }),
        'same',
      );
    },
    'runs.list': () => runs.list(),
    'runs.past': pastRuns,
    'runs.status': ({ id }) => runs.get(id).status(),
    'runs.summary': ({ id }) => runs.get(id).status(),
    'runs.pause': control('pause'),
    'runs.step': control('step'),
    'runs.resume': control('resume'),
    'runs.stop': control('stop'),
    async 'runs.close'({ id }) {
      await runs.forget(id);
      return null;
    },
    'runs.scene': ({ id }) => resultTasks.run((tasks) => tasks.readScene(runs.get(id).folder, access)),
    'runs.history': ({ id, since }) => runs.get(id).history(since),
    async 'runs.frame'({ id, after, fields }, signal) {
      const entry = runs.get(id);
      const { state, steps } = await entry.status();
      if (steps === after && !(entry.run && state === 'running')) return null;
      const frame =
        (await entry.pacedFrame(fields, signal)) ??
        (await resultTasks.run((tasks) => tasks.latestFrame(entry.folder, fields, access)));
      return frame.steps === after ? null : frame;
    },
    'runs.snapshot': ({ id, index, fields }) =>
      resultTasks.run((tasks) => tasks.snapshot(runs.get(id).folder, index, fields, access)),
    async 'runs.mean'({ id }) {
      const { run, folder } = runs.get(id);
      const live = await run?.mean();
      return live === undefined
        ? resultTasks.run((tasks) => tasks.meanFrame(folder, access))
        : (live.frame ?? null);
    },
    'runs.exact': ({ id, time, x, y }) =>
      resultTasks.run((tasks) => tasks.exactSolution(runs.get(id).folder, { time, x, y }, access)),
    async 'runs.walls'({ id }) {
      const { run, folder } = runs.get(id);
      return (await run?.walls()) ?? resultTasks.run((tasks) => tasks.latestWalls(folder, access));
    },
    async 'runs.export'({ id, ...request }) {
      const { run, folder } = runs.get(id);
      const isLatest = request.snapshot === undefined;
      const frame = request.mean ? (await run?.mean())?.frame : isLatest ? await run?.frame() : undefined;
      return resultTasks.run((tasks) => tasks.exportRun(folder, request, { access, frame }));
    },
  };
}
