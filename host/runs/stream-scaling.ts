// Carries a flow from one free stream to another, so that the old stream becomes the new one.
import type { StatedStream } from '../../solver/case/stated-stream.ts';
import { GAS_NAMES, layoutOf } from '../../solver/equations/variables.ts';
import type { Physics } from '../../solver/problem.ts';

/** The powers of a speed and of a length in each variable of a turbulence model. */
const DIMENSIONS: Record<string, [number, number] | undefined> = {
  nuTilde: [1, 1],
  k: [2, 0],
  omega: [1, -1],
};
/** Gas that is faster than the stream's total enthalpy allows still keeps this share of its temperature. */
const COLDEST = 0.05;

const speedOf = ({ u, v }: StatedStream): number => Math.hypot(u, v);
/** ρu²/p, which sets how far the pressure strays from the stream's. */
const loadOf = (stream: StatedStream): number => (stream.rho * speedOf(stream) ** 2) / stream.p;
/** The stream's total temperature over its static one, less 1. */
const heatingOf = (stream: StatedStream): number => ((1 - 1 / stream.physics.gamma) * loadOf(stream)) / 2;

/** Multiplies a ratio's departure from 1. Below 1 it does so by a power, which stays positive. */
const stretched = (ratio: number, factor: number): number =>
  ratio >= 1 ? 1 + factor * (ratio - 1) : ratio ** factor;

/** The earlier run's equations, for the gas of the new stream. */
function withGasOf(earlier: StatedStream['physics'], { physics }: StatedStream): Physics {
  const { gamma, gasConstant } = physics;
  const viscous = 'viscosity' in earlier && 'viscosity' in physics && { viscosity: physics.viscosity };
  return { ...earlier, gamma, gasConstant, ...viscous };
}

/**
 * At the same Mach number this is a change of units. At another, the pressure coefficient stays, and so does the
 * part of the temperature that is not due to the speed. `lengths` is the new mesh's size over the old one's.
 */
export function scaleToStream(
  conserved: Float64Array,
  [from, to]: [StatedStream, StatedStream],
  lengths: number,
): { conserved: Float64Array; physics: Physics } {
  const physics = withGasOf(from.physics, to);
  const [before, after] = [from.physics, physics].map(layoutOf);
  const [speed, speeds] = [speedOf(from), speedOf(to) / speedOf(from)];
  // The new velocity over the old, as complex numbers: it turns the flow too.
  const [cos, sin] = [from.u * to.u + from.v * to.v, from.u * to.v - from.v * to.u].map(
    (part) => part / speed ** 2,
  );
  const [loads, heating, heatings] = [
    loadOf(to) / loadOf(from),
    heatingOf(from),
    heatingOf(to) / heatingOf(from),
  ];
  const similar = before.variables
    .slice(GAS_NAMES.length, GAS_NAMES.length + from.turbulence.length)
    .map(({ name }) => {
      const [ofSpeed, ofLength] = DIMENSIONS[name] ?? [0, 0];
      return speeds ** ofSpeed * lengths ** ofLength;
    });
  const isSameModel = from.turbulence.length === to.turbulence.length;
  const ambient = similar.map((factor, k) => (isSameModel ? to.turbulence[k] / from.turbulence[k] : factor));

  const scaled = new Float64Array(conserved.length);
  for (let cell = 0; cell < conserved.length / before.stride; cell++) {
    const [rho, u, v, p, ...carried] = before.toPrimitive(conserved, cell);
    const energy = (u * u + v * v) / speed ** 2;
    const pressure = stretched(p / from.p, loads);
    const adiabatic = Math.max(1 + heating * (1 - energy), COLDEST);
    const temperature = ((p / from.p) * (from.rho / rho) * stretched(adiabatic, heatings)) / adiabatic;
    // A shear layer's turbulence follows the speed and the size; that of the stream, its own inflow values.
    const likeness = from.turbulence.reduce(
      (share, inflow, k) => share * Math.max(Math.min(carried[k] / inflow, inflow / carried[k]), 0),
      Math.min(energy, 1),
    );
    similar.forEach((factor, k) => (carried[k] *= factor * (ambient[k] / factor) ** likeness));
    const flow = [(to.rho * pressure) / temperature, cos * u - sin * v, sin * u + cos * v, to.p * pressure];
    scaled.set(after.toConserved([...flow, ...carried]), after.stride * cell);
  }
  return { conserved: scaled, physics };
}
