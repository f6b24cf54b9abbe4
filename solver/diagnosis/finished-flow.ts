import type { Point } from '../../meshes/topology/edges.ts';
import type { Opening } from '../loads/boundary-balance.ts';
import type { BoundaryCondition, GivenRange, Physics, Problem } from '../problem.ts';
import type { Forces, WallProfile } from '../solution.ts';

export type GasPhysics = Exclude<Physics, { equations: 'advection' }>;

/** What a finished run has found. */
export interface FinishedFlow {
  problem: Problem;
  fields: Record<string, Float64Array>;
  walls: WallProfile[];
  forces?: Forces;
  openings: Opening[];
}

/** The ranges of the conditions of one type. */
export const givenBy = ({ conditions, given }: Problem, wanted: BoundaryCondition['type']): GivenRange[] =>
  given.filter((range) => conditions.some(({ type, key }) => type === wanted && key === range.key));

export const largest = (values: Iterable<number>): number =>
  Array.from(values).reduce((most, value) => Math.max(most, value), -Infinity);
export const least = (values: Iterable<number>): number => -largest(Array.from(values, (value) => -value));
export const indexOfLargest = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((best, value, k) => (value > values[best] ? k : best), 0);

export const wallPoint = ({ columns }: WallProfile, face: number): Point => [
  columns.x[face],
  columns.y[face],
];
