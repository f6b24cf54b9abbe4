import { gather, read, readInt, readShared, store } from '../codegen/program.ts';
import { advection, upwindFlux } from '../equations/advection.kernel.ts';
import type { Equations, RiemannSolver } from '../equations/equations.ts';
import { euler } from '../equations/euler.kernel.ts';
import { FLUXES } from '../equations/fluxes.ts';
import { withSlowSound } from '../equations/low-mach.kernel.ts';
import { sutherland, viscousVariables, type Transport } from '../equations/viscous.kernel.ts';
import { scaled, times, type Vector2 } from '../../common/algebra.kernel.ts';
import type { TurbulenceModel, TurbulentPoint } from '../turbulence/model.ts';
import { TURBULENCE_MODELS } from '../turbulence/models.ts';
import { SCALAR, SETTINGS, SETTINGS_ADDRESS, sizesOf, type Sizes, type Struct } from './layout.kernel.ts';
import { flowVariables, isPreconditioned, type Variant } from './variant.ts';

export type Settings = Record<(typeof SETTINGS.names)[number], number>;

/** The physics and sizes of one variant, on symbolic settings. */
export interface Context {
  variant: Variant;
  sizes: Sizes;
  settings: Settings;
  law: Equations;
  riemann: RiemannSolver;
  transport: Transport;
  scalars: Record<(typeof SCALAR.names)[number], number>[];
  turbulence?: TurbulenceModel;
  /** The flow's variables, without those that it carries, from an array of states. */
  gatherFlow(array: number, indices?: number): number[];
  /** `count` vectors, starting `first` vectors past an address. */
  readVectors(address: number, first: number, count: number): number[];
  storeVectors(address: number, first: number, values: number[]): void;
}

export function readStruct<Name extends string>(
  { names, realCount }: Struct<Name>,
  address: number,
): Record<Name, number> {
  const entries = names.map((name, k) => [name, (k < realCount ? readShared : readInt)(address + 8 * k)]);
  return Object.fromEntries(entries) as Record<Name, number>;
}

function gasFlux(variant: Variant, settings: Settings): RiemannSolver {
  const riemann = FLUXES[variant.flux](settings, variant.implicit);
  if (!variant.lowMach) return riemann;
  return withSlowSound(riemann, {
    share: settings.soundShare,
    dampsPressure: isPreconditioned(variant),
    isDiffusive: variant.flux === 'rusanov',
  });
}

export function contextOf(variant: Variant): Context {
  const settings = readStruct(SETTINGS, SETTINGS_ADDRESS);
  const sizes = sizesOf(variant);
  const velocity: Vector2 = [settings.velocityX, settings.velocityY];
  const scalar = variant.equations === 'advection';
  const { stride, carried } = variant.state;
  const scalars = times(carried - sizes.turbulent, (k) =>
    readStruct(SCALAR, settings.scalars + k * SCALAR.bytes),
  );
  return {
    variant,
    sizes,
    settings,
    law: scalar ? advection(velocity) : euler(settings),
    riemann: scalar ? upwindFlux(velocity) : gasFlux(variant, settings),
    transport: {
      conductivityRatio: settings.conductivityRatio,
      eddyConductivityRatio: settings.eddyConductivityRatio,
      viscosity: (temperature) =>
        variant.viscosity === 'sutherland'
          ? sutherland(settings.viscosity, settings.sutherlandConstant, temperature)
          : settings.viscosity,
    },
    scalars,
    turbulence: variant.turbulence && TURBULENCE_MODELS[variant.turbulence],
    gatherFlow: (array, indices) => gather(stride, array, indices, flowVariables(variant)),
    readVectors: (address, first, count) => times(count, (k) => read(address + (first + k) * sizes.vector)),
    storeVectors: (address, first, values) =>
      values.forEach((value, k) => store(address + (first + k) * sizes.vector, value)),
  };
}

export function turbulentPoint(
  { law, settings, sizes, transport }: Context,
  state: number[],
): TurbulentPoint {
  const volume = 1 / state[0];
  return {
    rho: state[0],
    nu: volume * transport.viscosity(viscousVariables(law.point(state), settings.gasConstant)[2]),
    values: scaled(volume, state.slice(law.variables, law.variables + sizes.turbulent)),
  };
}
