import type { Task } from './kernels.ts';

// Each word that threads fight over has a cache line to itself.
const LINE = 16;
const [ROUND, PASS, TASKS, QUIT, FAULT] = [0, 1, 2, 3, 4];
const [UNFINISHED, FIRST_QUEUE] = [LINE, 2 * LINE];
/** Polls before sleeping: passes follow each other within microseconds, and waking a thread takes tens. */
const SPINS = 20_000;
const [NAP_MS, NAPS_BEFORE_GIVING_UP] = [100, 200];

/**
 * Deals one pass's tasks to threads. Each has its own stretch of them, which keeps its data in its cache, and
 * then takes from the others. A pass ends with its last task, so a late thread holds nobody up.
 */
export class TaskBoard {
  constructor(
    readonly words: Int32Array,
    private readonly threads: number,
  ) {}

  static create(threads: number): TaskBoard {
    return new TaskBoard(new Int32Array(new SharedArrayBuffer(4 * (FIRST_QUEUE + threads * LINE))), threads);
  }

  private stretchEnd(thread: number, tasks: number): number {
    return Math.floor(((thread + 1) * tasks) / this.threads);
  }

  post(pass: number, tasks: number): void {
    const { words } = this;
    Atomics.store(words, PASS, pass);
    Atomics.store(words, TASKS, tasks);
    Atomics.store(words, UNFINISHED, tasks);
    for (let thread = 0; thread < this.threads; thread++) {
      Atomics.store(
        words,
        FIRST_QUEUE + thread * LINE,
        this.stretchEnd(thread, tasks) - this.stretchEnd(thread - 1, tasks),
      );
    }
    this.announce();
  }

  private announce(): void {
    Atomics.add(this.words, ROUND, 1);
    Atomics.notify(this.words, ROUND);
  }

  work(thread: number, routines: (Task | undefined)[], scratch: number): void {
    const { words } = this;
    for (let turn = 0; turn < this.threads; turn++) {
      const owner = (thread + turn) % this.threads;
      // Holding a ticket keeps its pass open, so the pass read after it is the right one.
      for (let ticket; (ticket = Atomics.sub(words, FIRST_QUEUE + owner * LINE, 1)) > 0;) {
        routines[Atomics.load(words, PASS)]?.(
          this.stretchEnd(owner, Atomics.load(words, TASKS)) - ticket,
          scratch,
        );
        if (Atomics.sub(words, UNFINISHED, 1) === 1 && thread > 0) Atomics.notify(words, UNFINISHED);
      }
    }
  }

  /** False if a thread has failed, or has sat on a task for 20 seconds. Naps are counted, so a suspended machine is no fault. */
  awaitPass(): boolean {
    const { words } = this;
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, UNFINISHED) === 0) return true;
    for (let nap = 0; nap < NAPS_BEFORE_GIVING_UP && !Atomics.load(words, FAULT); nap++) {
      const unfinished = Atomics.load(words, UNFINISHED);
      if (unfinished === 0) return true;
      Atomics.wait(words, UNFINISHED, unfinished, NAP_MS);
    }
    return false;
  }

  /** A helper's whole life. */
  serve(thread: number, routines: (Task | undefined)[], scratch: number): void {
    const { words } = this;
    try {
      for (;;) {
        const round = Atomics.load(words, ROUND);
        if (Atomics.load(words, QUIT)) return;
        this.work(thread, routines, scratch);
        let spin = 0;
        while (spin < SPINS && Atomics.load(words, ROUND) === round) spin++;
        Atomics.wait(words, ROUND, round);
      }
    } catch (error) {
      Atomics.store(words, FAULT, 1);
      throw error;
    }
  }

  dismiss(): void {
    Atomics.store(this.words, QUIT, 1);
    this.announce();
  }
}
