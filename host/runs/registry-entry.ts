import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../common/input-error.ts';
import type { Frame } from '../../solver/solution.ts';
import type { RunHistory, RunStatus } from '../../protocol/routes.ts';
import { readCoarseHistory } from './coarse-history.ts';
import { readSummary } from './folder.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { stampOf } from '../disk/stamp.ts';
import { HistoryReader } from './history-reader.ts';
import type { Run } from './run.ts';

/** The share of the solver's time that live pictures may take. */
const FRAME_SHARE = 0.06;
/** Roughly what the page spends to contour and draw a cell, on cores that the solver would use. */
const DRAWING_MS_PER_CELL = 0.0005;
const SHORTEST_GAP_MS = 100;
const WAKE_MS = 50;
const ELSEWHERE =
  'A sweep or another process is running this run. Its figures here are of its last checkpoint.';

/** A run as the page sees it: in this process, in another, or over. */
export class RunEntry {
  private reader?: HistoryReader;
  private nextFrameAt = 0;
  private readonly scene: string;
  /** Once its run here is over. */
  private lastSummary?: string;

  constructor(
    readonly id: string,
    readonly folder: string,
    readonly run?: Run,
  ) {
    this.scene = stampOf(join(folder, LAYOUT.scene));
    void run?.done.then(() => (this.lastSummary = stampOf(join(folder, LAYOUT.summary))));
  }

  /** What a sweep or another process has since done with the folder. Only a new run writes a scene. */
  fate(): 'replaced' | 'continued' | undefined {
    if (this.run && !this.lastSummary) return undefined;
    if (stampOf(join(this.folder, LAYOUT.scene)) !== this.scene) return 'replaced';
    const isContinued = this.run && stampOf(join(this.folder, LAYOUT.summary)) !== this.lastSummary;
    return isContinued ? 'continued' : undefined;
  }

  async status(): Promise<RunStatus> {
    const summary = this.run?.status ?? (await readSummary(this.folder));
    if (!summary) {
      throw new InputError(`Its ${LAYOUT.summary} cannot be read. \`shockline resume\` writes it anew.`, {
        file: this.folder,
      });
    }
    const caseWritten = statSync(join(this.folder, LAYOUT.case), { throwIfNoEntry: false })?.mtimeMs;
    const isElsewhere = !this.run && (summary.state === 'running' || summary.state === 'paused');
    const notes = isElsewhere ? [...summary.notes, ELSEWHERE] : summary.notes;
    return { ...summary, notes, id: this.id, folder: this.folder, historyLength: summary.steps, caseWritten };
  }

  async command(name: 'pause' | 'step' | 'resume' | 'stop'): Promise<void> {
    if (this.run) await this.run[name]();
    else if (['running', 'paused'].includes((await this.status()).state)) {
      throw new InputError('Another process, or a sweep, is running this run. Stop it there.', {
        file: this.folder,
      });
    }
  }

  async history(since: number): Promise<RunHistory> {
    const status = await this.status();
    const { steps, probes = {} } = status;
    this.reader ??= new HistoryReader(this.folder, Object.keys(probes).length);
    const samples = await this.reader.upTo(steps);
    const from = since <= samples.length ? since : 0;
    const coarse = from === 0 ? await readCoarseHistory(this.folder, status) : [];
    return { from, next: samples.length, samples: samples.slice(from), ...(coarse.length > 0 && { coarse }) };
  }

  /** Waits until the solver has earned the cost of the last frame. Undefined unless the run is alive here. */
  async pacedFrame(fields: string[] | undefined, signal: AbortSignal): Promise<Frame | undefined> {
    const { run } = this;
    if (!run) return undefined;
    while (run.status.state === 'running' && performance.now() < this.nextFrameAt) {
      await sleep(WAKE_MS, undefined, { signal });
    }
    const { cells, nsPerCellStage = 0 } = run.status;
    // A frame is about a stage of work, and as much again to copy it to the page.
    const cost = cells * (2e-6 * nsPerCellStage + DRAWING_MS_PER_CELL);
    this.nextFrameAt = performance.now() + Math.max(SHORTEST_GAP_MS, cost / FRAME_SHARE);
    return run.frame(fields);
  }
}
