// The quickest safe way from an earlier run's flow to a case's steady state.
import type { Case } from '../../solver/case/schema.ts';
import { statedStreamOf } from '../../solver/case/stated-stream.ts';
import { layoutOf, primitiveFields } from '../../solver/equations/variables.ts';
import type { EarlierFlow } from './earlier-flow.ts';

/** On from that flow as it is; by way of the coarser meshes; or from the stream, as if there were no earlier run. */
export type Route = 'direct' | 'coarse' | 'cold';

/** Of the Mach number: a change that moves no shock by a cell, and one that leaves nothing of the earlier flow. */
const CHANGE = { slight: 1e-3, great: 0.2 };

function isSupersonicSomewhere({ physics, conserved }: EarlierFlow): boolean {
  if (physics.equations === 'advection') return false;
  const { rho, u, v, p } = primitiveFields(layoutOf(physics), conserved);
  return rho.some((density, cell) => density * (u[cell] ** 2 + v[cell] ** 2) > physics.gamma * p[cell]);
}

function hasSubsonicStream(spec: Case): boolean {
  const stream = statedStreamOf(spec);
  return !!stream && stream.rho * (stream.u ** 2 + stream.v ** 2) < stream.physics.gamma * stream.p;
}

/** `fitted` is the `stored` flow in the case's stream. */
export function routeFrom(
  stored: EarlierFlow,
  fitted: EarlierFlow & { machChange: number },
  spec: Case,
): Route {
  const { physics, time, initial } = spec;
  if (time.steady?.method !== 'implicit' || initial.rescale === false) return 'direct';
  const hasShocks = (): boolean => [stored, fitted].some(isSupersonicSomewhere);
  const isSimilar = fitted.machChange <= CHANGE.slight;
  if (fitted.machChange > CHANGE.great && hasShocks()) return 'cold';
  // A shock travels about a cell in a step.
  if (physics.equations !== 'rans') return !isSimilar && hasShocks() ? 'coarse' : 'direct';
  // A supersonic stream can have two states, as in an intake, so a start that is near is kept.
  if (!hasSubsonicStream(spec)) return 'direct';
  // A turbulent layer does not survive being coarsened, and is slow to grow on a fine mesh.
  const earlier = stored.physics.equations === 'rans' ? stored.physics.turbulence : undefined;
  const lacksTurbulence = !earlier || (earlier === 'sa' && physics.turbulence !== 'sa');
  const hasChanged = !isSimilar || earlier !== physics.turbulence;
  return lacksTurbulence || (hasChanged && hasShocks()) ? 'cold' : 'direct';
}
