// Passive scalars: ∂(ρφ)/∂t + ∇·(ρφ u) = 0, with the mass flow that the sweep has just put through each face.
// They stay out of the detector and the linear system, so that they cannot act back on the gas.
import { clamp, dot, minus, scaled, times } from '../../common/algebra.kernel.ts';
import { gather, loop, scatter, variables, when } from '../codegen/program.ts';
import { basisAt } from '../reconstruction/basis.kernel.ts';
import { noiseLevel } from '../reconstruction/detectors.kernel.ts';
import { fit, type Stencil } from '../reconstruction/stencil.kernel.ts';
import { GHOSTS } from '../context/layout.kernel.ts';
import { ENDS, type End, type Lines } from '../context/lines.kernel.ts';

/** The most that a face may lie beyond its cell, in steps from the cell behind. */
const STEEPNESS = 2;
/** In a steady run, steps below this share of a scalar's range count as smooth. */
const SMOOTH_NOISE = 0.01;

/** What a mass flow carries from whichever side it comes. */
export function carriedFlow(massFlow: number, behind: number[], ahead: number[]): number[] {
  return scaled(massFlow, massFlow > 0 ? behind : ahead);
}

/** The values per unit mass in gas that enters at an end. */
export function inflowValues(lines: Lines, end: End): number[] {
  const { variant, readVectors } = lines.context;
  return readVectors(lines.bundle.inflows, end * variant.state.carried, variant.state.carried);
}

/** ρ, then each ρφ. */
function averages(lines: Lines, k: number): number[] {
  const { variant, sizes, readVectors } = lines.context;
  return readVectors(lines.carriedAddress(k), sizes.carried.averages, 1 + variant.state.carried);
}

/** Each carried variable per unit mass. */
export function carriedValues(lines: Lines, k: number): number[] {
  const [rho, ...amounts] = averages(lines, k);
  return scaled(1 / rho, amounts);
}

function gatherAverages(lines: Lines): void {
  const { variant, law, settings, sizes, storeVectors } = lines.context;
  const { stride, count } = variant.state;
  const put = (k: number, values: number[]): void =>
    storeVectors(lines.carriedAddress(k), sizes.carried.averages, values);
  loop(0, lines.length, (k) => {
    const state = gather(stride, settings.state, lines.cellIndices(k), count);
    put(k, [state[0], ...state.slice(law.variables)]);
  });
  for (const end of ENDS) {
    for (let depth = 0; depth < GHOSTS; depth++) {
      const ghost = lines.fromEnd(end, -1 - depth);
      put(ghost, averages(lines, lines.closed ? lines.wrapped(ghost) : lines.fromEnd(end, depth)));
    }
  }
}

/** The one nearest to 0 if all have one sign, else 0. */
const minmod = (...values: number[]): number =>
  Math.max(Math.min(...values), 0) + Math.min(Math.max(...values), 0);

/**
 * Suresh and Huynh's bounds on the value at the face ahead of the middle one of five cells. They make no new
 * extremum at a jump, and leave a smooth one alone.
 */
function monotone(value: number, cells: number[]): number {
  const [, behind, own, ahead] = cells;
  const bends = times(3, (k) => cells[k] - 2 * cells[k + 1] + cells[k + 2]);
  const [bendBehind, bendAhead] = [0, 1].map((k) =>
    minmod(4 * bends[k] - bends[k + 1], 4 * bends[k + 1] - bends[k], bends[k], bends[k + 1]),
  );
  const across = [own, ahead, (own + ahead - bendAhead) / 2];
  const upwind = [own, own + STEEPNESS * (own - behind), own + (own - behind) / 2 + (4 / 3) * bendBehind];
  return clamp(
    value,
    Math.max(Math.min(...across), Math.min(...upwind)),
    Math.min(Math.max(...across), Math.max(...upwind)),
  );
}

