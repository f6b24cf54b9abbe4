// The Jacobian of a first-order residual, which stands in for the true one in the line solves.
import {
  between,
  dot,
  entrywise,
  matrixSum,
  minus,
  plus,
  product,
  scaled,
  times,
  type Matrix,
} from '../../common/algebra.kernel.ts';
import type { BoundaryFace, BoundaryKind } from '../boundaries/boundary.ts';
import { jacobian } from '../codegen/derivatives.ts';
import { gather, load, loop, scatter, toVector, when } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import { viscousFlux, viscousVariables } from '../equations/viscous.kernel.ts';
import { atBoundaries } from '../sweep/ends.kernel.ts';
import { asMatrix } from '../sweep/factors.kernel.ts';
import { ENDS, type End, type Lines } from '../context/lines.kernel.ts';
import { carriedFlow, inflowValues } from '../sweep/scalars.kernel.ts';
import { hasTransverseJumps, smoothsShocks } from '../context/variant.ts';
import { faceLoad, viscousEntry } from '../sweep/viscous.kernel.ts';
import { blocksStride, faceSize } from '../context/newton-layout.kernel.ts';
import { smoothingFlux } from '../sweep/shock-smoothing.kernel.ts';
import { withCreepingJump } from '../sweep/wall-end.kernel.ts';

class Faces {
  constructor(private readonly lines: Lines) {}

  private address(k: number): number {
    const { variant, sizes } = this.lines.context;
    return this.lines.scratch.cells + (k + 1) * (faceSize(variant) * sizes.vector);
  }

  private load(k: number, first: number, count: number): number[] {
    return times(count, (entry) => load(this.address(k) + (first + entry) * this.lines.context.sizes.vector));
  }

  state(k: number): number[] {
    return this.load(k, 0, this.lines.context.variant.state.count);
  }

  storeState(k: number, state: number[]): void {
    this.lines.context.storeVectors(this.address(k), 0, state);
  }

  /** By the state behind (0) or ahead (1). */
  block(k: number, side: End): Matrix {
    const { count } = this.lines.context.variant.state;
    return asMatrix(this.load(k, count + side * count * count, count * count), count);
  }

  storeBlock(k: number, side: End, block: Matrix): void {
    this.lines.context.storeVectors(this.address(k), block.length * (1 + side * block.length), block.flat());
  }
}

const padded = (values: number[], count: number): number[] => times(count, (k) => values[k] ?? 0);

/** Those of a turbulence model's variables, as the last evaluation left them. */
function diffusivities(lines: Lines, k: number): number[] {
  const { sizes, readVectors } = lines.context;
  return readVectors(lines.viscousAddress(k), sizes.viscousFace.diffusivities, sizes.turbulent);
}

/** What crosses face k between two cell averages, with viscous gradients from those two alone. */
function firstOrderFlow(lines: Lines, k: number, left: number[], right: number[]): number[] {
  const { variant, law, settings, riemann } = lines.context;
  const { normal, area } = lines.face(k);
  const points = [left, right].map(law.point);
  const last = lines.length - 1;
  const behind = k > 0 ? k - 1 : lines.closed ? last : 0;
  const ahead = k < lines.length ? k : lines.closed ? 0 : last;
  const jump = hasTransverseJumps(variant) ? Math.max(lines.held(behind)[1], lines.held(ahead)[1]) : 0;
  const [before, after] = withCreepingJump(lines, k, points[0], points[1]);
  const upwind = riemann(before, after, normal, jump);
  const flux = smoothsShocks(variant) ? plus(upwind, smoothingFlux(lines, k, points[0], points[1])) : upwind;
  const [carriedLeft, carriedRight] = [left, right].map((state) =>
    scaled(1 / state[0], state.slice(law.variables)),
  );
  const inviscid = [...flux, ...carriedFlow(flux[0], carriedLeft, carriedRight)];
  if (variant.equations !== 'navier-stokes') return scaled(area, inviscid);

  const isInside = lines.closed || (k > 0 && k < lines.length);
  const inverseHeight = 2 * toVector(isInside) * viscousEntry(lines, k, 'inverseSpan');
  const [from, to] = points.map((point) => viscousVariables(point, settings.gasConstant));
  const gradients = minus(to, from).map((change) => scaled(inverseHeight * change, normal));
  const values = between(from, to, 0.5);
  const diffused = entrywise(
    diffusivities(lines, k),
    scaled(inverseHeight, minus(carriedRight, carriedLeft)),
  );
  const viscous = [...viscousFlux(faceLoad(lines, k, values, gradients), values), ...diffused];
  return scaled(area, minus(inviscid, padded(viscous, inviscid.length)));
}

