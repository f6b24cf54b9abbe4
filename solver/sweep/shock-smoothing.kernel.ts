// A strong shock that nearly follows the rows of a mesh can ripple, and each ripple sheds a thin jet. Cells that are
// square or narrow along the shock resolve those jets and carry them to the wall. So inside such a shock the gas is
// diffused along it, over the length of a cell's other side.
import { between, clamp, dot, minus, plus, scaled } from '../../common/algebra.kernel.ts';
import { toVector } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import type { Context } from '../context/context.kernel.ts';
import type { Group } from '../context/groups.kernel.ts';
import type { Lines } from '../context/lines.kernel.ts';

/** The smoothing sets in between these ratios of pressure across a cell. A transonic shock has less. */
const RATIO = { least: 2.5, full: 5 };
/** The diffusivity over the jump of velocity and the cell's length across the shock. With 3 or less, jets can remain on an axis. */
const STRENGTH = 5;
/** A shock that reaches into a boundary layer must not smear it. */
const MOST_NARROWNESS = 30;

/** For the cell's faces in one direction: the diffusivity that a shock across the other asks for, over the cell's width. */
export function smoothingSpeed({ law }: Context, group: Group, direction: number): number {
  const [along, across] = [direction, 1 - direction].map((side) => {
    const [behind, ahead] = group.neighbours(side).map(law.point);
    const face = group.face(side);
    const area = Math.sqrt(dot(face, face));
    return { behind, ahead, face, area, slope: (ahead[3] - behind[3]) * area };
  });
  const strength = Math.abs(Math.log(across.ahead[3] / across.behind[3]));
  const share = clamp((strength - Math.log(RATIO.least)) / Math.log(RATIO.full / RATIO.least), 0, 1);
  // A shock at 45° or more to the line would only be thickened.
  const alignment = Math.max(1 - (along.slope / across.slope) ** 2, 0);
  const compression =
    Math.max(dot(minus(across.behind, across.ahead).slice(1, 3), across.face), 0) / across.area;
  const narrowness = Math.min(along.area / across.area, MOST_NARROWNESS);
  return share > 0 && across.area > 0 ? STRENGTH * share * alignment * compression * narrowness : 0;
}

/** On face k. It is 0 on a boundary. */
export function faceSmoothing(lines: Lines, k: number): number {
  const cells = [(k > 0 ? k : lines.length) - 1, k < lines.length ? k : 0];
  const [behind, ahead] = cells.map((cell) => lines.held(cell)[lines.context.sizes.held.smoothing]);
  const isInside = lines.closed || (k > 0 && k < lines.length);
  return 0.5 * toVector(isInside) * (behind + ahead);
}

/**
 * What the smoothing adds to the flux between two cell averages. It diffuses total enthalpy, so that stays uniform.
 * It spares the velocity along the shock, whose gradient sets the heating of the nose behind.
 */
export function smoothingFlux(lines: Lines, k: number, left: FlowPoint, right: FlowPoint): number[] {
  const { gamma, inverseGammaLessOne } = lines.context.settings;
  const [nx, ny] = lines.face(k).normal;
  const [a, b] = [left, right].map(([rho, u, v, p]) => [
    rho,
    u,
    v,
    (gamma * inverseGammaLessOne * p) / rho + (u * u + v * v) / 2,
  ]);
  const [dRho, du, dv, dEnthalpy] = minus(b, a);
  const [rho, ...carried] = between(a, b, 0.5);
  const shear = dv * nx - du * ny;
  const changes = plus(scaled(dRho, carried), scaled(rho, [-shear * ny, shear * nx, dEnthalpy]));
  return scaled(-faceSmoothing(lines, k), [dRho, ...changes]);
}
