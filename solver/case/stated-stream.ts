// The uniform stream that a case lets in, from its text alone: no mesh and no table is read.
import type { GasState } from '../exact/riemann.ts';
import type { Physics } from '../problem.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import { totalsOf } from '../results/totals.ts';
import { streamTurbulence } from '../turbulence/inflow.ts';
import { freestreamOf } from './freestream.ts';
import { buildScope, compileIn, constantNames } from './names.ts';
import { FIELD_VARIABLES, type StateSpec } from './schema-parts.ts';
import type { Case } from './schema.ts';
import { resolvePhysics } from './settings.ts';

export interface StatedStream extends GasState {
  physics: Exclude<Physics, { equations: 'advection' }>;
  /** The reference length. */
  length: number;
  /** The model's variables in it. */
  turbulence: number[];
}

/** An inlet whose total pressure is this many times off the stream's is fed by a chamber of its own. */
const OWN_RESERVOIR = 1.05;

/** Undefined where the gas is at rest, where it varies along its boundaries, and where a jet is blown into it. */
export function statedStreamOf(spec: Case): StatedStream | undefined {
  const physics = resolvePhysics(spec);
  if (physics.equations === 'advection') return undefined;
  const scope = buildScope(spec, constantNames(spec, []), () => undefined, []);
  const uniform = (source?: string | number): number | undefined => {
    if (source === undefined) return undefined;
    const { evaluate, uses } = compileIn(scope, source, FIELD_VARIABLES);
    const value = evaluate(0, 0, 0);
    return uses === 0 && Number.isFinite(value) ? value : undefined;
  };
  const stateOf = ({ rho, u = 0, v = 0, p }: StateSpec): GasState => {
    const values = [rho, u, v, p].map((source) => uniform(source) ?? NaN);
    return { rho: values[0], u: values[1], v: values[2], p: values[3] };
  };

  const free = freestreamOf(spec)?.state;
  const given = spec.boundaries.flatMap((entry) =>
    entry.type === 'farfield' || entry.type === 'dirichlet' ? stateOf({ ...free, ...entry.state }) : [],
  );
  const state = [...given, ...(free ? [free] : [])].find(
    ({ rho, u, v, p }) => rho * p * Math.hypot(u, v) > 0,
  );
  if (!state) return undefined;
  const { rho, u, v, p } = state;
  const { totalPressure } = totalsOf(physics, rho, u, v, p);
  const hasJet = spec.boundaries.some((entry) => {
    if (entry.type !== 'total-inlet' || entry.totalPressure === undefined) return false;
    const ratio = (uniform(entry.totalPressure) ?? Infinity) / totalPressure;
    return Math.max(ratio, 1 / ratio) > OWN_RESERVOIR;
  });
  if (hasJet) return undefined;

  const turbulence =
    physics.equations === 'rans' && spec.physics.equations === 'rans'
      ? streamTurbulence(physics.turbulence, {
          nu: viscosityAt(physics.viscosity, p / (rho * physics.gasConstant)) / rho,
          speed: Math.hypot(u, v),
          soundSpeed: Math.sqrt((physics.gamma * p) / rho),
          viscosityRatio: uniform(spec.physics.inflowViscosityRatio),
          intensity: uniform(spec.physics.inflowIntensity),
        })
      : [];
  return { ...state, physics, length: spec.reference?.length ?? 1, turbulence };
}
