// Viscous fluxes need gradients from both directions, so they follow the sweeps in a pass of their own.
import { gather, loop, scatter, variables, when } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import {
  faceGradients,
  viscousFlux,
  viscousLoad,
  viscousVariables,
  type ViscousLoad,
} from '../equations/viscous.kernel.ts';
import { between, minus, plus, scaled, times, transposed, type Matrix } from '../../common/algebra.kernel.ts';
import { turbulentPoint, type Context } from '../context/context.kernel.ts';
import { atBoundaries } from './ends.kernel.ts';
import { END, type ViscousFace } from '../context/layout.kernel.ts';
import type { End, Lines } from '../context/lines.kernel.ts';
import { carriedValues } from './scalars.kernel.ts';

export const viscousEntry = (lines: Lines, k: number, field: keyof ViscousFace): number =>
  lines.context.readVectors(lines.viscousAddress(k), lines.context.sizes.viscousFace[field], 1)[0];

/** u, v, T and a turbulence model's variables. */
export function onFace(lines: Lines, k: number): number[] {
  const { sizes, readVectors } = lines.context;
  return readVectors(lines.viscousAddress(k), sizes.viscousFace.values, 3 + sizes.turbulent);
}

export function faceLoad(
  lines: Lines,
  k: number,
  values: number[],
  gradients: Matrix,
  eddyViscosity?: number,
): ViscousLoad {
  const { variant, transport } = lines.context;
  return viscousLoad(transport, values, gradients, lines.face(k).normal, {
    eddyViscosity: eddyViscosity ?? (variant.turbulence ? viscousEntry(lines, k, 'eddyViscosity') : 0),
    hoopStrain: variant.axisymmetric ? values[1] * viscousEntry(lines, k, 'inverseRadius') : 0,
  });
}

/** Ends a sweep: keeps u, v and T and their jumps on each face, and this direction's half of Gauss's formula (111). */
export function recordFaceValues(lines: Lines): void {
  const { variant, settings, sizes, turbulence, storeVectors } = lines.context;
  const { viscousFace, turbulent } = sizes;
  const sides = (k: number): number[][] =>
    [lines.faceState(k - 1, 1), lines.faceState(k, 0)].map((point) =>
      viscousVariables(point, settings.gasConstant),
    );
  const modelValues = (k: number): number[] =>
    turbulence ? carriedValues(lines, k).slice(0, turbulent) : [];
  loop(0, lines.length + 1, (k) => {
    const [left, right] = sides(k);
    const share = viscousEntry(lines, k, 'leftWidth') * viscousEntry(lines, k, 'inverseSpan');
    storeVectors(lines.viscousAddress(k), viscousFace.values, [
      ...between(left, right, 0.5),
      ...between(modelValues(k - 1), modelValues(k), share),
      ...minus(right, left),
    ]);
  });
  atBoundaries(
    lines,
    (k) => lines.cell(k).point,
    (end, kind, face) => {
      const [address, both] = [lines.viscousAddress(lines.endFace(end)), sides(lines.endFace(end))];
      const values = kind.viscousValues?.(both[1 - end], both[end], face);
      if (values) storeVectors(address, viscousFace.values, values);
      if (!turbulence || !kind.noSlip) return;
      const first = lines.fromEnd(end, 0);
      const [distance] = gather(1, settings.wallDistance, lines.cellIndices(first));
      const cell = { ...turbulentPoint(lines.context, lines.cell(first).conserved), distance };
      storeVectors(address, viscousFace.values + 3, turbulence.wallValues(cell));
    },
  );
  loop(0, lines.length, (k) => {
    [settings.gradientsX, settings.gradientsY].forEach((target, axis) => {
      const [behind, ahead] = [k, k + 1].map((index) => {
        const { normal, area } = lines.face(index);
        return scaled(
          normal[axis] * (variant.axisymmetric ? viscousEntry(lines, index, 'planeArea') : area),
          onFace(lines, index),
        );
      });
      scatter(sizes.gradientStride, minus(ahead, behind), target, lines.slotIndices(k));
    });
  });
}

