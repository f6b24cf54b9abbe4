import type { Scheme } from '../problem.ts';
import type { Gas, RiemannSolver } from './equations.ts';
import { hllcFlux } from './hllc.kernel.ts';
import { roeFlux } from './roe.kernel.ts';
import { rusanovFlux } from './rusanov.kernel.ts';

export const FLUXES: Record<Scheme['flux'], (gas: Gas) => RiemannSolver> = {
  roe: roeFlux,
  hllc: hllcFlux,
  rusanov: rusanovFlux,
};
