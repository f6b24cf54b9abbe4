import { isAbsolute, relative } from 'node:path';
import type { Command } from 'commander';
import { locateCase } from '../host/cases/gallery.ts';
import type { RunOptions, RunSummary } from '../protocol/routes.ts';
import { resumeRun, startRun, type Run } from '../host/runs/run.ts';
import type { LiveStatus } from '../host/runs/run-options.ts';
import type { Outcome } from '../solver/solution.ts';
import { answerRows } from './answers.ts';
import { backendOption, jsonOption, setOption, threadsOption } from './options.ts';
import { counted, duration, figure, print, printJson, remark, table } from './output.ts';
import { ProgressDisplay } from './progress.ts';
import { onInterrupt } from './signals.ts';

interface Flags extends RunOptions {
  out?: string;
  overwrite?: boolean;
  set?: string[];
  json?: boolean;
}

const OUTCOMES: Record<Outcome, string> = {
  'end-time': 'Finished',
  'max-steps': 'Reached the step limit',
  converged: 'Converged',
  'forces-settled': 'Converged: the forces settled',
  stalled: 'Stalled, without converging,',
};

function shortPath(path: string): string {
  const way = relative('.', path);
  return way.startsWith('..') || isAbsolute(way) ? path : way || '.';
}

function steadyRows({ residualDrop, cfl = 0, work = 0, coarseStages = [] }: RunSummary): string[][] {
  if (residualDrop === undefined) return [];
  const stages = coarseStages.map(
    ({ cells, firstOrder, steps }) =>
      `${counted(steps, 'step')} on ${cells} cells${firstOrder ? ' at first order' : ''}`,
  );
  const effort = `CFL ${figure(cfl, 2)}, ${counted(Math.round(work), 'evaluation')}`;
  return [
    ...(stages.length > 0 ? [['Coarse start', stages.join(', ')]] : []),
    ['Residual', `${residualDrop.toExponential(1)} of its start; ${effort}`],
  ];
}

function describe(summary: RunSummary, folder: string): string[] {
  const { outcome, steady, time, steps, stages, cells, solveSeconds } = summary;
  const verb = outcome ? OUTCOMES[outcome] : summary.state === 'failed' ? 'Failed' : 'Stopped';
  const speed =
    stages > 0 ? `, ${figure((1e9 * solveSeconds) / (cells * stages), 3)} ns per cell and stage` : '';
  return [
    `${verb}${steady ? '' : ` at t = ${figure(time, 8)}`} after ${counted(steps, 'step')}.`,
    ...table(
      [
        ['Solving', duration(solveSeconds) + speed],
        ...steadyRows(summary),
        ...answerRows(summary),
        ['Folder', folder],
        ...(summary.files.length > 0 ? [['Results', summary.files.join(', ')]] : []),
      ],
      '  ',
    ),
  ];
}

async function follow(
  launch: (onStatus: (status: LiveStatus) => void) => Promise<Run>,
  json = false,
): Promise<void> {
  const progress = new ProgressDisplay();
  let notesShown: number | undefined;
  const starting = launch((status) => {
    const { title, cells, threads, backend, notes } = status;
    if (notesShown === undefined) {
      remark(`${title}: ${counted(cells, 'cell')}, ${counted(threads, 'thread')}, ${backend} back end`);
    }
    for (const note of notes.slice(notesShown)) {
      progress.clear();
      remark(`Note: ${note}`);
    }
    notesShown = notes.length;
    if (status.state === 'running') progress.show(status);
  });
  const stopListening = onInterrupt(() => {
    progress.clear();
    remark('Stopping at a checkpoint. Ctrl-C again quits at once.');
    // A failure to start is reported below.
    starting.then((run) => run.stop()).catch(() => undefined);
  });
  try {
    const run = await starting;
    const summary = await run.done;
    progress.clear();
    const folder = shortPath(run.folder);
    if (json) printJson({ folder: run.folder, ...summary });
    else print(...describe(summary, folder));
    if (summary.failure) remark(`Error: ${summary.failure.message}`);
    if (summary.state === 'stopped')
      remark(`To go on: shockline resume ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`);
    process.exitCode = summary.state === 'finished' ? 0 : 1;
  } finally {
    stopListening();
  }
}

function withRunOptions(command: Command): Command {
  return command
    .addOption(threadsOption())
    .addOption(setOption())
    .addOption(backendOption())
    .addOption(jsonOption());
}

export function registerRun(program: Command): void {
  withRunOptions(
    program
      .command('run')
      .description('solve a case')
      .argument('<case>', 'a case file, or a name from the gallery')
      .option('--out <dir>', 'the run folder (default: runs/NAME, numbered when taken)')
      .option('--overwrite', 'replace the run that is in --out'),
  ).action((name: string, { out, json, ...flags }: Flags) =>
    follow((onStatus) => startRun({ casePath: locateCase(name), folder: out, onStatus, ...flags }), json),
  );

  withRunOptions(
    program
      .command('resume')
      .description('continue a run from its checkpoint')
      .argument('<dir>', 'a run folder'),
  ).action((folder: string, { json, ...flags }: Flags) =>
    follow((onStatus) => resumeRun({ folder, onStatus, ...flags }), json),
  );
}
