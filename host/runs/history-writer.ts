import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { csvChunks } from '../../solver/results/csv.ts';
import type { Sample } from '../../solver/solution.ts';
import { diskError } from '../process/faults.ts';
import { HISTORY_TABLES, type ColumnNames, type HistoryTable } from './history-tables.ts';
import { claimFiles } from './own-files.ts';

const NEWLINE = 10;

/** The length of the header and of the whole rows up to `lastStep`. */
function lengthUpTo(text: Buffer, lastStep: number): number {
  const headerEnd = text.indexOf(NEWLINE) + 1;
  let end = text.lastIndexOf(NEWLINE) + 1;
  while (end > headerEnd) {
    const start = text.lastIndexOf(NEWLINE, end - 2) + 1;
    if (parseInt(text.toString('latin1', start, start + 20)) <= lastStep) break;
    end = start;
  }
  return end;
}

/** On one line whatever a probe is called, since the files are cut and read by lines. */
function headerLine(names: string[]): string {
  const [header] = csvChunks(Object.fromEntries(names.map((name) => [name.replace(/[\r\n]/g, ' '), []])));
  return new TextDecoder().decode(header);
}

interface OpenTable {
  table: HistoryTable;
  path: string;
  hasHeader: boolean;
  pending: string;
  file?: number;
}

/** Appends to the history files of a run that stands at `sample`, first dropping any rows beyond it. */
export class HistoryWriter {
  private readonly tables: OpenTable[];
  /** Of files that were in the way. */
  readonly notes: string[];

  constructor(
    folder: string,
    sample: Sample,
    private readonly names: ColumnNames,
    offered = HISTORY_TABLES,
  ) {
    const tables = offered.filter((table) => table.row(sample).length > 0);
    this.notes = claimFiles(
      folder,
      tables.map(({ file }) => file),
    );
    this.tables = tables.map((table) => {
      const path = join(folder, table.file);
      if (!existsSync(path)) return { table, path, hasHeader: false, pending: '' };
      const length = lengthUpTo(readFileSync(path), sample.steps);
      truncateSync(path, length);
      return { table, path, hasHeader: length > 0, pending: '' };
    });
  }

  add(sample: Sample): void {
    for (const open of this.tables) {
      const row = open.table.row(sample);
      if (row.length === 0) continue;
      if (!open.hasHeader) {
        const names = ['step', 'time', ...open.table.header(this.names)];
        open.pending += headerLine(names);
        open.hasHeader = true;
      }
      open.pending += `${sample.steps},${sample.time},${row.join(',')}\n`;
    }
  }

  /** `durably` before a checkpoint, so that the history never ends short of it. */
  flush(durably = false): void {
    for (const open of this.tables) {
      try {
        if (open.pending) writeFileSync((open.file ??= openSync(open.path, 'a')), open.pending);
        if (durably && open.file !== undefined) fsyncSync(open.file);
        open.pending = '';
      } catch (error) {
        throw diskError(error, 'written', open.path);
      }
    }
  }

  close(): void {
    for (const { file } of this.tables) if (file !== undefined) closeSync(file);
  }
}
