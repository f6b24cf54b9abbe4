// The viscous pass of a turbulent flow. An eddy viscosity varies by orders of magnitude across a few cells, so
// gradients on a face come from the two cell averages beside it, and not from the reconstruction's jumps.
import {
  between,
  dot,
  entrywise,
  minus,
  plus,
  scaled,
  times,
  type Matrix,
} from '../../common/algebra.kernel.ts';
import { gather, loop, scatter, variables } from '../codegen/program.ts';
import { viscousFlux, viscousVariables } from '../equations/viscous.kernel.ts';
import { turbulentPoint } from '../context/context.kernel.ts';
import { atBoundaries } from './ends.kernel.ts';
import { asMatrix } from './factors.kernel.ts';
import { END } from '../context/layout.kernel.ts';
import type { End, Lines } from '../context/lines.kernel.ts';
import { cellGradients, faceLoad, loadBoundaries, onFace, viscousEntry } from './viscous.kernel.ts';
import type { TurbulenceModel, TurbulentPoint } from '../turbulence/model.ts';

/** What faces need of a cell. `values` and `gradients` are those of u, v, T and the model's variables. */
interface Side {
  rho: number;
  closure: number[];
  values: number[];
  gradients: Matrix;
}

const packed = ({ rho, closure, values, gradients }: Side): number[] => [
  rho,
  ...closure,
  ...values,
  ...gradients.flat(),
];

function unpacked([rho, eddyViscosity, blend, ...rest]: number[]): Side {
  const count = rest.length / 3;
  return {
    rho,
    closure: [eddyViscosity, blend],
    values: rest.slice(0, count),
    gradients: asMatrix(rest.slice(count), 2),
  };
}

function sideOf(lines: Lines, k: number): Side {
  const { context } = lines;
  const { variant, law, settings, sizes } = context;
  const state = gather(variant.state.stride, settings.state, lines.cellIndices(k), variant.state.count);
  return {
    rho: state[0],
    closure: gather(sizes.closureStride, settings.closure, lines.cellIndices(k), 2),
    values: [
      ...viscousVariables(law.point(state), settings.gasConstant),
      ...turbulentPoint(context, state).values,
    ],
    gradients: cellGradients(lines, k),
  };
}

function pointOf({ context }: Lines, rho: number, values: number[]): TurbulentPoint {
  return { rho, nu: context.transport.viscosity(values[2]) / rho, values: values.slice(3) };
}

/** A face's flow of the gas's variables, and then of the model's for the cell behind and the cell ahead. */
function flowAddress({ context, scratch }: Lines, k: number): number {
  return scratch.cells + k * ((context.law.variables + 2 * context.sizes.turbulent) * context.sizes.vector);
}

function keepDiffusion(
  lines: Lines,
  model: TurbulenceModel,
  k: number,
  face: Omit<Side, 'gradients'>,
  sides: Side[],
  slopes: number[],
): void {
  const { law, sizes, storeVectors } = lines.context;
  const point = pointOf(lines, face.rho, face.values);
  const flows = sides.flatMap(({ rho, values }) =>
    entrywise(
      model.diffusivities(point, face.closure, pointOf(lines, rho, values)),
      scaled(lines.face(k).area, slopes),
    ),
  );
  storeVectors(flowAddress(lines, k), law.variables, flows);
  // The line solves take these up.
  storeVectors(lines.viscousAddress(k), sizes.viscousFace.eddyViscosity, [
    face.closure[0],
    ...model.diffusivities(point, face.closure, point),
  ]);
}

/**
 * 1 to second order where a variable is smooth, and 0 where one side has none. On a skewed face, part of the slope
 * comes from other cells; unless that fades so, it can take from a cell more than it has.
 */
function likeness(a: number, b: number): number {
  return a > 0 && b > 0 ? (4 * a * b) / (a + b) ** 2 : 0;
}

