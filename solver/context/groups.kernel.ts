// The loop of a pass over cells in mesh order: a chunk per task and a cell per lane.
import { plus, scaled, times, type Vector2 } from '../../common/algebra.kernel.ts';
import { gather, hoist, loop, read, scatter, variables } from '../codegen/program.ts';
import type { Context } from './context.kernel.ts';

/** As many consecutive cells as there are lanes. */
export interface Group {
  /** The number of the first. */
  cell: number;
  valueAddress(array: number, direction?: number): number;
  recordAddress(array: number, direction?: number): number;
  value(array: number, direction?: number): number;
  state(array: number, direction?: number): number[];
  storeState(values: number[], array: number, direction?: number): void;
  /** The flow behind and ahead; at a boundary, the cell's own. */
  neighbours(direction: number): number[][];
  /** The mean of the two face vectors. */
  face(direction: number): Vector2;
  /** dU/dt */
  slope(): number[];
}

export function forEachGroup(context: Context, task: number, write: (group: Group) => void): void {
  const { variant, settings } = context;
  const { stride, count } = variant.state;
  const first = hoist(task * settings.chunkCells);
  const visit = (cell: number): void => {
    const address = (array: number, bytes: number, direction = 0): number =>
      array + (cell + settings.paddedCells * direction) * bytes;
    const group: Group = {
      cell,
      valueAddress: (array, direction) => address(array, 8, direction),
      recordAddress: (array, direction) => address(array, 8 * stride, direction),
      value: (array, direction) => read(group.valueAddress(array, direction)),
      state: (array, direction) => gather(stride, group.recordAddress(array, direction), undefined, count),
      storeState: (values, array, direction) =>
        scatter(stride, values, group.recordAddress(array, direction)),
      neighbours: (direction) =>
        [settings.behind, settings.ahead].map((table) =>
          context.gatherFlow(settings.state, address(table, 4, direction)),
        ),
      face: (direction) => [group.value(settings.faceX, direction), group.value(settings.faceY, direction)],
      slope() {
        const inflows = times(variant.dimensions, (direction) => group.state(settings.residual, direction));
        return scaled(group.value(settings.inverseVolume), inflows.reduce(plus));
      },
    };
    write(group);
  };
  loop(first, hoist(Math.min(first + settings.chunkCells, settings.paddedCells)), visit, variant.lanes);
}

/** A pass whose `count` results per lane go to the chunk's partial record, from `field` on. */
export function reduceGroups(
  context: Context,
  task: number,
  [field, count]: [number, number],
  fold: (group: Group, sofar: number[]) => number[],
): void {
  const results = variables(times(count, () => 0));
  forEachGroup(context, task, (group) => results.set(fold(group, results.get())));
  context.storeVectors(
    context.settings.partials + task * (context.sizes.partial.size * context.sizes.vector),
    field,
    results.get(),
  );
}
