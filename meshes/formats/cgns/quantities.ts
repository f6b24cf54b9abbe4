import { sole } from './tree.ts';
import type { TreeNode } from './write-adf.ts';

type Exponents = [mass: number, length: number, time: number, temperature: number, angle: number];

const NUMBER: Exponents = [0, 0, 0, 0, 0];
const LENGTH: Exponents = [0, 1, 0, 0, 0];
const VELOCITY: Exponents = [0, 1, -1, 0, 0];
const PRESSURE: Exponents = [1, -1, -2, 0, 0];
const TEMPERATURE: Exponents = [0, 0, 0, 1, 0];
const VISCOSITY: Exponents = [1, -1, -1, 0, 0];

/** The standard's names, by which other programs know a quantity, and their dimensions. */
const DIMENSIONS = {
  AxisymmetryAxisVector: NUMBER,
  AxisymmetryReferencePoint: LENGTH,
  Coef_Area: [0, 2, 0, 0, 0],
  CoefPressure: NUMBER,
  CoordinateX: LENGTH,
  CoordinateY: LENGTH,
  Density: [1, -3, 0, 0, 0],
  IdealGasConstant: [0, 2, -2, -1, 0],
  LengthReference: LENGTH,
  Mach: NUMBER,
  Prandtl: NUMBER,
  PrandtlTurbulent: NUMBER,
  Pressure: PRESSURE,
  PressureStagnation: PRESSURE,
  Reynolds: NUMBER,
  RotationAngle: [0, 0, 0, 0, 1],
  RotationCenter: LENGTH,
  SpecificHeatRatio: NUMBER,
  SutherlandLawConstant: TEMPERATURE,
  Temperature: TEMPERATURE,
  TemperatureReference: TEMPERATURE,
  TemperatureStagnation: TEMPERATURE,
  Translation: LENGTH,
  TurbulentDissipationRate: [0, 0, -1, 0, 0],
  TurbulentDistance: LENGTH,
  TurbulentEnergyKinetic: [0, 2, -2, 0, 0],
  TurbulentSANuTilde: [0, 2, -1, 0, 0],
  VelocityMagnitude: VELOCITY,
  VelocitySound: VELOCITY,
  VelocityUnitVectorX: NUMBER,
  VelocityUnitVectorY: NUMBER,
  VelocityX: VELOCITY,
  VelocityY: VELOCITY,
  ViscosityEddy: VISCOSITY,
  ViscosityMolecular: VISCOSITY,
  ViscosityMolecularReference: VISCOSITY,
} satisfies Record<string, Exponents>;

export type Quantity = keyof typeof DIMENSIONS;

const isStandard = (name: string): name is Quantity => Object.hasOwn(DIMENSIONS, name);

/** Of any other name the dimensions are not known, so it must not take on the units of its file. */
function dimensionsOf(name: string): TreeNode {
  if (!isStandard(name)) return sole('DataClass', 'NormalizedByUnknownDimensional');
  return DIMENSIONS[name].some(Boolean)
    ? sole('DimensionalExponents', Float32Array.from(DIMENSIONS[name]))
    : sole('DataClass', 'NondimensionalParameter');
}

export function quantity(name: string, data: Float32Array | Float64Array, shape?: number[]): TreeNode {
  return { name, label: 'DataArray_t', data, shape, children: [dimensionsOf(name)] };
}

/** Single values. One that is undefined or infinite is left out. */
export function constants(values: Partial<Record<Quantity, number>>): TreeNode[] {
  return Object.entries(values)
    .filter(([, value]) => Number.isFinite(value))
    .map(([name, value]) => quantity(name, Float64Array.of(value)));
}
