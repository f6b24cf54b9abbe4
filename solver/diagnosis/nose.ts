// The nose of a body in a supersonic stream, whose pressure and heating are known to be smooth and bounded.
import { distance } from '../../meshes/generators/build.ts';
import { describePoint, type Point } from '../../meshes/topology/edges.ts';
import { extremes } from '../case/given-ranges.ts';
import { quote } from '../formula/suggest.ts';
import { totalsOf } from '../results/totals.ts';
import { indexOfLargest, largest, least, type FinishedFlow, type GasPhysics } from './finished-flow.ts';
import type { WallProfile } from '../solution.ts';
import { along, isWall, outlineOf, type OutlineFace } from './outline.ts';
import { rounded } from './wording.ts';

const LEAST_MACH = 1.5;
const UNIFORM = 1e-3;
/** Of a wall that is within 25° of facing the stream. */
const FACING = 0.9;
/** Faces whose depths differ by this share of their length lie in one plane. */
const FLAT = 1e-6;
const PITOT_EXCESS = 0.05;
/** Where the pressure is within this share of the nose's, the heating of any smooth nose varies by a few per cent. */
const NOSE_PRESSURE = 0.02;
const HEATING_SPREAD = 0.1;
/** A wall that is within this share of the total temperature takes too little heat to judge. */
const NEARLY_ADIABATIC = 0.1;

const REMEDY =
  'The bow shock ripples on this mesh. Use the roe flux, and make the rows of the mesh follow the shock.';
const AXIS_REMEDY =
  'The faces beside the axis read too high: take the value a few faces away, and make the rows of the mesh follow the shock.';

/** Rayleigh's formula, over the stream's pressure. */
function pitotRatio(mach: number, gamma: number): number {
  const behindShock = (2 * gamma * mach ** 2 - (gamma - 1)) / (gamma + 1);
  return behindShock * (((gamma + 1) * mach ** 2) / (2 * behindShock)) ** (gamma / (gamma - 1));
}

interface Stream {
  direction: Point;
  mach: number;
  pressure: number;
  totalTemperature: number;
}

function supersonicStream({ problem, fields, openings }: FinishedFlow, gas: GasPhysics): Stream | undefined {
  const given = problem.given.filter(({ key, rho }) => key !== 'initial' && rho);
  const [lowest, highest] = extremes(given, 'p');
  // A second stream may bring a shock of its own, whose jet can strike the nose far harder.
  if (!(highest <= (1 + UNIFORM) * lowest) || !fields.v) return undefined;
  const entering = openings
    .filter(({ enters }) => enters)
    .map(({ cell }): Stream => {
      const [rho, u, v, p] = ['rho', 'u', 'v', 'p'].map((name) => fields[name][cell]);
      const speed = Math.hypot(u, v);
      return { ...totalsOf(gas, rho, u, v, p), direction: [u / speed, v / speed], pressure: p };
    });
  const fastest: Stream | undefined = entering[indexOfLargest(entering.map(({ mach }) => mach))];
  return fastest?.mach >= LEAST_MACH ? fastest : undefined;
}

/** The foremost face. Of a flat nose, the one with the most pressure. */
function tipOf(faces: OutlineFace[], direction: Point, walls: WallProfile[]): OutlineFace | undefined {
  const depths = faces.map(({ middle }) => along(middle, direction));
  const front = least(depths);
  const foremost = faces.filter(({ ends }, k) => depths[k] - front <= FLAT * distance(...ends));
  const pressures = new Map(
    walls.flatMap(({ columns: { x, y, p } }) => p.map((value, k) => [`${[x[k], y[k]]}`, value])),
  );
  return foremost[indexOfLargest(foremost.map(({ middle }) => pressures.get(`${middle}`) ?? 0))];
}

export function noseNotes(flow: FinishedFlow, gas: GasPhysics): string[] {
  const { problem, walls } = flow;
  const stream = supersonicStream(flow, gas);
  if (!stream) return [];
  const faces = outlineOf(problem).filter(isWall);
  const tip = tipOf(faces, stream.direction, walls);
  const isFacing = (normal: Point): boolean => -along(normal, stream.direction) > FACING;
  const wall = tip && isFacing(tip.normal) && walls.find(({ name }) => name === tip.condition.name);
  if (!tip || !wall) return [];

  // The faces that run on from the tip without a break in pressure, and so belong to the same nose.
  const { x, y, p, heatFlux } = wall.columns;
  const gaps = x.map((_, face) => Math.hypot(x[face] - tip.middle[0], y[face] - tip.middle[1]));
  const byDistance = gaps.map((_, face) => face).sort((a, b) => gaps[a] - gaps[b]);
  const beyond = byDistance.findIndex((face) => p[face] < (1 - NOSE_PRESSURE) * p[byDistance[0]]);
  const nose = byDistance.slice(0, Math.max(beyond, 3));
  const place = `the nose of ${quote(wall.name)}, at ${describePoint(tip.middle)},`;

  const excess = p[nose[0]] / (stream.pressure * pitotRatio(stream.mach, gas.gamma)) - 1;
  if (excess > PITOT_EXCESS)
    return [
      `The pressure on ${place} is ${Math.round(100 * excess)} % above the stagnation pressure behind a normal shock. ${REMEDY}`,
    ];

  const wallTemperature = problem.given.find(({ key }) => key === tip.condition.key)?.temperature;
  const isCooled = wallTemperature && wallTemperature[1] < (1 - NEARLY_ADIABATIC) * stream.totalTemperature;
  if (!heatFlux || !isCooled || beyond < 2) return [];
  const heating = nose.slice(0, beyond).map((face) => heatFlux[face]);
  const [low, high] = [least(heating), largest(heating)];
  if (high - low <= HEATING_SPREAD * high) return [];
  const isOnAxis = gas.axisymmetric && problem.scheme.flux === 'roe' && heatFlux[nose[0]] === high;
  return [
    `The heat flux on ${place} varies from ${rounded(low)} to ${rounded(high)} where it should be nearly even, so it cannot be trusted. ${isOnAxis ? AXIS_REMEDY : REMEDY}`,
  ];
}
