// What a bug report needs to know about this machine and this installation.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, release, tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder, preferredFolder } from '../solver/engine/kernel-cache.ts';
import { compilerVersion } from '../solver/engine/native-backend.ts';
import { vectorSets } from '../solver/engine/processor.ts';
import type { Backend } from '../solver/solution.ts';
import { galleryFolder } from './cases/gallery.ts';
import { memoryLimit } from './process/memory.ts';
import { startRun } from './runs/run.ts';
import { electronBinary, electronPackage, hasDisplay } from './process/desktop.ts';
import { messageOf } from './process/faults.ts';
import { packageVersion } from './process/version.ts';

export interface SelfTest {
  /** Absent if the run did not start, and none was asked for. */
  backend?: Backend;
  passed: boolean;
  /** The RMS error in density, against the exact solution. */
  error?: number;
  nsPerCellStage?: number;
  failure?: string;
  /** Such as why there is no native code. */
  notes: string[];
}

export interface Diagnosis {
  version: string;
  node: string;
  system: string;
  processor: { model: string; cores: number };
  memoryBytes: number;
  /** What native code can come from, or why it cannot. The built-in code goes first. */
  native: { compiler: string; builtIn: string };
  cache: { folder: string; writable: boolean; files: number };
  electron: { version?: string; downloaded: boolean; display: boolean };
  /** The first is on the back end that a run gets unless it asks. */
  selfTests: SelfTest[];
}

/** Three times what a sound installation gives. */
const MOST_ERROR = 1e-3;

/** Solves the gallery's vortex as any run is solved: in worker threads, and into a folder. */
async function selfTest(backend?: Backend): Promise<SelfTest> {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'shockline-doctor-'));
    const run = await startRun({
      casePath: join(galleryFolder(), 'vortex.yaml'),
      folder,
      backend,
      threads: 2,
    });
    const summary = await run.done;
    const error = summary.errors?.rho?.l2;
    return {
      backend: summary.backend,
      passed: summary.state === 'finished' && Number(error) < MOST_ERROR,
      error,
      nsPerCellStage: (1e9 * summary.solveSeconds) / (summary.cells * summary.stages),
      failure: summary.failure?.message,
      notes: summary.notes,
    };
  } catch (error) {
    return { backend, passed: false, failure: messageOf(error), notes: [] };
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

function describeCache(): Diagnosis['cache'] {
  const folder = preferredFolder();
  const writable = cacheFolder() === folder;
  return { folder, writable, files: writable ? readdirSync(folder).length : 0 };
}

function describeElectron(): Diagnosis['electron'] {
  const folder = electronPackage();
  if (!folder) return { downloaded: false, display: hasDisplay() };
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string };
  return { version, downloaded: electronBinary(folder) !== undefined, display: hasDisplay() };
}

const orWhyNot = (describe: () => string | Promise<string>): Promise<string> =>
  Promise.resolve()
    .then(describe)
    .catch((error) => `none: ${messageOf(error).split('\n')[0]}`);

export async function diagnose(): Promise<Diagnosis> {
  const usual = await selfTest();
  const selfTests = usual.backend === 'wasm' ? [usual] : [usual, await selfTest('wasm')];
  return {
    version: packageVersion(),
    node: process.versions.node,
    system: `${process.platform} ${release()} ${process.arch}`,
    processor: { model: cpus()[0]?.model.trim() ?? 'unknown', cores: availableParallelism() },
    memoryBytes: memoryLimit(),
    native: {
      compiler: await orWhyNot(compilerVersion),
      builtIn: await orWhyNot(() => vectorSets().join(', ')),
    },
    cache: describeCache(),
    electron: describeElectron(),
    selfTests,
  };
}
