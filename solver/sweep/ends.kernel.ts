// What happens at the two ends of a bundle: wrapping round, or a boundary condition.
import type { BoundaryFace, BoundaryKind } from '../boundaries/boundary.ts';
import { BOUNDARY_KINDS } from '../boundaries/kinds.ts';
import { when } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import { plus, scaled, times, type Vector2 } from '../../common/algebra.kernel.ts';
import { CONDITION_NUMBERS, END, END_CELLS, GHOSTS } from '../context/layout.kernel.ts';
import { ENDS, type End, type Lines } from '../context/lines.kernel.ts';
import { marchedShare } from './slow-sound.kernel.ts';
import { hasTransverseJumps } from '../context/variant.ts';

const outwardSign = (end: End): number => 2 * end - 1;

/** What cancels the Gauss excess of the mass flux, extrapolated to an end. */
function chordMomentum(lines: Lines, end: End): number {
  const [first, second] = [0, 1].map((depth) =>
    lines.cellValue(lines.fromEnd(end, depth), lines.context.sizes.cell.excess),
  );
  const { area } = lines.face(lines.endFace(end));
  return area > 0 ? (outwardSign(end) * (second - 3 * first)) / (2 * area) : 0;
}

/** Emits `write` for each end and each kind of boundary that the case has. */
export function atBoundaries(
  lines: Lines,
  cellPoint: (k: number) => FlowPoint,
  write: (end: End, kind: BoundaryKind, face: BoundaryFace) => void,
): void {
  const { variant, law, settings, sizes, readVectors } = lines.context;
  when(!lines.closed, () => {
    for (const end of ENDS) {
      const field = (first: number, count: number): number[] =>
        readVectors(lines.endAddress(end), first, count);
      const face: BoundaryFace = {
        law,
        gas: settings,
        gasConstant: settings.gasConstant,
        normal: scaled(outwardSign(end), lines.face(lines.endFace(end)).normal) as Vector2,
        data: field(END.data, CONDITION_NUMBERS),
        curvature: field(END.curvature, 1)[0],
        toCentre: field(END.toCentre, 2) as Vector2,
        widths: field(END.widths, END_CELLS),
        cells: times(END_CELLS, (depth) => cellPoint(lines.fromEnd(end, depth))),
        soundShare: marchedShare(lines.context, cellPoint(lines.fromEnd(end, 0))),
        transverseJump: hasTransverseJumps(variant)
          ? lines.cellValue(lines.fromEnd(end, 0), sizes.cell.transverseJump)
          : 0,
        chordMomentum: variant.gauss ? chordMomentum(lines, end) : 0,
      };
      const kind = lines.bundle[`kind${end}`];
      // Traced values have no `===`.
      variant.boundaries.forEach((name, index) =>
        when(kind >= index && kind <= index, () => write(end, BOUNDARY_KINDS[name], face)),
      );
    }
  });
}

export function fillGhosts(lines: Lines): void {
  const { law, sizes, readVectors, storeVectors } = lines.context;
  const copy = (from: number, to: number, first: number): void =>
    storeVectors(
      lines.cellAddress(to),
      first,
      readVectors(lines.cellAddress(from), first, sizes.cell.size - first),
    );
  for (const end of ENDS) {
    const ghosts = times(GHOSTS, (depth) => lines.fromEnd(end, -1 - depth));
    when(
      lines.closed,
      () => ghosts.forEach((ghost) => copy(lines.wrapped(ghost), ghost, 0)),
      () => copy(lines.fromEnd(end, 0), ghosts[0], sizes.cell.sigma),
    );
  }
  atBoundaries(
    lines,
    (k) => lines.cell(k).point,
    (end, kind, face) => {
      for (let depth = 0; depth < GHOSTS; depth++) {
        const point = kind.ghost(depth, face);
        lines.storeCell(lines.fromEnd(end, -1 - depth), { point, conserved: law.conserved(point) });
      }
      // The rows take the target less the cell's average, so a slope is stored on top of that.
      const first = lines.cell(lines.fromEnd(end, 0)).conserved;
      const target = kind.target(face);
      storeVectors(lines.targetAddress(end), 0, kind.closure === 'slope' ? plus(first, target) : target);
    },
  );
}

/** Gives the end faces their outer states, and the flux safeguard its outer averages. */
export function fillOuterStates(lines: Lines): void {
  const { law } = lines.context;
  const inward = (end: End): End => (end === 0 ? 1 : 0);
  when(lines.closed, () => {
    for (const end of ENDS) {
      const other = lines.faceState(lines.fromEnd(inward(end), 0), inward(end));
      lines.storeFaceState(lines.fromEnd(end, -1), inward(end), other);
    }
  });
  atBoundaries(
    lines,
    (k) => lines.cell(k).point,
    (end, kind, face) => {
      const [first, ghost] = [lines.fromEnd(end, 0), lines.fromEnd(end, -1)];
      const inner = kind.inner?.(lines.faceState(first, end), face);
      lines.storeFaceState(ghost, inward(end), kind.outer(inner ?? lines.faceState(first, end), face));
      if (inner) lines.storeFaceState(first, end, inner);
      const point = kind.outer(face.cells[0], face);
      lines.storeCell(ghost, { point, conserved: law.conserved(point) });
    },
  );
}
