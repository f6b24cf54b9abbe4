// Building a huge mesh takes seconds and gigabytes, so a case that cannot fit is refused before that.
import type { FileSource } from '../../meshes/formats/files.ts';
import { cellsAfter } from '../../meshes/generators/operations.ts';
import type { GeneratorSpec } from '../../meshes/generators/schema.ts';
import { cellCount, isLineMesh } from '../../meshes/mesh.ts';
import { resolveMesh } from '../../solver/case/mesh.ts';
import type { Case } from '../../solver/case/schema.ts';
import { refuseIfTooBig } from '../process/memory.ts';

/** Less than any run of a gas takes. Implicit steps keep Jacobians and Krylov vectors too. */
const LEAST_BYTES_PER_CELL = { explicit: 200, implicit: 2500 };
/** A file's mesh is read once more to count it, which pays only if it is to grow this much. */
const STEEP_REFINEMENT = 4;

function generatedCells(spec: GeneratorSpec): number {
  const parts = spec.generator === 'blocks' ? spec.blocks : [{ cells: spec.cells }];
  const built = parts.map(({ cells }) => cells.reduce((product, count) => product * count));
  return cellsAfter(
    built.reduce((sum, cells) => sum + cells),
    parts[0].cells.length,
    spec,
  );
}

/** 0 where counting would cost as much as building. */
async function cellsToCome(spec: Case, file: string, files: FileSource): Promise<number> {
  const { mesh } = spec;
  if ('generator' in mesh) return generatedCells(mesh);
  if ((mesh.refine ?? 1) < STEEP_REFINEMENT) return 0;
  const asRead = await resolveMesh({ ...spec, mesh: { file: mesh.file, plane: mesh.plane } }, file, files);
  return cellsAfter(cellCount(asRead), isLineMesh(asRead) ? 1 : 2, mesh);
}

export async function refuseHopelessSize(spec: Case, file: string, files: FileSource): Promise<void> {
  const { steady, step } = spec.time;
  const isImplicit = steady ? steady.method === 'implicit' : step !== undefined;
  const perCell =
    LEAST_BYTES_PER_CELL[isImplicit && spec.physics.equations !== 'advection' ? 'implicit' : 'explicit'];
  const cells = await cellsToCome(spec, file, files);
  refuseIfTooBig(cells, cells * perCell, 'at least');
}
