import { isLineMesh } from '../../meshes/mesh.ts';
import type { Point } from '../../meshes/topology/edges.ts';
import { gasStateAt } from '../case/states.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import type { Problem } from '../problem.ts';
import type { OutlineFace } from './outline.ts';

export interface Oncoming {
  direction: Point;
  mach: number;
  /** On a unit of length; infinite without viscosity. */
  unitReynolds: number;
}

/** The stream that meets the walls of a 2D case: its reference state, or else what a boundary lets in. */
export function oncomingStream(problem: Problem, outline: OutlineFace[]): Oncoming | undefined {
  const { physics, reference, mesh } = problem;
  if (physics.equations === 'advection' || isLineMesh(mesh)) return undefined;
  const state =
    reference?.state ??
    outline
      .flatMap(({ condition, middle }) =>
        'state' in condition ? gasStateAt(condition.state, ...middle) : [],
      )
      .find(({ u, v }) => u || v);
  if (!state) return undefined;
  const { rho, u, v, p } = state;
  const speed = Math.hypot(u, v);
  const mu = 'viscosity' in physics ? viscosityAt(physics.viscosity, p / (rho * physics.gasConstant)) : 0;
  return {
    direction: [u / speed, v / speed],
    mach: speed / Math.sqrt((physics.gamma * p) / rho),
    unitReynolds: (rho * speed) / mu,
  };
}
