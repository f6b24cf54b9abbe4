// What passes through each boundary. The flows are the scheme's own fluxes, so in a steady state they sum to nothing.
import { sidePoint } from '../../meshes/topology/edges.ts';
import type { Balance, BoundaryFigures } from '../answers.ts';
import type { BoundaryFaces, EndFace } from '../engine/boundary-faces.ts';
import { layoutOf } from '../equations/variables.ts';
import type { BoundaryCondition, Physics, Problem } from '../problem.ts';
import { totalsOf } from '../results/totals.ts';
import { END } from '../context/layout.kernel.ts';
import { separationPoints, type WallFace } from './separation.ts';
import type { WallLoads } from './wall-loads.ts';

/** The state that was evaluated last, and what it left at the boundaries. */
export interface BoundaryFlow {
  problem: Problem;
  boundaries: BoundaryFaces;
  loads: WallLoads;
  conserved: Float64Array;
}

type Gas = Exclude<Physics, { equations: 'advection' }>;

/** An inlet whose total pressure is within this share of the free stream's is a part of that stream. */
const SAME_RESERVOIR = 1e-3;
/** Less than this share of what a sound wave would carry is no flow. */
const AT_REST = 1e-10;

const isWall = ({ type }: BoundaryCondition): boolean => type.endsWith('-wall');
const isClosed = (condition: BoundaryCondition): boolean =>
  isWall(condition) || condition.type === 'symmetry' || condition.type === 'axis';
const sum = (faces: EndFace[], of: (face: EndFace, k: number) => number): number =>
  faces.reduce((total, face, k) => total + of(face, k), 0);

function outflow(
  { problem, boundaries }: Pick<BoundaryFlow, 'problem' | 'boundaries'>,
  face: EndFace,
): number {
  if (isClosed(problem.conditions[face.condition])) return 0;
  return face.outward * face.area * boundaries.value(face, END.flux);
}

export type Opening = EndFace & { enters: boolean };

/** The faces of the open boundaries, and whether gas enters by each. */
export function openingsOf(problem: Problem, boundaries: BoundaryFaces): Opening[] {
  return boundaries.faces
    .filter((face) => !isClosed(problem.conditions[face.condition]))
    .map((face) => ({ ...face, enters: outflow({ problem, boundaries }, face) < 0 }));
}

function force({ boundaries, loads }: BoundaryFlow, faces: EndFace[], axis: number, ambient: number): number {
  return sum(faces, (face) => {
    const inviscid = face.outward * boundaries.value(face, END.flux + 1 + axis);
    return face.area * (inviscid - ambient * face.normal[axis] + loads.viscous(face, axis));
  });
}

/** The free stream's pressure, or else that outside the outlets, or else that of a far field at rest. */
function ambientPressure({ problem, boundaries }: BoundaryFlow, time: number): number {
  if (problem.reference) return problem.reference.state.p;
  const state = new Float64Array(layoutOf(problem.physics).stride);
  const outside = ({ condition: index, x, y }: EndFace): number => {
    const condition = problem.conditions[index];
    if (condition.type === 'pressure-outlet') return condition.p(x, y, time);
    if (condition.type === 'farfield') condition.state(x, y, time, state);
    return state[3];
  };
  for (const type of ['pressure-outlet', 'farfield']) {
    const faces = boundaries.faces.filter(({ condition }) => problem.conditions[condition].type === type);
    if (faces.length > 0)
      return sum(faces, (face) => face.area * outside(face)) / sum(faces, ({ area }) => area);
  }
  return 0;
}

function wallFace({ problem, loads }: BoundaryFlow, face: EndFace): WallFace {
  const [a, b] = [face.face, face.face + 1].map((k) =>
    sidePoint(problem.mesh.blocks[face.block], face.side, k),
  );
  const [tx, ty] = [-face.normal[1], face.normal[0]];
  const [start, end] = (b[0] - a[0]) * tx + (b[1] - a[1]) * ty > 0 ? [a, b] : [b, a];
  const shear = loads.viscous(face, 0) * tx + loads.viscous(face, 1) * ty;
  return { x: face.x, y: face.y, start, end, shear, pressure: loads.pressure(face) };
}

