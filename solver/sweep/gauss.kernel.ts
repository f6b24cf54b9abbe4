// The two passes that `faceQuadrature: gauss` adds: one over cells, one along lines.
import { loop, when } from '../codegen/program.ts';
import { faceInterpolation } from '../equations/face-quadrature.kernel.ts';
import { between, minus, scaled, times, transposed, type Vector2 } from '../../common/algebra.kernel.ts';
import { forEachGroup } from '../context/groups.kernel.ts';
import type { Context } from '../context/context.kernel.ts';
import { atBoundaries } from './ends.kernel.ts';
import { ENDS, type Lines } from '../context/lines.kernel.ts';

/** Leaves each slot's flux excess where its residual will go, and each cell's average in index space. */
export function prepareGauss(context: Context, task: number): void {
  const { variant, law, settings } = context;
  forEachGroup(context, task, (group) => {
    const state = context.gatherFlow(group.recordAddress(settings.state));
    const changes = [0, 1].map((direction) => {
      const [behind, ahead] = group.neighbours(direction);
      return scaled(group.value(settings.fadedWeight, direction), minus(ahead, behind));
    });
    for (const direction of [0, 1]) {
      const turn: Vector2 = [group.value(settings.turnX, direction), group.value(settings.turnY, direction)];
      const spread = scaled(1 / Math.sqrt(12), changes[1 - direction]);
      const excess = law.gaussExcess(state, spread, group.face(direction), turn);
      group.storeState(excess, settings.residual, direction);
    }
    if (!variant.unevenAreas) return;
    const average = changes.reduce(
      (rest, change, direction) => minus(rest, scaled(group.value(settings.areaSlope, direction), change)),
      state,
    );
    group.storeState(average, settings.indexAverages);
  });
}

/** Interpolates the cells' flux excess to the faces, per unit area and faded where the detector fires. */
export function interpolateExcess(lines: Lines): void {
  const { variant, law, sizes, readVectors, storeVectors } = lines.context;
  const inCell = (k: number): number[] => readVectors(lines.cellAddress(k), sizes.cell.excess, law.variables);
  when(!lines.closed, () => {
    for (const end of ENDS) {
      const [first, second] = [0, 1].map((depth) => inCell(lines.fromEnd(end, depth)));
      for (const depth of [-1, -2]) {
        storeVectors(
          lines.cellAddress(lines.fromEnd(end, depth)),
          sizes.cell.excess,
          between(first, second, depth),
        );
      }
    }
  });
  loop(0, lines.length + 1, (k) => {
    const sigma = (cell: number): number => lines.cellValue(cell, sizes.cell.sigma);
    const { area } = lines.face(k);
    const smoothness = variant.reconstruction === 'cls' ? 1 : Math.min(sigma(k - 1), sigma(k));
    const excess = transposed(times(4, (cell) => inCell(k + (cell - 2)))).map(faceInterpolation);
    storeVectors(lines.excessAddress(k), 0, scaled(area > 0 ? smoothness / area : 0, excess));
  });
  atBoundaries(
    lines,
    (k) => lines.cell(k).point,
    (end, kind, { cells: [[, u, v]] }) => {
      if (!kind.solid) return;
      // Nothing is carried through a wall, so only the pressure's part of the excess is left.
      const address = lines.excessAddress(lines.endFace(end));
      const [mass, x, y] = readVectors(address, 0, 3);
      storeVectors(address, 1, [x - u * mass, y - v * mass, 0]);
      storeVectors(address, 0, [0]);
    },
  );
}
