import { basename, join, resolve } from 'node:path';
import { typedStem, type FileSource, type OutputFile } from '../../meshes/formats/files.ts';
import { describeMoment } from '../../figures/run-notes.ts';
import { InputError } from '../../common/input-error.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { withFormula } from '../../solver/case/output-fields.ts';
import { resolveProblem } from '../../solver/case/resolve.ts';
import { cellField, forAverage } from '../../solver/results/fields.ts';
import type { ResultFormat } from '../../solver/results/result-formats.ts';
import { writeResult, writeTimeSeries, type FlowResult } from '../../solver/results/write-result.ts';
import type { Frame } from '../../solver/solution.ts';
import { Refusal } from '../process/faults.ts';
import { caseName } from '../cases/gallery.ts';
import type { Exported, ResultExport, SnapshotEntry } from '../../protocol/routes.ts';
import { filesWithin, type FileAccess } from '../disk/file-access.ts';
import { deliver, type Delivery } from '../disk/delivery.ts';
import { hasCheckpoint } from './checkpoints.ts';
import { setTailAside } from './exported-files.ts';
import { readSummary, requireRunFolder } from './folder.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { seriesTimes } from './recorder.ts';
import { readRunCase, reopenRun, restoreSimulation } from './reopen.ts';
import { DamagedFile } from './sealed-file.ts';
import { averagesFor } from './statistics.ts';
import {
  numbered,
  readFrame,
  readStoredScene,
  resultSetting,
  snapshotFramePath,
  type StoredFrame,
} from './stored.ts';

/** It stands for the latest state only if the run is not known to have gone further. */
async function lastSnapshot(folder: string, files: FileSource): Promise<StoredFrame> {
  const { steps, snapshots = [] } = (await readSummary(folder)) ?? {};
  const last = snapshots.length - 1;
  if (last >= 0 && snapshots[last].steps === steps) return readFrame(snapshotFramePath(folder, last), files);
  const left = last < 0 ? '' : ` Its snapshots, 0 to ${last}, can still be exported.`;
  throw new InputError(
    `Its latest state is lost: it has no sound ${LAYOUT.latest} and no checkpoint.${left}`,
    {
      file: folder,
    },
  );
}

/** Of a run that was killed, or is going on elsewhere, it is worked out from the newest checkpoint. */
export async function readLatest(folder: string, files: FileSource): Promise<StoredFrame> {
  const path = join(folder, LAYOUT.latest);
  try {
    if (await files.exists(path)) return await readFrame(path, files);
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
  }
  if (!hasCheckpoint(folder)) return lastSnapshot(folder, files);
  const reopened = await reopenRun(folder, files);
  const simulation = await restoreSimulation(reopened, { threads: 1 });
  try {
    const averages = averagesFor(reopened.loaded, simulation, reopened.checkpoint.averages);
    return {
      frame: simulation.frame(),
      walls: simulation.walls(),
      mean: averages?.frame(simulation.progress.steps),
    };
  } finally {
    await simulation.close();
  }
}

export async function readSnapshot(folder: string, index: number, files: FileSource): Promise<Frame> {
  const path = snapshotFramePath(folder, index);
  if (!(await files.exists(path)))
    throw new Refusal('not-found', `The run has no snapshot ${index}.`, folder);
  return (await readFrame(path, files)).frame;
}

/** The summary of a run that is not over lists only those up to its last checkpoint. */
async function snapshotCount(folder: string, listed: number, files: FileSource): Promise<number> {
  let count = listed;
  while (await files.exists(snapshotFramePath(folder, count))) count++;
  return count;
}

export async function readMean(folder: string, files: FileSource): Promise<Frame> {
  const { mean } = await readLatest(folder, files);
  if (mean) return mean;
  throw new InputError('The run has no average over time; output.statistics asks for one.', { file: folder });
}

type Setting = Omit<FlowResult, 'frame'> & { fields: string[] };

