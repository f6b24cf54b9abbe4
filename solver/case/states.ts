import type { Mesh } from '../../meshes/mesh.ts';
import { describePoint } from '../../meshes/topology/edges.ts';
import { GAS_NAMES, MOST_VARIABLES } from '../equations/variables.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import { shockTubeField } from '../exact/shock-tube.ts';
import type { GasState } from '../exact/riemann.ts';
import type { ScalarField, StateField, TurbulenceFields } from '../problem.ts';
import { streamTurbulence } from '../turbulence/inflow.ts';
import { CaseFault, atKey, type KeyPath } from './fault.ts';
import { freestreamOf } from './freestream.ts';
import { statedStreamOf } from './stated-stream.ts';
import { compileIn, type Scope } from './names.ts';
import { FIELD_VARIABLES, type StateSpec } from './schema-parts.ts';
import type { Case } from './schema.ts';
import { resolvePhysics } from './settings.ts';

const TIME_BIT = 1 << FIELD_VARIABLES.indexOf('t');

/** Thrown from inside the engine too, when a formula goes bad only at some later time. */
function badValue(value: number, path: KeyPath, x: number, y: number, t: number): CaseFault {
  const place = `${describePoint([x, y])}${t === 0 ? '' : `, t = ${Number(t.toPrecision(6))}`}`;
  const wanted = Number.isFinite(value) ? 'positive' : 'a finite number';
  return new CaseFault(`must be ${wanted}, but is ${Number(value.toPrecision(6))} at ${place}`, path);
}

/** A formula of the case that refuses to give a value that is not finite and above `floor`. */
export function scalarField(
  scope: Scope,
  source: string | number,
  path: KeyPath,
  floor = -Infinity,
): ScalarField {
  const { evaluate, uses } = atKey(path, () => compileIn(scope, source, FIELD_VARIABLES));
  const field = (x: number, y: number, t: number): number => {
    const value = evaluate(x, y, t);
    if (value > floor && value < Infinity) return value;
    throw badValue(value, path, x, y, t);
  };
  return Object.assign(field, { dependsOnTime: (uses & TIME_BIT) !== 0 });
}

/** `floor` bounds density and pressure. */
export function stateField(spec: Case, scope: Scope, state: StateSpec, path: KeyPath, floor = 0): StateField {
  const [rho, u, v, p] = (['rho', 'u', 'v', 'p'] as const).map((key) =>
    scalarField(scope, state[key] ?? 0, [...path, key], key === 'rho' || key === 'p' ? floor : -Infinity),
  );
  const scalar = (x: number, y: number, t: number, out: Float64Array): void => {
    out[0] = u(x, y, t);
  };
  const gas = (x: number, y: number, t: number, out: Float64Array): void => {
    out[0] = rho(x, y, t);
    out[1] = u(x, y, t);
    out[2] = v(x, y, t);
    out[3] = p(x, y, t);
  };
  const dependsOnTime = [rho, u, v, p].some((part) => part.dependsOnTime);
  return Object.assign(spec.physics.equations === 'advection' ? scalar : gas, { dependsOnTime });
}

const sampled = new Float64Array(MOST_VARIABLES);

export function gasStateAt(field: StateField, x: number, y: number, t = 0): GasState {
  field(x, y, t, sampled);
  return { rho: sampled[0], u: sampled[1], v: sampled[2], p: sampled[3] };
}

/** One field for each passive scalar. */
export function scalarFields({ physics }: Case, scope: Scope, wanted: 'initial' | 'inflow'): ScalarField[] {
  return Object.entries((physics.equations !== 'advection' && physics.scalars) || {}).map(
    ([name, scalar]) => {
      const key = scalar[wanted] === undefined ? 'initial' : wanted;
      return scalarField(scope, scalar[key] ?? 0, ['physics', 'scalars', name, key]);
    },
  );
}

export function turbulenceFields(spec: Case, scope: Scope): TurbulenceFields | undefined {
  const [given, physics] = [spec.physics, resolvePhysics(spec)];
  if (given.equations !== 'rans' || physics.equations !== 'rans') return undefined;
  const [ratio, intensity] = (['inflowViscosityRatio', 'inflowIntensity'] as const).map((key) =>
    given[key] === undefined ? undefined : scalarField(scope, given[key], ['physics', key], 0),
  );
  return {
    laminar: scalarField(scope, given.laminar ?? 0, ['physics', 'laminar']),
    inflow(flow, x, y) {
      const [rho, p] = [flow[0], flow[3]];
      return streamTurbulence(physics.turbulence, {
        nu: viscosityAt(physics.viscosity, p / (rho * physics.gasConstant)) / rho,
        speed: Math.hypot(flow[1], flow[2]),
        soundSpeed: Math.sqrt((physics.gamma * p) / rho),
        viscosityRatio: ratio?.(x, y, 0),
        intensity: intensity?.(x, y, 0),
      });
    },
  };
}

/** Where the case starts from another run, this is its stream, or else gas at rest. */
export function initialState(spec: Case, scope: Scope): StateField {
  const state = { ...freestreamOf(spec)?.state, ...spec.initial };
  const stream = state.from === undefined ? undefined : statedStreamOf(spec);
  const { rho = 1, u = 0, v = 0, p = 1 } = stream ?? {};
  const flow = stateField(spec, scope, state.from === undefined ? state : { rho, u, v, p }, ['initial']);
  const scalars = scalarFields(spec, scope, 'initial');
  const turbulence = turbulenceFields(spec, scope);
  if (scalars.length === 0 && !turbulence) return flow;
  const whole = (x: number, y: number, t: number, out: Float64Array): void => {
    flow(x, y, t, out);
    out.set(
      [...(turbulence?.inflow(out, x, y) ?? []), ...scalars.map((scalar) => scalar(x, y, t))],
      GAS_NAMES.length,
    );
  };
  return Object.assign(whole, { dependsOnTime: flow.dependsOnTime });
}

/** The exact solution, if the case gives one. The mesh sets the scale of "just beside the diaphragm". */
export function exactState(spec: Case, scope: Scope, mesh: Mesh): StateField | undefined {
  const { exact, physics } = spec;
  if (!exact?.riemann || physics.equations === 'advection') {
    return exact && stateField(spec, scope, exact, ['exact'], -Infinity);
  }
  const { at, angle, left, right } = exact.riemann;
  const [nx, ny] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const origin: [number, number] = typeof at === 'number' ? [at * nx, at * ny] : at;
  const { x, y } = mesh.blocks[0];
  // Of the diaphragm's points, the one level with a node of the mesh, since formulas may hold only there.
  const middle = x.length >> 1;
  const level = (y[middle] - origin[1]) * nx - (x[middle] - origin[0]) * ny;
  const gap = 1e-6 * Math.hypot(x[middle] - x[0], y[middle] - y[0]);
  const side = (given: typeof left, offset: number): GasState => {
    if (given) return { rho: 0, u: 0, v: 0, p: 0, ...given };
    const [px, py] = [origin[0] - level * ny + offset * nx, origin[1] + level * nx + offset * ny];
    return gasStateAt(initialState(spec, scope), px, py);
  };
  const tube = { left: side(left, -gap), right: side(right, gap), origin };
  if (!left && !right && JSON.stringify(tube.left) === JSON.stringify(tube.right)) {
    const reason = 'the initial state does not jump here; move the diaphragm, or give left and right';
    throw new CaseFault(reason, ['exact', 'riemann', 'at']);
  }
  return shockTubeField({ ...tube, normal: [nx, ny] }, physics.gamma);
}
