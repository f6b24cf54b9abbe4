import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import { PASSES, type Pass } from '../passes/names.ts';
import { endpointOf } from './endpoint.ts';
import { workerFile } from './installation.ts';
import { attach, type Kernels, type Task } from './kernels.ts';
import type { SolverPlan } from './plan.ts';
import type { Helper } from './sweep.worker.ts';
import { TaskBoard } from './task-board.ts';

/** With fewer cells than this, a thread costs more in waiting than it saves. */
const CELLS_PER_THREAD = 2000;

export function defaultThreads({ cells, variant }: SolverPlan): number {
  if (variant.dimensions === 1) return 1;
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cells / CELLS_PER_THREAD)));
}

/** Runs passes on the calling thread and its helpers. */
export class Pool {
  readonly helpers: Worker[];
  private readonly board: TaskBoard;
  private readonly routines: (Task | undefined)[];
  private failure?: Error;
  /** Settles once every helper is at work, or one has failed to start. */
  readonly ready: Promise<void>;

  /** `scratch` has an address for each thread. */
  constructor(
    kernels: Kernels,
    private readonly memory: WebAssembly.Memory,
    private readonly scratch: number[],
  ) {
    this.routines = attach(kernels, memory);
    this.board = TaskBoard.create(scratch.length);
    // The parent's options, such as --input-type or a loader, are no business of a helper's.
    this.helpers = scratch.slice(1).map(() => new Worker(workerFile('sweep'), { execArgv: [] }));
    this.ready = Promise.all(this.helpers.map((worker, k) => this.start(worker, k + 1, kernels))).then(
      () => {},
    );
  }

  private start(worker: Worker, thread: number, kernels: Kernels): Promise<void> {
    return new Promise((started) => {
      const fail = (cause: unknown): void => {
        this.failure ??= new Error(
          `solver thread ${thread + 1} died: ${cause instanceof Error ? cause.message : cause}`,
        );
        started();
      };
      worker.on('error', fail).on('exit', (code) => fail(`exit code ${code}`));
      const helper = wrap<Helper>(endpointOf(worker));
      helper
        .prepare(kernels, this.memory, this.board.words, this.scratch, thread)
        .then(() => {
          started();
          return helper.serve();
        })
        .catch(fail);
    });
  }

  run(pass: Pass, tasks: number): void {
    if (this.failure) throw this.failure;
    const { board, routines, scratch } = this;
    const index = PASSES.indexOf(pass);
    if (scratch.length === 1 || tasks === 1) {
      for (let task = 0; task < tasks; task++) routines[index]?.(task, scratch[0]);
      return;
    }
    board.post(index, tasks);
    board.work(0, routines, scratch[0]);
    if (!board.awaitPass()) throw (this.failure = new Error('a solver thread died or stopped responding'));
  }

  async close(): Promise<void> {
    this.board.dismiss();
    await Promise.all(this.helpers.map((worker) => worker.terminate()));
  }
}
