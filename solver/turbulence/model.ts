import type { Matrix } from '../../common/algebra.kernel.ts';

/** The gas at a place, and the model's variables there, per unit mass. */
export interface TurbulentPoint {
  rho: number;
  /** The gas's own kinematic viscosity. */
  nu: number;
  values: number[];
}

export interface TurbulentCell extends TurbulentPoint {
  /** To the nearest no-slip wall. */
  distance: number;
}

/** What a model takes from the gradients in a cell. */
export interface Shear {
  /** Of the model's variables. */
  gradients: Matrix;
  /** The sizes of vorticity and of strain, √(2 W:W) and √(2 S:S). */
  vorticity: number;
  strain: number;
  /** 0 where the flow is held laminar, else 1. */
  producing: number;
}

/** An eddy-viscosity model, as pointwise functions. Its variables are carried at first order. */
export interface TurbulenceModel {
  variables: number;
  /** Whether its equations make no sense for variables below 0. */
  isPositive: boolean;
  closureSize: number;
  /** All that needs gradients: the eddy viscosity μt, and then what the functions below ask for. Faces need the first two. */
  closure(cell: TurbulentCell, shear: Shear): number[];
  /** Whether Newton's method should hold all of the closure but μt fixed in a step while the flow is far from steady. */
  lagsClosure: boolean;
  /** What each variable times ρ gains per unit volume and time. */
  sources(cell: TurbulentCell, closure: number[]): number[];
  /** The part of −∂sources/∂(ρ values) that steadies a solve. */
  sinkRates(cell: TurbulentCell, shear: Shear, closure: number[]): Matrix;
  /** The rate at which the first variable feeds on itself, where that can mislead Newton's method. */
  growthRate?(cell: TurbulentCell, closure: number[]): number;
  /** What multiplies each gradient on a face, in the equations of the cell `own`. */
  diffusivities(face: TurbulentPoint, closure: number[], own: TurbulentPoint): number[];
  /** On a no-slip wall, from the cell beside it. */
  wallValues(cell: TurbulentCell): number[];
  /** From the state alone, and rather too large: μt, and the fastest rate of the sources. */
  stiffness(cell: TurbulentCell): { eddyViscosity: number; rate: number };
  /** The size that each variable is measured against, where the speed of sound is `c`. */
  units(point: TurbulentPoint, c: number): number[];
  /** As much of a Newton step's change of each variable as is safe. */
  limited(point: TurbulentPoint, changes: number[]): number[];
  /** The values to start from, given those of the stream. */
  seeded(cell: TurbulentCell): number[];
}