function figuresOf(flow: BoundaryFlow, gas: Gas, faces: EndFace[], ambient: number): BoundaryFigures {
  const { problem, loads, conserved } = flow;
  const { toPrimitive } = layoutOf(problem.physics);
  const totals = faces.map(({ cell }) => {
    const [rho, u, v, p] = toPrimitive(conserved, cell);
    return totalsOf(gas, rho, u, v, p);
  });
  const passing = faces.map((face) => Math.abs(outflow(flow, face)));
  const weights = passing.some(Boolean) ? passing : faces.map(({ area }) => area);
  const mean = (name: keyof (typeof totals)[number]): number =>
    sum(faces, (_, k) => weights[k] * totals[k][name]) / sum(faces, (_, k) => weights[k]);
  const noSlip = faces.filter(({ condition }) => problem.conditions[condition].type === 'no-slip-wall');
  const isPlane = problem.mesh.blocks[0].nj > 1;
  return {
    type: problem.conditions[faces[0].condition].type,
    area: sum(faces, ({ area }) => area),
    massFlow: sum(faces, (face) => outflow(flow, face)),
    // Round the axis, the radial force cancels.
    force: { x: force(flow, faces, 0, ambient), y: gas.axisymmetric ? 0 : force(flow, faces, 1, ambient) },
    heatFlow: sum(faces, (face) => face.area * loads.viscous(face, 2)),
    totalPressure: mean('totalPressure'),
    totalTemperature: mean('totalTemperature'),
    mach: mean('mach'),
    ...(noSlip.length > 0 && isPlane && separationPoints(noSlip.map((face) => wallFace(flow, face)))),
  };
}

/** Along whichever of x and y the inlets face. In a steady duct it equals the force at the exit. */
function thrustOf(flow: BoundaryFlow, gas: Gas, ambient: number, time: number): number | undefined {
  const { conditions, reference } = flow.problem;
  const { rho = NaN, u = 0, v = 0, p = 0 } = reference?.state ?? {};
  const stream = totalsOf(gas, rho, u, v, p).totalPressure;
  const inlets = flow.boundaries.faces.filter(({ condition: index, x, y }) => {
    const condition = conditions[index];
    if (condition.type !== 'total-inlet') return false;
    return !(Math.abs(condition.totalPressure(x, y, time) / stream - 1) < SAME_RESERVOIR);
  });
  if (inlets.length === 0) return undefined;
  const facing = [0, 1].map((axis) => sum(inlets, ({ area, normal }) => area * normal[axis]));
  const axis = Number(!gas.axisymmetric && Math.abs(facing[1]) > Math.abs(facing[0]));
  const walls = flow.boundaries.faces.filter(({ condition }) => isWall(conditions[condition]));
  return (Math.sign(facing[axis]) || -1) * force(flow, [...inlets, ...walls], axis, ambient);
}

function imbalanceOf(flow: BoundaryFlow): number | undefined {
  const { faces } = flow.boundaries;
  const { toPrimitive } = layoutOf(flow.problem.physics);
  const [net, gross] = [Number, Math.abs].map((form) => sum(faces, (face) => form(outflow(flow, face))));
  const acoustic = sum(faces, ({ area, cell }) => {
    const [rho, , , p] = toPrimitive(flow.conserved, cell);
    return area * Math.sqrt(rho * p);
  });
  // The larger of what enters and what leaves.
  return gross > AT_REST * acoustic ? (2 * net) / (gross + Math.abs(net)) : undefined;
}

export function boundaryBalance(flow: BoundaryFlow, time: number): Balance {
  const { physics, conditions } = flow.problem;
  if (physics.equations === 'advection') return {};
  const named = new Map<string, EndFace[]>(conditions.map(({ name }) => [name, []]));
  for (const face of flow.boundaries.faces) {
    const { name, type } = conditions[face.condition];
    if (type !== 'axis' && face.area > 0) named.get(name)?.push(face);
  }
  const present = [...named].filter(([, faces]) => faces.length > 0);
  if (present.length === 0) return {};
  const ambient = ambientPressure(flow, time);
  return {
    boundaries: Object.fromEntries(
      present.map(([name, faces]) => [name, figuresOf(flow, physics, faces, ambient)]),
    ),
    ambientPressure: ambient,
    // In time, the gas inside may well gain or lose mass.
    massImbalance: flow.problem.time.steady && imbalanceOf(flow),
    thrust: thrustOf(flow, physics, ambient, time),
  };
}