/** Van Albada's slope, per cell width. It is of second order only, but has no corner for Newton's method to catch on. */
function smoothSlope(cells: number[], stencil: Stencil, range: number): number {
  const [behind, ahead] = [-1, 0].map(
    (cell) => 2 * (cells[cell + 3] - cells[cell + 2]) * stencil.inverseSpan(cell, 2),
  );
  const noise = noiseLevel(range, SMOOTH_NOISE) ** 2;
  return (
    (behind * (ahead ** 2 + noise) + ahead * (behind ** 2 + noise)) / (behind ** 2 + ahead ** 2 + 2 * noise)
  );
}

/**
 * φ on the two faces of cell k. The polynomial is that of ρφ − φ₀ρ, with φ₀ the cell's own ratio: its averages are
 * known exactly, which keeps the order, and it is 0 across a shock in evenly dyed gas.
 */
function faceValues(lines: Lines, k: number, scalar: number): number[] {
  const { variant, settings, sizes, scalars } = lines.context;
  // A turbulence model's variables come first, and are carried at first order.
  if (scalar < sizes.turbulent) return ENDS.map(() => carriedValues(lines, k)[scalar]);
  const { low, high } = scalars[scalar - sizes.turbulent];
  const degree = variant.order - 1;
  const cells = times(5, (cell) => averages(lines, k + (cell - 2)));
  const ratios = cells.map((cell) => cell[1 + scalar] / cell[0]);
  const own = ratios[2];
  const excess = cells.map((cell) => cell[1 + scalar] - own * cell[0]);
  const steps = (cell: number): number => excess[cell + 3] - excess[cell + 2];
  if (variant.implicit) {
    const slope = settings.mostCwenoShare * smoothSlope(ratios, lines.stencil(k), high - low);
    return [own - slope / 2, own + slope / 2];
  }
  // What leaves by a face must leave the rest of the cell within the scalar's range too.
  const room = Math.max(Math.min(own - low, high - own), 0);
  const polynomial = fit(steps, lines.stencil(k), -degree / 2, degree / 2, degree);
  return ENDS.map((side) => {
    const value = own + dot(polynomial, basisAt(degree, side - 0.5)) / lines.faceState(k, side)[0];
    return clamp(monotone(value, side === 0 ? ratios.toReversed() : ratios), own - room, own + room);
  });
}

export function carryScalars(lines: Lines): void {
  const { variant, law, settings, sizes, readVectors, storeVectors } = lines.context;
  const { stride, carried } = variant.state;
  const onFace = (k: number, side: End): number[] =>
    readVectors(lines.carriedAddress(k), sizes.carried.faces + side * carried, carried);
  const putOnFace = (k: number, side: End, values: number[]): void =>
    storeVectors(lines.carriedAddress(k), sizes.carried.faces + side * carried, values);

  gatherAverages(lines);
  loop(0, lines.length, (k) => {
    const values = times(carried, (scalar) => faceValues(lines, k, scalar));
    for (const side of ENDS)
      putOnFace(
        k,
        side,
        values.map((pair) => pair[side]),
      );
  });
  for (const end of ENDS) {
    const [ghost, other] = [lines.fromEnd(end, -1), ENDS[1 - end]];
    when(
      lines.closed,
      () => putOnFace(ghost, other, onFace(lines.fromEnd(other, 0), other)),
      () => putOnFace(ghost, other, inflowValues(lines, end)),
    );
  }
  const behind = variables(times(carried, () => 0));
  loop(0, lines.length + 1, (k) => {
    const [massFlow] = readVectors(lines.carriedAddress(k), sizes.carried.massFlow, 1);
    const flow = carriedFlow(massFlow, onFace(k - 1, 1), onFace(k, 0));
    when(k > 0, () =>
      scatter(
        stride,
        minus(behind.get(), flow),
        settings.residual + 8 * law.variables,
        lines.slotIndices(k - 1),
      ),
    );
    behind.set(flow);
  });
}
