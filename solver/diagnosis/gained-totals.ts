// A steady flow in which no wall moves has no more total pressure or temperature than it is given.
import { cellPlace, describeCell } from '../../meshes/quality/cells.ts';
import { describePoint } from '../../meshes/topology/edges.ts';
import { extremes } from '../case/given-ranges.ts';
import { quote } from '../formula/suggest.ts';
import { totalsOf } from '../results/totals.ts';
import {
  givenBy,
  indexOfLargest,
  largest,
  least,
  wallPoint,
  type FinishedFlow,
  type GasPhysics,
} from './finished-flow.ts';
import { rounded } from './wording.ts';

/** What a sound solution on a coarse mesh may gain, as shares of the flow's own range of pressure or temperature. */
const ALLOWED = { wallPressure: 0.04, pressure: 0.05, temperature: 0.1 };
/** A corner or a shock's foot spoils a few cells in any solution. */
const FEWEST = { cells: 10, share: 0.002 };
/** Below this share of its size, the range of a quantity is round-off. */
const STILL = 1e-9;

const REMEDY = 'The flow is not physical there. Refine or smooth the mesh, and check the conditions.';

type Totals = Record<'totalPressure' | 'totalTemperature', Float64Array>;

function totalFields(gas: GasPhysics, { rho, u, v, p }: FinishedFlow['fields']): Totals {
  const [totalPressure, totalTemperature] = [new Float64Array(p.length), new Float64Array(p.length)];
  p.forEach((pressure, cell) => {
    const totals = totalsOf(gas, rho[cell], u[cell], v?.[cell] ?? 0, pressure);
    [totalPressure[cell], totalTemperature[cell]] = [totals.totalPressure, totals.totalTemperature];
  });
  return { totalPressure, totalTemperature };
}

/** In a slow, viscous flow the pressure at a nose does exceed the total one, by about the square of the friction. */
function viscousExcess({ walls }: FinishedFlow, dynamicPressure: number): number {
  const shear = largest([0, ...walls.map(({ columns }) => largest((columns.shear ?? []).map(Math.abs)))]);
  return (3 * shear ** 2) / dynamicPressure;
}

function wallNotes(flow: FinishedFlow, stagnation: number, dynamicPressure: number): string[] {
  const allowed = ALLOWED.wallPressure * dynamicPressure + viscousExcess(flow, dynamicPressure);
  return flow.walls.flatMap((wall) => {
    const face = indexOfLargest(wall.columns.p);
    const excess = wall.columns.p[face] - stagnation;
    if (!(excess > allowed)) return [];
    const share = Math.round((100 * excess) / dynamicPressure);
    return `The pressure on the wall ${quote(wall.name)} at ${describePoint(wallPoint(wall, face))} is above the stagnation pressure of the gas that enters, by ${share} % of the dynamic pressure. ${REMEDY}`;
  });
}

function gainNotes(
  { problem, fields }: FinishedFlow,
  name: string,
  values: Float64Array,
  { supplied, allowed, range }: Record<'supplied' | 'allowed' | 'range', number>,
): string[] {
  // A captured shock has states inside it that no gas has.
  const isSmooth = (cell: number): boolean => fields.sigmaI[cell] >= 1 && (fields.sigmaJ?.[cell] ?? 1) >= 1;
  const gains = values.map((value, cell) => (isSmooth(cell) ? value - supplied : 0));
  const count = gains.filter((gain) => gain > allowed).length;
  if (range <= STILL * supplied || count < Math.max(FEWEST.cells, FEWEST.share * values.length)) return [];
  const worst = indexOfLargest(gains);
  return [
    `The gas has gained total ${name} in ${count} cells: it has ${rounded(values[worst])} in ${describeCell(cellPlace(problem.mesh, worst))}, which is ${rounded(gains[worst])} more than any boundary gives. ${REMEDY}`,
  ];
}

export function gainedTotalsNotes(flow: FinishedFlow, gas: GasPhysics): string[] {
  const { problem, fields, openings } = flow;
  const ofWalls = givenBy(problem, 'no-slip-wall');
  const inflow = openings.filter(({ enters }) => enters);
  if (inflow.length === 0 || extremes(ofWalls, 'speed')[1] > 0) return [];
  const { totalPressure, totalTemperature } = totalFields(gas, fields);
  const stagnation = largest(inflow.map(({ cell }) => totalPressure[cell]));
  const hottest = largest([
    extremes(ofWalls, 'temperature')[1],
    ...inflow.map(({ cell }) => totalTemperature[cell]),
  ]);
  const dynamicPressure = stagnation - least(openings.map(({ cell }) => fields.p[cell]));
  if (dynamicPressure <= STILL * stagnation) return [];
  const pressureRange = stagnation - least(fields.p);
  const temperatureRange =
    hottest - least(fields.p.map((p, cell) => p / (fields.rho[cell] * gas.gasConstant)));
  // Where heat and momentum diffuse at different rates, one part of a layer does take enthalpy from another.
  const unevenDiffusion = 'prandtl' in gas ? Math.abs(gas.prandtl - 1) : 0;
  return [
    ...wallNotes(flow, stagnation, dynamicPressure),
    ...gainNotes(flow, 'pressure', totalPressure, {
      supplied: stagnation,
      allowed: ALLOWED.pressure * pressureRange + viscousExcess(flow, dynamicPressure),
      range: pressureRange,
    }),
    ...gainNotes(flow, 'temperature', totalTemperature, {
      supplied: hottest,
      allowed: (ALLOWED.temperature + unevenDiffusion) * temperatureRange,
      range: temperatureRange,
    }),
  ];
}