/** The case's own fields and those that are asked for, which must exist. */
function exportSetting(
  own: Setting,
  { fields = [], formulas = {}, mean }: Omit<ResultExport, 'format'>,
): Setting {
  const { physics, mesh } = own;
  let setting = mean ? { ...own, ...forAverage(physics, mesh, own, own.fields) } : own;
  for (const [name, source] of Object.entries(formulas)) {
    try {
      setting = { ...setting, ...withFormula(physics, mesh, setting, name, source) };
    } catch (error) {
      throw error instanceof InputError ? error.within({ key: `formula ${name}` }) : error;
    }
  }
  return { ...setting, fields: [...setting.fields, ...fields] };
}

/** The latest state or the average, with the fields that are asked for added to those that it holds. */
export async function readFields(
  path: string,
  asked: Omit<ResultExport, 'format'>,
): Promise<{ mesh: Mesh; frame: Frame }> {
  requireRunFolder(path);
  const [folder, files] = [resolve(path), filesWithin()];
  const scene = await readStoredScene(folder, files);
  const frame = asked.mean ? await readMean(folder, files) : (await readLatest(folder, files)).frame;
  const own = { ...resultSetting(scene, '', await readRunCase(folder, files)), fields: [] };
  const { fields, ...setting } = exportSetting(own, asked);
  const added = [...fields, ...Object.keys(asked.formulas ?? {})].map((name) => [
    name,
    cellField(name, { ...setting, frame }),
  ]);
  return { mesh: scene.mesh, frame: { ...frame, fields: { ...frame.fields, ...Object.fromEntries(added) } } };
}

export interface ExportContext {
  access?: FileAccess;
  /** Stands for the latest state or the average, of a run that is going on. */
  frame?: Frame;
}

/** The destination's path gives the folder and the stem; the format decides the extension. */
export async function exportRun(
  folder: string,
  { format, fields: asked, formulas, mean, location, snapshot, ...destination }: ResultExport & Delivery,
  { access, frame: live }: ExportContext = {},
): Promise<Exported> {
  requireRunFolder(folder);
  const files = filesWithin(access);
  const name = caseName(join(folder, LAYOUT.case));
  const { title = name, snapshots = [] } = (await readSummary(folder)) ?? {};
  if (mean && snapshot !== undefined) throw new InputError('Choose the average or a snapshot, not both.');
  const spec = await readRunCase(folder, files);
  const scene = await readStoredScene(folder, files);
  // Only CGNS holds the conditions, and no other format should need the case's tables.
  const problem =
    format === 'cgns' ? await resolveProblem(spec, join(folder, LAYOUT.case), files, scene.mesh) : undefined;
  const own = { ...resultSetting(scene, title, spec, problem), fields: spec.output.fields };
  const { fields, ...setting } = exportSetting(own, { fields: asked, formulas, mean });
  const stem = destination.path === undefined ? name : typedStem(basename(destination.path));
  const toFiles = (fileStem: string, frame: Frame): OutputFile[] =>
    writeResult(format as ResultFormat, fileStem, { ...setting, frame }, { location, fields });

  async function* series(): AsyncGenerator<OutputFile[]> {
    const count = await snapshotCount(folder, snapshots.length, files);
    if (count === 0)
      throw new InputError('The run has no snapshots; output.every asks for them.', { file: folder });
    const written: (SnapshotEntry & { file: string })[] = [];
    for (let index = 0; index < count; index++) {
      const frame = await readSnapshot(folder, index, files);
      const batch = toFiles(numbered(stem, index), frame);
      written.push({ time: frame.time, steps: frame.steps, file: batch[0].name });
      yield batch;
    }
    const entries = seriesTimes(written).map((time, index) => ({ time, file: written[index].file }));
    if (format === 'vtk') yield [writeTimeSeries(`${stem}.pvd`, entries)];
  }

  if (snapshot === 'all') {
    const exported = await deliver(series(), destination, access);
    const notes = setTailAside(exported.written, stem);
    return notes.length > 0 ? { ...exported, notes } : exported;
  }
  const frame =
    snapshot === undefined
      ? (live ?? (mean ? await readMean(folder, files) : (await readLatest(folder, files)).frame))
      : await readSnapshot(folder, snapshot, files);
  const exported = await deliver([toFiles(stem, frame)], destination, access);
  return live ? { ...exported, notes: [`It is of ${describeMoment(frame, !!spec.time.steady)}.`] } : exported;
}
