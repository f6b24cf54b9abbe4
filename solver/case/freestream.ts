import { sutherland } from '../equations/viscous.kernel.ts';
import type { GasState } from '../exact/riemann.ts';
import { SEA_LEVEL, standardAtmosphere } from './atmosphere.ts';
import { CaseFault, isMapping, sectionOf, type KeyPath, type Mapping } from './fault.ts';
import { GAS_DEFAULTS } from './schema-solver.ts';
import type { Case } from './schema.ts';

export const AIR = { ...GAS_DEFAULTS, gasConstant: 287.05 };
export const AIR_VISCOSITY = { value: 1.716e-5, temperature: 273.15, constant: 110.4 };

/** What formulas call the values of the free stream. */
export const FREESTREAM_NAMES = [
  'mach',
  'angle',
  'reynolds',
  'temperature',
  'pressure',
  'density',
  'speed',
  'velocityX',
  'velocityY',
  'soundSpeed',
  'viscosity',
  'totalPressure',
  'totalTemperature',
] as const;

/** The number that a formula at a key of the case stands for. */
export type Evaluate = (source: string, path: KeyPath) => number;

/**
 * The free stream of a case that need not be valid yet. Each value reads only the keys that it needs, so that
 * one of them may be a formula of others, as in `viscosity: density * speed / 100`.
 */
export class Freestream {
  constructor(
    private readonly data: Mapping,
    private readonly evaluate: Evaluate = () => NaN,
  ) {}

  private given(...path: string[]): number | undefined {
    const source = path.slice(0, -1).reduce(sectionOf, this.data)[path[path.length - 1]];
    if (typeof source === 'string') return this.evaluate(source, path);
    return typeof source === 'number' ? source : undefined;
  }

  private ambient(key: keyof typeof SEA_LEVEL): number {
    return (
      this.given('freestream', key) ?? standardAtmosphere(this.given('freestream', 'altitude') ?? 0)[key]
    );
  }

  /** The Reynolds number times the viscosity. */
  private get inertia(): number {
    return this.density * this.speed * this.length;
  }

  get gamma(): number {
    return this.given('physics', 'gamma') ?? AIR.gamma;
  }

  get gasConstant(): number {
    return this.given('physics', 'gasConstant') ?? AIR.gasConstant;
  }

  get length(): number {
    return this.given('reference', 'length') ?? 1;
  }

  get mach(): number {
    return this.given('freestream', 'mach') ?? NaN;
  }

  get angle(): number {
    return this.given('freestream', 'angle') ?? 0;
  }

  get temperature(): number {
    return this.ambient('temperature');
  }

  get pressure(): number {
    return this.ambient('pressure');
  }

  get density(): number {
    return this.pressure / (this.gasConstant * this.temperature);
  }

  get soundSpeed(): number {
    return Math.sqrt(this.gamma * this.gasConstant * this.temperature);
  }

  get speed(): number {
    return this.mach * this.soundSpeed;
  }

  get velocityX(): number {
    return this.speed * Math.cos((this.angle * Math.PI) / 180);
  }

  get velocityY(): number {
    return this.speed * Math.sin((this.angle * Math.PI) / 180);
  }

  get totalTemperature(): number {
    return this.temperature * (1 + ((this.gamma - 1) / 2) * this.mach ** 2);
  }

  get totalPressure(): number {
    const { gamma } = this;
    return this.pressure * (this.totalTemperature / this.temperature) ** (gamma / (gamma - 1));
  }

  get viscosity(): number {
    const reynolds = this.given('freestream', 'reynolds');
    if (reynolds !== undefined) return this.inertia / reynolds;
    const [value, temperature, constant] = Object.entries(AIR_VISCOSITY).map(
      ([key, ofAir]) => this.given('physics', 'viscosity', key) ?? ofAir,
    );
    const factor = sutherland(1, constant, this.temperature) / sutherland(1, constant, temperature);
    return this.given('physics', 'viscosity') ?? value * factor;
  }

  get reynolds(): number {
    return this.given('freestream', 'reynolds') ?? this.inertia / this.viscosity;
  }

  get state(): GasState {
    return { rho: this.density, u: this.velocityX, v: this.velocityY, p: this.pressure };
  }

  /** Sutherland's law for air, scaled to pass through this viscosity. */
  get viscosityLaw(): typeof AIR_VISCOSITY & { law: 'sutherland' } {
    return { law: 'sutherland', ...AIR_VISCOSITY, value: this.viscosity, temperature: this.temperature };
  }
}

export function freestreamOf(data: Mapping, evaluate?: Evaluate): Freestream | undefined {
  return isMapping(data.freestream) ? new Freestream(data, evaluate) : undefined;
}

export function gasDefaults(data: Mapping): typeof GAS_DEFAULTS {
  return isMapping(data.freestream) ? AIR : GAS_DEFAULTS;
}

/** The case with air's gas constant in place of the schema's default, if it has a free stream. */
export function withAir(data: Mapping): Mapping {
  const physics = data.physics ?? {};
  if (!isMapping(data.freestream) || !isMapping(physics) || physics.equations === 'advection') return data;
  return { ...data, physics: { ...physics, gasConstant: physics.gasConstant ?? AIR.gasConstant } };
}

/** The keys that set the free stream, if the mesh may depend on it. Most meshes outlast a new Mach number. */
export function freestreamForMesh(data: Mapping): Mapping | undefined {
  const { freestream, mesh, constants, tables, spectra } = data;
  const words = new Set(JSON.stringify([mesh, constants, tables, spectra]).match(/\w+/g));
  if (!isMapping(freestream) || ![...FREESTREAM_NAMES, 'yPlus'].some((name) => words.has(name)))
    return undefined;
  const { gamma, gasConstant, viscosity } = sectionOf(data, 'physics');
  return {
    freestream,
    physics: { equations: 'navier-stokes', gamma, gasConstant, viscosity },
    reference: { length: sectionOf(data, 'reference').length },
  };
}

/** The keys of the free stream that contradict another key. */
export function freestreamFaults({ freestream, physics }: Case): CaseFault[] {
  if (!freestream) return [];
  if (physics.equations === 'advection')
    return [new CaseFault('advection has no gas to make a free stream of', ['freestream'])];
  const faults: CaseFault[] = [];
  const refuse = (key: keyof typeof freestream, reason: string): void => {
    if (freestream[key] !== undefined) faults.push(new CaseFault(reason, ['freestream', key]));
  };
  if (freestream.altitude !== undefined)
    for (const key of ['temperature', 'pressure'] as const)
      refuse(key, `the altitude sets the ${key} already; give one or the other`);
  if (physics.equations === 'euler')
    refuse('reynolds', 'the euler equations have no viscosity; remove this, or set physics.equations');
  else if (physics.viscosity !== undefined)
    refuse('reynolds', 'physics.viscosity sets the Reynolds number already; give one or the other');
  else if (freestream.mach === 0) refuse('reynolds', 'a gas at rest has no Reynolds number');
  return faults;
}
