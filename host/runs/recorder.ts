import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from '../../meshes/formats/files.ts';
import type { Case } from '../../solver/case/schema.ts';
import type { Problem } from '../../solver/problem.ts';
import { csvChunks } from '../../solver/results/csv.ts';
import { forAverage } from '../../solver/results/fields.ts';
import type { ResultFormat } from '../../solver/results/result-formats.ts';
import { writeResult, writeTimeSeries } from '../../solver/results/write-result.ts';
import type { Frame, WallProfile } from '../../solver/solution.ts';
import { remove, removePartialFiles, writeFiles } from '../disk/atomic.ts';
import { unlessHeld } from '../disk/held.ts';
import type { RunSummary, SnapshotEntry } from '../../protocol/routes.ts';
import { writeSummary } from './folder.ts';
import { LAYOUT, SNAPSHOT_NAME } from '../disk/run-layout.ts';
import { claimFiles } from './own-files.ts';
import {
  numbered,
  resultSetting,
  snapshotFramePath,
  writeFrame,
  type StoredFrame,
  type StoredScene,
} from './stored.ts';

export interface Ending {
  summary: RunSummary;
  last: StoredFrame;
  /** Columns by name; none without statistics. */
  spectra: Record<string, Float64Array>;
}

function wallFiles(walls: WallProfile[]): OutputFile[] {
  const taken = new Set<string>();
  return walls.map(({ name, columns }) => {
    const stem = (name.match(/[\p{L}\p{N}]+/gu) ?? ['unnamed']).join('-').slice(0, 60).toLowerCase();
    let unique = stem;
    for (let number = 2; taken.has(unique); number++) unique = `${stem}-${number}`;
    taken.add(unique);
    return { name: `wall-${unique}.csv`, chunks: csvChunks(columns) };
  });
}

/** Writes a run's snapshots and results. */
export class Recorder {
  private readonly toFiles: (format: ResultFormat, stem: string, frame: Frame) => OutputFile[];

  constructor(
    private readonly folder: string,
    private readonly scene: StoredScene,
    title: string,
    private readonly spec: Case,
    problem: Problem,
    readonly snapshots: SnapshotEntry[],
  ) {
    const setting = resultSetting(scene, title, spec, problem);
    const { output } = spec;
    this.toFiles = (format, stem, frame) => {
      // The CSV is always the cell values themselves, and Plot3D knows only nodes.
      const location = format === 'csv' || format === 'plot3d' ? undefined : output.location;
      const { fields, ...extras } =
        frame.averagedFrom === undefined
          ? { fields: output.fields }
          : forAverage(scene.physics, scene.mesh, setting, output.fields);
      return writeResult(format, stem, { ...setting, ...extras, frame }, { location, fields });
    };
  }

  /** Drops the snapshots after those listed, and whatever a killed process left half written. */
  rewind(): void {
    const folder = join(this.folder, LAYOUT.snapshots);
    for (const place of [this.folder, folder, join(this.folder, LAYOUT.checkpoints)]) {
      if (existsSync(place)) removePartialFiles(place);
    }
    if (!existsSync(folder)) return;
    for (const name of readdirSync(folder)) {
      if (Number(SNAPSHOT_NAME.exec(name)?.[1]) >= this.snapshots.length) remove(join(folder, name));
    }
    if (this.spec.output.every !== undefined) this.writeSeries();
  }

  addSnapshot(stored: StoredFrame): void {
    const { time, steps } = stored.frame;
    const index = this.snapshots.length;
    writeFiles(
      join(this.folder, LAYOUT.snapshots),
      this.toFiles('vtk', numbered('snapshot', index), stored.frame),
    );
    writeFrame(snapshotFramePath(this.folder, index), stored);
    this.snapshots.push({ time, steps });
    this.writeSeries();
  }

  /** Writes the results and then the summary that lists them. A stopped run has none, but can be viewed. */
  conclude({ summary, last, spectra }: Ending): RunSummary {
    const { formats } = this.spec.output;
    const { frame, walls, mean } = last;
    writeFrame(join(this.folder, LAYOUT.latest), last);
    const stem = summary.state === 'finished' ? 'final' : 'last-good';
    const results =
      summary.state === 'stopped'
        ? []
        : [
            ...formats.map((format) => this.toFiles(format, stem, frame)),
            ...wallFiles(walls).map((file) => [file]),
            ...(mean ? formats.map((format) => this.toFiles(format, 'time-average', mean)) : []),
            ...(spectra.frequency ? [[{ name: 'spectra.csv', chunks: csvChunks(spectra) }]] : []),
          ];
    const notes = claimFiles(
      this.folder,
      results.flat().map(({ name }) => name),
    );
    for (const files of results) writeFiles(this.folder, files);
    // A viewer may have held the list when the last snapshot was taken.
    if (this.snapshots.length > 0) this.writeSeries();
    const complete = {
      ...summary,
      notes: [...(summary.notes ?? []), ...notes],
      files: results.map(([{ name }]) => name),
    };
    writeSummary(this.folder, complete);
    return complete;
  }

  private writeSeries(): void {
    const extension = this.scene.mesh.blocks.length > 1 ? 'vtm' : 'vts';
    const entries = seriesTimes(this.snapshots).map((time, index) => ({
      time,
      file: `${LAYOUT.snapshots}/${numbered('snapshot', index)}.${extension}`,
    }));
    unlessHeld(() => writeFiles(this.folder, [writeTimeSeries(LAYOUT.series, entries)]));
  }
}

/** A viewer needs distinct times, so a steady run's series goes by steps. */
export function seriesTimes(snapshots: SnapshotEntry[]): number[] {
  const isTimed = new Set(snapshots.map(({ time }) => time)).size === snapshots.length;
  return snapshots.map(({ time, steps }) => (isTimed ? time : steps));
}