/** The boundary as it would be if its first cell held `state`. */
const seenFrom = (face: BoundaryFace, state: number[]): BoundaryFace => ({
  ...face,
  cells: face.cells.map(() => face.law.point(state)),
});

function outerState(lines: Lines, end: End, kind: BoundaryKind, face: BoundaryFace): number[] {
  const outer = face.law.conserved(kind.outer(face.cells[0], face));
  return [...outer, ...scaled(outer[0], inflowValues(lines, end))];
}

function viscousBoundaryFlow(
  lines: Lines,
  end: End,
  kind: BoundaryKind,
  face: BoundaryFace,
  state: number[],
): number[] {
  const { variant, law, settings } = lines.context;
  const k = lines.endFace(end);
  const { normal, area } = lines.face(k);
  const [inCell, outside] = [face.cells[0], kind.outer(face.cells[0], face)].map((point) =>
    viscousVariables(point, settings.gasConstant),
  );
  const onFace = kind.viscousValues?.(inCell, outside, face) ?? between(inCell, outside, 0.5);
  // The cell's own gradient, as far as it comes from this face.
  const inverseHeight = 1 / (2 * dot(face.normal, face.toCentre));
  const gradients = minus(inCell, onFace).map((change) => scaled(change * inverseHeight, face.normal));
  const full = faceLoad(lines, k, onFace, kind.viscousGradients({ onFace, inCell, gradients }, face));
  const toWall = kind.noSlip ? 1 / (state[0] * dot(normal, face.toCentre)) : 0;
  const diffused = entrywise(diffusivities(lines, k), scaled(toWall, state.slice(law.variables)));
  const flow = [...viscousFlux(kind.viscousLoad?.(full, face) ?? full, onFace), ...diffused];
  return padded(scaled(-area, flow), variant.state.count);
}

export function linearise(lines: Lines): void {
  const { variant, law, settings } = lines.context;
  const { count, stride } = variant.state;
  const faces = new Faces(lines);
  const firstCell = (end: End): number[] => faces.state(lines.fromEnd(end, 0));
  const cellPoint = (k: number): FlowPoint => law.point(faces.state(k));

  loop(0, lines.length, (k) =>
    faces.storeState(k, gather(stride, settings.state, lines.cellIndices(k), count)),
  );
  when(lines.closed, () =>
    ENDS.forEach((end) => faces.storeState(lines.fromEnd(end, -1), firstCell(ENDS[1 - end]))),
  );
  atBoundaries(lines, cellPoint, (end, kind, face) =>
    faces.storeState(lines.fromEnd(end, -1), outerState(lines, end, kind, face)),
  );
  loop(0, lines.length + 1, (k) => {
    const [left, right] = [faces.state(k - 1), faces.state(k)];
    const both = jacobian(
      (x) => firstOrderFlow(lines, k, x.slice(0, count), x.slice(count)),
      [...left, ...right],
    );
    for (const side of ENDS)
      faces.storeBlock(
        k,
        side,
        both.map((row) => row.slice(side * count, (side + 1) * count)),
      );
  });
  // An outer state follows from the first cell's, so its block goes to that cell by the chain rule.
  atBoundaries(lines, cellPoint, (end, kind, face) => {
    const [k, inward, state] = [lines.endFace(end), ENDS[1 - end], firstCell(end)];
    const outerByInner = jacobian((x) => outerState(lines, end, kind, seenFrom(face, x)), state);
    let block = matrixSum(faces.block(k, inward), product(faces.block(k, end), outerByInner));
    if (variant.equations === 'navier-stokes')
      block = matrixSum(
        block,
        jacobian((x) => viscousBoundaryFlow(lines, end, kind, seenFrom(face, x), x), state),
      );
    faces.storeBlock(k, inward, block);
    faces.storeBlock(
      k,
      end,
      block.map((row) => scaled(0, row)),
    );
  });
  loop(0, lines.length, (k) => {
    const behind = scaled(-1, faces.block(k, 0).flat());
    const own = minus(faces.block(k + 1, 0).flat(), faces.block(k, 1).flat());
    scatter(
      blocksStride(variant),
      [...behind, ...own, ...faces.block(k + 1, 1).flat()],
      settings.blocks,
      lines.slotIndices(k),
    );
  });
}
