// One bundle's share of the right-hand side: what flows into each of its cells through two of its faces.
import {
  anyLane,
  gather,
  loop,
  prefetch,
  prefetchRun,
  scatter,
  variables,
  when,
} from '../codegen/program.ts';
import { isSafeFlux, safeFlux } from '../equations/positivity.kernel.ts';
import { faceSmoothing, smoothingFlux } from './shock-smoothing.kernel.ts';
import { withCreepingJump } from './wall-end.kernel.ts';
import { minus, plus, scaled, times } from '../../common/algebra.kernel.ts';
import { fillGhosts, fillOuterStates } from './ends.kernel.ts';
import { interpolateExcess } from './gauss.kernel.ts';
import { END, LOOK_AHEAD, SPACING } from '../context/layout.kernel.ts';
import type { Lines } from '../context/lines.kernel.ts';
import { detect, reconstruct } from './reconstruct.kernel.ts';
import { carryScalars } from './scalars.kernel.ts';
import { hasTransverseJumps, isCompact, sensesShear, smoothsShocks } from '../context/variant.ts';
import { recordFaceValues } from './viscous.kernel.ts';

export function gatherCells(lines: Lines): void {
  const { variant, law, settings, sizes, gatherFlow, storeVectors } = lines.context;
  const source = variant.unevenAreas ? settings.indexAverages : settings.state;
  loop(0, lines.length, (k) => {
    prefetch(variant.state.stride, source, lines.cellIndices(k + LOOK_AHEAD));
    if (isCompact(variant)) prefetchRun(lines.spacingAddress(k), SPACING.size * sizes.vector);
    const conserved = gatherFlow(source, lines.cellIndices(k));
    lines.storeCell(k, { conserved, point: law.point(conserved) });
    if (variant.implicit) {
      storeVectors(lines.cellAddress(k), sizes.cell.sigma, lines.held(k).slice(0, sizes.held.smoothing));
    } else if (hasTransverseJumps(variant)) {
      prefetch(1, settings.transverseJump, lines.slotIndices(k + LOOK_AHEAD));
      const jump = gather(1, settings.transverseJump, lines.slotIndices(k));
      storeVectors(lines.cellAddress(k), sizes.cell.transverseJump, jump);
    }
    if (sensesShear(variant))
      storeVectors(lines.cellAddress(k), sizes.cell.noise, gather(1, settings.noise, lines.cellIndices(k)));
    if (variant.gauss) {
      prefetch(variant.state.stride, settings.residual, lines.slotIndices(k + LOOK_AHEAD));
      const excess = gatherFlow(settings.residual, lines.slotIndices(k));
      storeVectors(lines.cellAddress(k), sizes.cell.excess, excess);
    }
  });
}

function withSmoothing(lines: Lines, k: number, inviscid: number[]): number[] {
  const flux = variables(inviscid);
  when(anyLane(faceSmoothing(lines, k) > 0), () => {
    const [left, right] = [k - 1, k].map((cell) => lines.cell(cell).point);
    flux.set(plus(inviscid, smoothingFlux(lines, k, left, right)));
  });
  return flux.get();
}

function faceFlux(lines: Lines, k: number): number[] {
  const { variant, law, sizes, riemann, readVectors } = lines.context;
  const { normal } = lines.face(k);
  const jump = (cell: number): number => lines.cellValue(cell, sizes.cell.transverseJump);
  const transverseJump = hasTransverseJumps(variant) ? Math.max(jump(k - 1), jump(k)) : 0;
  const [behind, ahead] = withCreepingJump(lines, k, lines.faceState(k - 1, 1), lines.faceState(k, 0));
  const midpoint = riemann(behind, ahead, normal, transverseJump);
  const wanted = variant.gauss
    ? plus(midpoint, readVectors(lines.excessAddress(k), 0, law.variables))
    : midpoint;
  const { gas } = law;
  if (smoothsShocks(variant)) return withSmoothing(lines, k, wanted);
  // The safeguard bounds an explicit step, and would only put corners in Newton's way.
  if (!gas || variant.implicit) return wanted;
  const [left, right] = [lines.cell(k - 1), lines.cell(k)];
  const flux = variables(wanted);
  when(anyLane(!isSafeFlux(gas, left, right, normal, wanted)), () =>
    flux.set(safeFlux(gas, left, right, normal, wanted)),
  );
  return flux.get();
}

function scatterResiduals(lines: Lines): void {
  const { variant, law, settings, sizes, storeVectors } = lines.context;
  const behind = variables(times(law.variables, () => 0));
  loop(0, lines.length + 1, (k) => {
    prefetch(variant.state.stride, settings.residual, lines.slotIndices(k + (LOOK_AHEAD - 1)));
    const perArea = faceFlux(lines, k);
    const flux = scaled(lines.face(k).area, perArea);
    when(
      k > 0,
      () =>
        scatter(variant.state.stride, minus(behind.get(), flux), settings.residual, lines.slotIndices(k - 1)),
      () => storeVectors(lines.endAddress(0), END.flux, perArea),
    );
    when(k >= lines.length, () => storeVectors(lines.endAddress(1), END.flux, perArea));
    if (variant.state.carried) storeVectors(lines.carriedAddress(k), sizes.carried.massFlow, [flux[0]]);
    behind.set(flux);
  });
}

export function sweep(lines: Lines): void {
  const { variant, settings, sizes } = lines.context;
  gatherCells(lines);
  fillGhosts(lines);
  const switches = variant.reconstruction === 'hybrid' && !variant.implicit;
  if (switches || (variant.gauss && variant.reconstruction === 'cweno')) detect(lines);
  reconstruct(lines);
  if (variant.gauss) interpolateExcess(lines);
  fillOuterStates(lines);
  scatterResiduals(lines);
  if (variant.state.carried) carryScalars(lines);
  if (variant.equations === 'navier-stokes') recordFaceValues(lines);
  if (!switches) return;
  when(settings.stage < 1, () =>
    loop(0, lines.length, (k) =>
      scatter(1, [lines.cellValue(k, sizes.cell.sigma)], settings.sigma, lines.slotIndices(k)),
    ),
  );
}
