import { fieldsByName, layoutOf } from '../../solver/equations/variables.ts';
import type { Physics, StateField } from '../../solver/problem.ts';
import type { Frame } from '../../solver/solution.ts';

export interface Places {
  time: number;
  x: Float64Array;
  y?: Float64Array;
}

/** Leaves out the variables that the field does not give, as an exact solution gives no passive scalars. */
export function sampleState(field: StateField, physics: Physics, { time, x, y }: Places): Frame['fields'] {
  const layout = layoutOf(physics);
  const state = new Float64Array(layout.stride).fill(NaN);
  const fields = fieldsByName(layout, x.length, (index) => {
    field(x[index], y?.[index] ?? 0, time, state);
    return state;
  });
  return Object.fromEntries(Object.entries(fields).filter(([, values]) => !Number.isNaN(values[0])));
}
