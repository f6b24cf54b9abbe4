// The vector work of GMRES. solver/marching/gmres.ts puts these passes in order.
import { dot, entrywise, minus, plus, scaled, times } from '../../common/algebra.kernel.ts';
import { loop, readShared } from '../codegen/program.ts';
import { forEachGroup, reduceGroups, type Group } from '../context/groups.kernel.ts';
import type { Context } from '../context/context.kernel.ts';
import { cellVector, dampingOf, krylovVector, prefetchNextVector } from '../context/newton-layout.kernel.ts';

/** −R of the state that was evaluated last. */
export const netInflow = ({ settings }: Context, group: Group): number[] =>
  scaled(group.value(settings.volume), group.slope());

/** In a time-accurate run, the rest of the right side: what draws the step's start toward the stage's known part. */
export function stagePull({ variant, settings }: Context, group: Group): number[] {
  if (!variant.timeAccurate) return times(variant.state.count, () => 0);
  const lag = minus(group.state(settings.stageStart), group.state(settings.stepStart));
  return scaled(group.value(settings.inertia) * settings.inverseCfl, lag);
}

/** Adds the first `basisSize` vectors of an array to the working one, each times its coefficient. */
export function addCombination(context: Context, task: number, array: number): void {
  const { settings } = context;
  loop(0, settings.basisSize, (index) =>
    forEachGroup(context, task, (group) => {
      prefetchNextVector(context, group, array, index);
      const working = cellVector(context, group, settings.working);
      const coefficient = readShared(settings.coefficients + 8 * index);
      working.set(plus(working.get(), scaled(coefficient, krylovVector(context, group, array, index).get())));
    }),
  );
}

/** Keeps −R as the base of finite differences and, weighted, as the working vector. Sums its square. */
export function keepResidual(context: Context, task: number): void {
  const { settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.newton, 1], (group, [squares]) => {
    const inflow = netInflow(context, group);
    const weighted = entrywise(
      plus(inflow, stagePull(context, group)),
      cellVector(context, group, settings.weights).get(),
    );
    cellVector(context, group, settings.baseResidual).set(inflow);
    cellVector(context, group, settings.working).set(weighted);
    return [squares + dot(weighted, weighted)];
  });
}

/** Makes the working vector orthogonal to the basis and, times `stepLength`, its next. Readies the line solves for it. */
export function extendBasis(context: Context, task: number): void {
  const { settings } = context;
  addCombination(context, task, settings.basis);
  forEachGroup(context, task, (group) => {
    const next = scaled(settings.stepLength, cellVector(context, group, settings.working).get());
    const weights = cellVector(context, group, settings.weights).get();
    krylovVector(context, group, settings.basis, settings.basisSize).set(next);
    group.storeState(
      next.map((value, k) => (weights[k] > 0 ? value / weights[k] : 0)),
      settings.rightSide,
    );
    group.storeState(scaled(0, next), settings.correction);
  });
}

/** Keeps the line solves' answer, and finds its largest entry. */
export function keepDirection(context: Context, task: number): void {
  const { settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.newton, 1], (group, [largest]) => {
    const units = cellVector(context, group, settings.units).get();
    const direction = group.state(settings.correction).map((value, k) => value / units[k]);
    krylovVector(context, group, settings.directions, settings.basisSize).set(direction);
    return [Math.max(largest, ...direction.map(Math.abs))];
  });
}

function newestDirection(context: Context, group: Group): number[] {
  const { settings } = context;
  const direction = krylovVector(context, group, settings.directions, settings.basisSize).get();
  return entrywise(direction, cellVector(context, group, settings.units).get());
}

/** The state a little way, `stepLength`, along the newest direction. */
export function perturb(context: Context, task: number): void {
  const { settings } = context;
  forEachGroup(context, task, (group) => {
    const change = scaled(settings.stepLength, newestDirection(context, group));
    group.storeState(plus(group.state(settings.stepStart), change), settings.next);
  });
}

/** (D + J) times the newest direction, from the residual of the perturbed state. Sums its square, then its products with the basis. */
export function project(context: Context, task: number): void {
  const { settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.newton, 1], (group, [squares]) => {
    const base = cellVector(context, group, settings.baseResidual).get();
    const difference = scaled(1 / settings.stepLength, minus(base, netInflow(context, group)));
    const damped = entrywise(dampingOf(context, group), newestDirection(context, group));
    const image = entrywise(plus(damped, difference), cellVector(context, group, settings.weights).get());
    cellVector(context, group, settings.working).set(image);
    return [squares + dot(image, image)];
  });
  loop(0, settings.basisSize + 1, (index) =>
    reduceGroups(context, task, [sizes.partial.newton + 1 + index, 1], (group, [products]) => {
      prefetchNextVector(context, group, settings.basis, index);
      const basis = krylovVector(context, group, settings.basis, index).get();
      return [products + dot(cellVector(context, group, settings.working).get(), basis)];
    }),
  );
}
