// One model's turbulence as another's, so that a run can start from it: the eddy viscosity is what they share.
import { cellCount, type Join, type Mesh } from '../../meshes/mesh.ts';
import { GAS_NAMES, layoutOf, primitiveFields } from '../equations/variables.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import type { Physics, Turbulence } from '../problem.ts';
import { cellGradients } from '../results/gradient.ts';
import { chiFor, streamTurbulence, type Stream } from './inflow.ts';
import { viscosityRatio } from './spalart-allmaras.kernel.ts';

/** Bradshaw's ratio of the shear stress to k, which holds across most of a boundary layer. */
const STRESS_PER_K = 0.31;

interface Flow {
  mesh: Mesh;
  joins: Join[];
  physics: Physics;
  conserved: Float64Array;
}

function fromSpalartAllmaras([nuTilde]: number[], vorticity: number, stream: Stream): number[] {
  const [k, leastOmega] = streamTurbulence('sst', stream);
  const [ambient] = streamTurbulence('sa', stream);
  const made = viscosityRatio(nuTilde / stream.nu) - viscosityRatio(ambient / stream.nu);
  const omega = Math.max(leastOmega, vorticity / STRESS_PER_K);
  return [k + Math.max(made, 0) * stream.nu * omega, omega];
}

function fromShearStressTransport([k, omega]: number[], vorticity: number, stream: Stream): number[] {
  const ratio = k / (stream.nu * Math.max(omega, vorticity / STRESS_PER_K));
  return [Math.max(stream.nu * chiFor(ratio), ...streamTurbulence('sa', stream))];
}

/** The same flow with the variables of `model`, if it is turbulent and has others. */
export function withTurbulenceModel<T extends Flow>(flow: T, model: Turbulence): T {
  const { mesh, joins, physics, conserved } = flow;
  if (physics.equations !== 'rans' || (physics.turbulence === 'sa') === (model === 'sa')) return flow;
  const translated = { ...physics, turbulence: model };
  const [from, to] = [physics, translated].map(layoutOf);
  const { u, v } = primitiveFields(from, conserved);
  const [ofU, ofV] = cellGradients(mesh, joins, [u, v]);
  const translate = model === 'sa' ? fromShearStressTransport : fromSpalartAllmaras;
  const next = new Float64Array(to.stride * cellCount(mesh));
  for (let cell = 0; cell < u.length; cell++) {
    const [rho, , , p, ...carried] = from.toPrimitive(conserved, cell);
    const values = translate(carried, Math.abs(ofV.x[cell] - ofU.y[cell]), {
      nu: viscosityAt(physics.viscosity, p / (rho * physics.gasConstant)) / rho,
      speed: Math.hypot(u[cell], v[cell]),
      soundSpeed: Math.sqrt((physics.gamma * p) / rho),
    });
    const old = conserved.subarray(from.stride * cell, from.stride * cell + from.variables.length);
    const scalars = old.subarray(old.length - (physics.scalars?.length ?? 0));
    next.set(
      [...old.subarray(0, GAS_NAMES.length), ...values.map((value) => rho * value), ...scalars],
      to.stride * cell,
    );
  }
  return { ...flow, physics: translated, conserved: next };
}
