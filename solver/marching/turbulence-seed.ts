import type { Discretisation } from '../engine/discretisation.ts';
import { GAS_NAMES } from '../equations/variables.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import { TURBULENCE_MODELS } from '../turbulence/models.ts';

/** A converged flow can lie this far below its model's seed, and is better left so. */
export const SOLVED_SLACK = 3;

/**
 * Gives a state that comes from formulas or from another mesh what its model needs beside this mesh's walls.
 * Values within a factor `slack` of that stay.
 */
export function seedTurbulence({ plan, map, arena }: Discretisation, state: Float64Array, slack = 1): void {
  const { physics } = plan.problem;
  if (physics.equations !== 'rans') return;
  const model = TURBULENCE_MODELS[physics.turbulence];
  arena.doublesAt(map.settings.wallDistance, plan.cells).forEach((distance, cell) => {
    const [rho, , , p, ...carried] = plan.layout.toPrimitive(state, cell);
    const nu = viscosityAt(physics.viscosity, p / (rho * physics.gasConstant)) / rho;
    model.seeded({ rho, nu, distance, values: carried.slice(0, model.variables) }).forEach((value, k) => {
      if (value !== carried[k] && value > slack * carried[k])
        state[plan.layout.stride * cell + GAS_NAMES.length + k] = rho * value;
    });
  });
}
