import { join, resolve } from 'node:path';
import { proxy } from 'comlink';
import type { Frame, WallProfile } from '../../solver/solution.ts';
import { unlessHeld } from '../disk/held.ts';
import { messageOf } from '../process/faults.ts';
import { caseName } from '../cases/gallery.ts';
import type { RunSummary } from '../../protocol/routes.ts';
import { Thread } from '../process/threads.ts';
import {
  checkFolderIsFree,
  claimFolder,
  claimNumberedFolder,
  dropReplacedRun,
  isRunFolder,
  replacedRun,
  requireRunFolder,
  undoClaim,
  writeSummary,
  type LockedFolder,
} from './folder.ts';
import { lockFolder } from './lock.ts';
import type { CommonOptions, LiveStatus, ResumeOptions, StartOptions } from './run-options.ts';
import type { RunWorker } from './run.worker.ts';

/** A run in its worker thread. This side holds the folder's lock, so that it outlives a worker that dies. */
export class Run {
  readonly folder: string;
  status: LiveStatus;
  /** Resolves when the run has finished, stopped or failed, and all is written. */
  readonly done: Promise<RunSummary>;
  /** Its worker has no more to say. */
  isOver = false;

  constructor(
    private readonly thread: Thread<RunWorker>,
    locked: LockedFolder,
    first: RunSummary,
    private readonly onStatus?: (status: LiveStatus) => void,
  ) {
    this.folder = locked.folder;
    this.status = first;
    onStatus?.(first);
    this.done = thread
      .call((worker) => worker.run(proxy((status: LiveStatus) => this.report(status))))
      .then((summary) => {
        unlessHeld(() => dropReplacedRun(this.folder));
        return summary;
      })
      .catch((error) => this.recordFailure(error))
      .then(async (summary) => {
        this.isOver = true;
        await thread.close();
        locked.unlock();
        this.status = summary;
        onStatus?.(summary);
        return summary;
      });
  }

  pause(): Promise<void> {
    return this.command('pause');
  }

  /** One step, then paused. */
  step(): Promise<void> {
    return this.command('step');
  }

  resume(): Promise<void> {
    return this.command('resume');
  }

  /** Checkpoints, and leaves the run to be resumed. */
  async stop(): Promise<RunSummary> {
    await this.command('stop');
    return this.done;
  }

  /** Undefined once the run is over; its folder then has the last frame. */
  frame(fields?: string[]): Promise<Frame | undefined> {
    return this.whileAlive((worker) => worker.frame(fields));
  }

  /** Undefined once the run is over. */
  walls(): Promise<WallProfile[] | undefined> {
    return this.whileAlive((worker) => worker.walls());
  }

  /** Undefined once the run is over; without a frame while nothing has been averaged. */
  mean(): Promise<{ frame?: Frame } | undefined> {
    return this.whileAlive((worker) => worker.mean());
  }

  private async command(name: 'pause' | 'step' | 'resume' | 'stop'): Promise<void> {
    const status = await this.whileAlive((worker) => worker.command(name));
    if (status) this.report(status);
  }

  private async whileAlive<Result>(
    action: Parameters<typeof this.thread.call<Result | undefined>>[0],
  ): Promise<Result | undefined> {
    const result = await this.thread.call(action).catch((error) => {
      if (this.thread.alive) throw error;
    });
    if (result === undefined) await this.done;
    return result ?? undefined;
  }

  private report(status: LiveStatus): void {
    // Replies and reports come by different channels, so an old one may come late.
    if (this.isOver || status.steps < this.status.steps || status.stages < this.status.stages) return;
    this.status = status;
    this.onStatus?.(status);
  }

  private recordFailure(error: unknown): RunSummary {
    const replaced = replacedRun(this.folder);
    const kept = isRunFolder(replaced) ? ` Until then, the run that it replaces is kept in ${replaced}.` : '';
    const message = `${messageOf(error)} The run can be resumed from its last checkpoint.${kept}`;
    const failed = { ...this.status, state: 'failed', failure: { message } } satisfies LiveStatus;
    delete failed.secondsLeft;
    delete failed.nsPerCellStage;
    try {
      writeSummary(this.folder, failed);
    } catch {
      // The disk is the likely cause of the failure. The summary before this one still stands.
    }
    return failed;
  }
}

async function launch(
  options: CommonOptions,
  prepare: (thread: Thread<RunWorker>, hold: (locked: LockedFolder) => string) => Promise<RunSummary>,
): Promise<Run> {
  const thread = new Thread<RunWorker>('run');
  let held: LockedFolder | undefined;
  try {
    const first = await prepare(thread, (locked) => (held = locked).folder);
    return new Run(thread, held as LockedFolder, first, options.onStatus);
  } catch (error) {
    await thread.close();
    held?.unlock();
    throw error;
  }
}

/** Resolves when the solver is ready. On bad input it throws an InputError, and has written nothing. */
export async function startRun(options: StartOptions): Promise<Run> {
  const { text, set, threads, backend, paused, access, watched, folder, overwrite } = options;
  const casePath = resolve(options.casePath);
  if (folder !== undefined) checkFolderIsFree(folder, overwrite);
  return launch(options, async (thread, hold) => {
    await thread.call((worker) => worker.load({ casePath, text, set, threads, backend, access, watched }));
    const claimed = hold(
      folder === undefined
        ? claimNumberedFolder(join(options.runsFolder ?? 'runs', options.name ?? caseName(casePath)))
        : claimFolder(folder, overwrite),
    );
    try {
      return await thread.call((worker) => worker.begin(claimed, paused));
    } catch (error) {
      undoClaim(claimed);
      throw error;
    }
  });
}

/** Goes on from the newest sound checkpoint. A finished run is finished again at once, unless `set` gives it more to do. */
export async function resumeRun(options: ResumeOptions): Promise<Run> {
  const { set, threads, backend, paused, access, watched } = options;
  const folder = resolve(options.folder);
  requireRunFolder(folder);
  return launch(options, (thread, hold) => {
    hold({ folder, unlock: lockFolder(folder) });
    return thread.call((worker) => worker.reopen({ folder, set, threads, backend, paused, access, watched }));
  });
}
