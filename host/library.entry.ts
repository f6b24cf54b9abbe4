// What `import ... from 'shockline'` gives. Its types may come only from the files in tsconfig.types.json.
import { basename, resolve } from 'node:path';
import { readMesh as readMeshFile } from '../meshes/formats/read-mesh.ts';
import { writeMesh as meshFiles } from '../meshes/formats/write-mesh.ts';
import { InputError } from '../common/input-error.ts';
import type { IndexPlane, Mesh } from '../meshes/mesh.ts';
import { resolveMesh } from '../solver/case/mesh.ts';
import { overrideCaseText } from '../solver/case/document.ts';
import { parseCase } from '../solver/case/parse.ts';
import type { Backend, Frame } from '../solver/solution.ts';
import { readCaseText } from './cases/case-text.ts';
import { diskFiles } from './disk/files.ts';
import { locateCase } from './cases/gallery.ts';
import type { RunSummary } from '../protocol/runs.ts';
import { readFields } from './runs/results.ts';
import { resumeRun as reopen, startRun, type Run } from './runs/run.ts';
import type { ResumeOptions } from './runs/run-options.ts';
import { untilAborted } from './study/until-aborted.ts';
import { deliver } from './disk/delivery.ts';

export { InputError };
export type { Block, IndexPlane, Mesh } from '../meshes/mesh.ts';
export type { BoundaryFigures, SignalStatistics, Statistics } from '../solver/answers.ts';
export type { Frame, RunSummary };

/** Values by case key, such as `{ 'scheme.order': 3 }`. Null removes a key. */
export type Changes = Record<string, string | number | boolean | object | null>;

export interface LoadedCase {
  /** File names in the case are relative to it. */
  readonly path: string;
  /** YAML, with the changes written in. */
  readonly text: string;
}

export interface RunOptions {
  set?: Changes;
  /** Every core by default; fewer for a small case. */
  threads?: number;
  backend?: Backend;
  /** Stops the run at a checkpoint; its state is then `stopped`. */
  signal?: AbortSignal;
  /** Called some ten times a second. */
  onProgress?(summary: RunSummary): void;
}

export interface StartOptions extends RunOptions {
  /** The run folder. By default runs/NAME, numbered when taken. */
  out?: string;
  /** Replace the run that is in `out`. */
  overwrite?: boolean;
}

export interface RunResult extends RunSummary {
  folder: string;
}

const MOST_THREADS = 1024;

function overrides(set: Changes = {}): string[] {
  return Object.entries(set).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
}

/** Reads and validates a case file, or a case of the gallery by its name. */
export async function loadCase(nameOrPath: string, { set }: { set?: Changes } = {}): Promise<LoadedCase> {
  const path = locateCase(nameOrPath);
  const text = await readCaseText(path);
  parseCase(text, path, overrides(set));
  return { path, text: overrideCaseText(text, path, overrides(set)) };
}

/** Callers in JavaScript have no compiler to check these. */
function hostOptions({ set, threads, backend, onProgress }: RunOptions): Omit<ResumeOptions, 'folder'> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new InputError(`must be a whole number from 1 to ${MOST_THREADS}`, { key: 'threads' });
  }
  if (backend !== undefined && !['wasm', 'native'].includes(backend)) {
    throw new InputError('must be wasm or native', { key: 'backend' });
  }
  return { set: overrides(set), threads, backend, onStatus: onProgress };
}

async function finish(run: Run, signal?: AbortSignal): Promise<RunResult> {
  return { folder: run.folder, ...(await untilAborted(run, signal)) };
}

/** Solves a case in worker threads. Bad input rejects; a run that fails resolves, with the state `failed`. */
export async function runCase(source: LoadedCase | string, options: StartOptions = {}): Promise<RunResult> {
  const { out: folder, overwrite, signal } = options;
  const { path: casePath, text } =
    typeof source === 'string' ? { path: locateCase(source), text: undefined } : source;
  return finish(await startRun({ casePath, text, folder, overwrite, ...hostOptions(options) }), signal);
}

/** Continues a run folder from its checkpoint, bit for bit. */
export async function resumeRun(folder: string, options: RunOptions = {}): Promise<RunResult> {
  return finish(await reopen({ folder, ...hostOptions(options) }), options.signal);
}

export interface ResultOptions {
  /** Derived fields to add to the frame, such as `mach` and `cp`. */
  fields?: string[];
  /** More fields to add, each a formula under its name. */
  formulas?: Record<string, string>;
  /** The average over time, in place of the latest state. */
  mean?: boolean;
}

/** A run folder's mesh, and its latest cell values. */
export function readResult(
  folder: string,
  options: ResultOptions = {},
): Promise<{ mesh: Mesh; frame: Frame }> {
  return readFields(folder, options);
}

export interface ReportOptions {
  /** By default report.html in the folder, which is replaced. */
  out?: string;
  overwrite?: boolean;
  /** Tables to lay over the charts whose axes their headings name. */
  measurements?: string[];
}

/** Writes one HTML file on a run or a study, and gives its path. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<string> {
  return (await import('./report/report.ts')).writeReport(folder, options);
}

/** The mesh that a case reads or generates. */
export async function caseMesh({ path, text }: LoadedCase): Promise<Mesh> {
  return resolveMesh(parseCase(text, path), path, diskFiles);
}

/** Reads a mesh in any of the supported formats; of a 3D one, the given index plane. */
export function readMesh(path: string, { plane }: { plane?: IndexPlane | IndexPlane[] } = {}): Promise<Mesh> {
  return readMeshFile(resolve(path), diskFiles, plane);
}

/** The extension picks the format. Gives the paths written, since some formats take several files. */
export async function writeMesh(mesh: Mesh, path: string, { overwrite = false } = {}): Promise<string[]> {
  return (await deliver([meshFiles(mesh, basename(path))], { path, overwrite })).written;
}