function innerFace(lines: Lines, model: TurbulenceModel, k: number, left: Side, right: Side): void {
  const { normal, area } = lines.face(k);
  const share = viscousEntry(lines, k, 'leftWidth') * viscousEntry(lines, k, 'inverseSpan');
  const across = lines.context.readVectors(
    lines.viscousAddress(k),
    lines.context.sizes.viscousFace.across,
    2,
  );
  const inverseHeight = 1 / dot(across, normal);
  const gradients = left.gradients.map((gradient, v) => {
    const mean = between(gradient, right.gradients[v], share);
    return plus(mean, scaled((right.values[v] - left.values[v] - dot(mean, across)) * inverseHeight, normal));
  });
  const face = { ...unpacked(between(packed(left), packed(right), share)), values: onFace(lines, k) };
  const slopes = times(model.variables, (v) => {
    const [behind, ahead] = [left, right].map(({ values }) => values[3 + v]);
    const [whole, direct] = [dot(gradients[3 + v], normal), (ahead - behind) * inverseHeight];
    return model.isPositive ? direct + likeness(behind, ahead) * (whole - direct) : whole;
  });
  keepDiffusion(lines, model, k, face, [left, right], slopes);
  const load = faceLoad(lines, k, face.values, gradients, face.closure[0]);
  lines.context.storeVectors(flowAddress(lines, k), 0, scaled(area, viscousFlux(load, face.values)));
}

function boundaryFaces(lines: Lines, model: TurbulenceModel): void {
  const { law, settings, readVectors, storeVectors, gatherFlow } = lines.context;
  const keepFlow = (end: End): void => {
    const k = lines.endFace(end);
    const [tx, ty, heat] = readVectors(lines.endAddress(end), END.load, 3);
    storeVectors(
      flowAddress(lines, k),
      0,
      scaled(lines.face(k).area, viscousFlux({ traction: [tx, ty], heat }, onFace(lines, k))),
    );
  };
  atBoundaries(
    lines,
    (k) => law.point(gatherFlow(settings.state, lines.cellIndices(k))),
    (end, kind, { toCentre }) => {
      const [k, cell] = [lines.endFace(end), sideOf(lines, lines.fromEnd(end, 0))];
      const values = onFace(lines, k);
      // Nothing diffuses through any other boundary.
      const inverseHeight = kind.noSlip ? 1 / dot(toCentre, lines.face(k).normal) : 0;
      const closure = kind.noSlip ? [0, cell.closure[1]] : cell.closure;
      keepDiffusion(
        lines,
        model,
        k,
        { rho: cell.rho, closure, values },
        [cell, cell],
        scaled(inverseHeight, minus(cell.values, values).slice(3)),
      );
    },
  );
  loadBoundaries(lines, keepFlow);
}

export function addTurbulentFluxes(lines: Lines, model: TurbulenceModel): void {
  const { variant, law, settings, readVectors } = lines.context;
  const { stride, count } = variant.state;
  const left = variables(packed(sideOf(lines, lines.length - 1)));
  loop(0, lines.length + 1, (k) => {
    const right = sideOf(lines, k < lines.length ? k : 0);
    innerFace(lines, model, k, unpacked(left.get()), right);
    left.set(packed(right));
  });
  boundaryFaces(lines, model);
  loop(0, lines.length, (k) => {
    const [behind, ahead] = [0, 1].map((side) => [
      ...readVectors(flowAddress(lines, k + side), 0, law.variables),
      ...readVectors(
        flowAddress(lines, k + side),
        law.variables + (1 - side) * model.variables,
        model.variables,
      ),
    ]);
    const gained = minus(ahead, behind);
    const inviscid = gather(stride, settings.residual, lines.slotIndices(k), count);
    scatter(
      stride,
      plus(
        inviscid,
        times(count, (v) => gained[v] ?? 0),
      ),
      settings.residual,
      lines.slotIndices(k),
    );
  });
}
