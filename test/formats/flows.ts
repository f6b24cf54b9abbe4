import type { Join, Mesh } from '../../meshes/mesh.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import type { FlowResult } from '../../solver/results/write-result.ts';

export type State = (x: number, y: number) => Record<string, number>;

export function centresOf({ blocks }: Mesh) {
  return blocks.flatMap(({ ni, nj, x, y }) =>
    Array.from({ length: (ni - 1) * Math.max(nj - 1, 1) }, (_, cell) => {
      const n = cell + Math.floor(cell / (ni - 1));
      const corners = nj === 1 ? [n, n + 1] : [n, n + 1, n + ni, n + ni + 1];
      return [x, y].map((axis) => corners.reduce((sum, node) => sum + axis[node], 0) / corners.length);
    }),
  );
}

export const nodesOf = ({ blocks }: Mesh) => blocks.flatMap(({ x, y }) => [...x].map((_, n) => [x[n], y[n]]));

/** A frame with `state` at each cell's centre, over a gas at rest. */
export function flowOn(mesh: Mesh, state: State, joins: Join[] = meshJoins(mesh)): FlowResult {
  const rest = { rho: 1, u: 0, v: 0, p: 1, sigmaI: 1, sigmaJ: 1 };
  const states: Record<string, number>[] = centresOf(mesh).map(([x, y]) => ({ ...rest, ...state(x, y) }));
  const fields = Object.keys(rest).map((name) => [name, Float64Array.from(states, (values) => values[name])]);
  return {
    title: 'Tuyère "A" <b> & x=1\nZONE',
    mesh,
    joins,
    physics: { equations: 'euler', gamma: 1.4, gasConstant: 2 },
    frame: { time: 0.25, steps: 3, fields: Object.fromEntries(fields) },
  };
}