/** A cell's gradients from both directions' sums. `value` and `sums` read that cell's entry of an array. */
export function gaussGradients(
  { variant, settings, sizes }: Context,
  value: (array: number) => number,
  sums: (array: number, count: number) => number[],
): Matrix {
  const inverseArea =
    value(settings.inverseVolume) *
    (variant.axisymmetric ? (2 * Math.PI) / value(settings.inverseRadius) : 1);
  const byAxis = [settings.gradientsX, settings.gradientsY].map((source) => {
    const halves = times(variant.dimensions, (direction) =>
      sums(source + settings.paddedCells * (8 * sizes.gradientStride * direction), 3 + sizes.turbulent),
    );
    return scaled(inverseArea, halves.reduce(plus));
  });
  return transposed(byAxis);
}

export function cellGradients(lines: Lines, k: number): Matrix {
  return gaussGradients(
    lines.context,
    (array) => gather(1, array, lines.cellIndices(k))[0],
    (array, count) => gather(lines.context.sizes.gradientStride, array, lines.cellIndices(k), count),
  );
}

/** Leaves each end's viscous load in its record, and then calls `loaded`. */
export function loadBoundaries(lines: Lines, loaded?: (end: End) => void): void {
  const { law, settings, gatherFlow, storeVectors } = lines.context;
  const cellPoint = (k: number): FlowPoint => law.point(gatherFlow(settings.state, lines.cellIndices(k)));
  atBoundaries(lines, cellPoint, (end, kind, face) => {
    const values = onFace(lines, lines.endFace(end));
    const near = {
      onFace: values,
      inCell: viscousVariables(face.cells[0], settings.gasConstant),
      gradients: cellGradients(lines, lines.fromEnd(end, 0)).slice(0, 3),
    };
    const full = faceLoad(lines, lines.endFace(end), values, kind.viscousGradients(near, face));
    const { traction, heat } = kind.viscousLoad?.(full, face) ?? full;
    storeVectors(lines.endAddress(end), END.load, [...traction, heat]);
    loaded?.(end);
  });
}

export function addViscousFluxes(lines: Lines): void {
  const { variant, settings, sizes, gatherFlow, readVectors } = lines.context;
  const pairs = (entries: number[]): Matrix => times(3, (row) => entries.slice(2 * row, 2 * row + 2));
  loadBoundaries(lines);
  const left = variables(cellGradients(lines, lines.length - 1).flat());
  const behind = variables([0, 0, 0, 0]);
  loop(0, lines.length + 1, (k) => {
    const { normal, area } = lines.face(k);
    const right = cellGradients(lines, k < lines.length ? k : 0);
    const [leftWidth, inverseSpan] = readVectors(lines.viscousAddress(k), sizes.viscousFace.leftWidth, 2);
    const jumps = readVectors(lines.viscousAddress(k), sizes.viscousFace.jumps, 3);
    const gradients = faceGradients([pairs(left.get()), right], jumps, normal, leftWidth, inverseSpan);
    const inside = faceLoad(lines, k, onFace(lines, k), gradients);
    const load = variables([...inside.traction, inside.heat]);
    when(!lines.closed && (k < 1 || k >= lines.length), () =>
      load.set(readVectors(k < 1 ? lines.endAddress(0) : lines.endAddress(1), END.load, 3)),
    );
    const [tx, ty, heat] = load.get();
    const flux = scaled(area, viscousFlux({ traction: [tx, ty], heat }, onFace(lines, k)));
    when(k > 0, () => {
      const inviscid = gatherFlow(settings.residual, lines.slotIndices(k - 1));
      scatter(
        variant.state.stride,
        plus(inviscid, minus(flux, behind.get())),
        settings.residual,
        lines.slotIndices(k - 1),
      );
    });
    behind.set(flux);
    left.set(right.flat());
  });
}
