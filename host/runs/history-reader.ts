import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Sample } from '../../solver/solution.ts';
import { HISTORY_HEADER, HISTORY_TABLES, type HistoryTable } from './history-tables.ts';

/** Follows the history files of a run folder as they grow. */
export class HistoryReader {
  private readonly samples: Sample[] = [];
  private readonly byStep = new Map<number, Sample>();
  private readonly cursors: { table: HistoryTable; offset: number }[];
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly probeCount: number,
    tables = HISTORY_TABLES,
  ) {
    this.cursors = tables.map((table) => ({ table, offset: 0 }));
  }

  /** The rows up to `lastStep`, which must have reached every file. */
  upTo(lastStep: number): Promise<Sample[]> {
    const result = this.reading.then(async () => {
      for (const cursor of this.cursors) await this.advance(cursor);
      return this.samples.slice(0, this.samples.findLastIndex(({ steps }) => steps <= lastStep) + 1);
    });
    this.reading = result.catch(() => undefined);
    return result;
  }

  private async advance(cursor: (typeof this.cursors)[number]): Promise<void> {
    const path = join(this.folder, cursor.table.file);
    if (!existsSync(path)) return;
    let unfinished = '';
    for await (const piece of createReadStream(path, { start: cursor.offset, encoding: 'latin1' })) {
      const lines = (unfinished + piece).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) {
        // The user's own file may have the name of a table that this run does not keep.
        if (cursor.offset === 0 && !line.startsWith(HISTORY_HEADER)) return;
        if (cursor.offset > 0) {
          const [steps, time, ...row] = line.split(',').map(Number);
          Object.assign(this.sampleAt(steps, time), cursor.table.parse(row, this.probeCount));
        }
        cursor.offset += line.length + 1;
      }
    }
  }

  private sampleAt(steps: number, time: number): Sample {
    let sample = this.byStep.get(steps);
    if (!sample) {
      sample = { steps, time, dt: 0, residuals: [], totals: [], troubledShare: 0, probes: [] };
      this.byStep.set(steps, sample);
      this.samples.push(sample);
    }
    return sample;
  }
}
