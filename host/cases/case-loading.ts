import type { FileSource } from '../../meshes/formats/files.ts';
import { InputError } from '../../common/input-error.ts';
import { cellCount } from '../../meshes/mesh.ts';
import { resolveMesh, type CaseMesh } from '../../solver/case/mesh.ts';
import { locateError } from '../../solver/case/parse.ts';
import { assembleProblem } from '../../solver/case/resolve.ts';
import type { Case } from '../../solver/case/schema.ts';
import { loadScope } from '../../solver/case/scope.ts';
import { warningsOf } from '../../solver/diagnosis/warnings.ts';
import { estimateMemory } from '../../solver/marching/simulation.ts';
import type { Problem, Warning } from '../../solver/problem.ts';
import { refuseIfTooBig } from '../process/memory.ts';
import { refuseHopelessSize } from './hopeless-size.ts';

export interface PreparedCase {
  spec: Case;
  file: string;
  /** As read or generated. The problem's own has its joins welded. */
  mesh: CaseMesh;
  problem: Problem;
  memoryBytes: number;
  /** Of the run that it starts from, once that has been read. */
  ofStart?: Warning[];
}

export type MeshSource = typeof resolveMesh;

/** Everything short of starting the solver. Refuses a case that would not fit in memory. */
export async function prepareCase(
  spec: Case,
  file: string,
  files: FileSource,
  meshOf: MeshSource = resolveMesh,
): Promise<PreparedCase> {
  const scope = await loadScope(spec, file, files);
  try {
    await refuseHopelessSize(spec, file, files);
    const mesh = await meshOf(spec, file, files, scope);
    const problem = assembleProblem(spec, mesh, scope);
    const memoryBytes = estimateMemory(problem);
    refuseIfTooBig(cellCount(mesh), memoryBytes, 'about');
    return { spec, file, mesh, problem, memoryBytes };
  } catch (error) {
    throw locateError(error, spec, file);
  }
}

/** Each with its place in the case's text. */
export function caseWarnings({ spec, file, problem, ofStart = [] }: PreparedCase): InputError[] {
  return [...ofStart, ...warningsOf(problem)].map(
    ({ key, reason }) => locateError(new InputError(reason, { key }), spec, file) as InputError,
  );
}
