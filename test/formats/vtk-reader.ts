import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { vtkPython } from '../support/vtk-python.ts';

/** Arrays are flat: `points` and vectors have three numbers each. */
export interface VtkBlock {
  name: string | null;
  dimensions: number[];
  points: number[];
  pointData: Record<string, number[]>;
  cellData: Record<string, number[]>;
  fieldData: Record<string, number[]>;
  time: number | null;
}

/** Runs a script of this folder under VTK's Python. Any complaint from VTK is a failure. */
export function runVtkScript(name: string, args: string[]): string {
  if (!vtkPython) throw new Error('python3-vtk9 is not installed');
  const script = fileURLToPath(new URL(name, import.meta.url));
  const { status, stdout, stderr } = spawnSync(vtkPython, [script, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  // Tecplot itself needs the time of a zone, which VTK passes over with a warning.
  const complaints = stderr.replace(/.*'(STRANDID|SOLUTIONTIME)' is currently unsupported.*/g, '');
  if (status !== 0 || /ERR\||WARN\||ERROR|Warning: In/.test(complaints)) throw new Error(`VTK: ${stderr}`);
  return stdout;
}

/** Several files for one start of Python. */
export function readAllWithVtk(paths: string[]): VtkBlock[][] {
  return JSON.parse(runVtkScript('vtk-reader.py', paths));
}

/** The blocks that VTK finds in a .vts, .vtm, .vtk, Tecplot .dat (in single precision) or Plot3D file. */
export function readWithVtk(path: string): VtkBlock[] {
  return readAllWithVtk([path])[0];
}
