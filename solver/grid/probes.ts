import { InputError } from '../../common/input-error.ts';
import { isLineMesh } from '../../meshes/mesh.ts';
import { cellAreas } from '../../meshes/quality/cells.ts';
import { describePoint } from '../../meshes/topology/edges.ts';
import { isAxisymmetric } from '../equations/variables.ts';
import type { Problem } from '../problem.ts';
import { girthAt } from './cell-shape.ts';
import { cellFinder } from './locate.ts';

/** The cell of each probe. One up to a cell outside counts, as it may lie on a curved wall. */
export function probeCells({
  mesh,
  probes,
  physics,
}: Pick<Problem, 'mesh' | 'probes' | 'physics'>): number[] {
  if (probes.length === 0) return [];
  const [find, areas] = [cellFinder(mesh), cellAreas(mesh)];
  return probes.map(({ x, y }, index) => {
    const { cell, distance } = find(x, isLineMesh(mesh) ? 0 : y);
    // Stored axisymmetric runs may have probes that only the volume of the whole ring brings within reach.
    const size = areas[cell] * Math.max(girthAt(isAxisymmetric(physics), y), 1);
    if (distance <= (isLineMesh(mesh) ? size : Math.sqrt(size))) return cell;
    throw new InputError(`${describePoint([x, y])} is outside the mesh`, { key: `output.probes.${index}` });
  });
}
