import type { Physics, StateField } from '../../solver/problem.ts';
import type { Frame } from '../../solver/solution.ts';
import { stateNames } from '../runs/history-tables.ts';

export interface Places {
  time: number;
  x: Float64Array;
  y?: Float64Array;
}

function tabulate(
  physics: Physics,
  count: number,
  stateAt: (index: number, out: Float64Array) => void,
): Frame['fields'] {
  const names = stateNames(physics.equations === 'advection' ? 1 : 4);
  const columns = names.map(() => new Float64Array(count));
  const state = new Float64Array(4);
  for (let index = 0; index < count; index++) {
    stateAt(index, state);
    for (let variable = 0; variable < columns.length; variable++) columns[variable][index] = state[variable];
  }
  return Object.fromEntries(names.map((name, variable) => [name, columns[variable]]));
}

export function sampleState(field: StateField, physics: Physics, { time, x, y }: Places): Frame['fields'] {
  return tabulate(physics, x.length, (index, out) => field(x[index], y?.[index] ?? 0, time, out));
}

export function primitiveFields(conserved: Float64Array, physics: Physics): Frame['fields'] {
  return tabulate(physics, conserved.length / 4, (cell, out) => {
    const rho = (out[0] = conserved[4 * cell]);
    if (physics.equations === 'advection') return;
    const u = (out[1] = conserved[4 * cell + 1] / rho);
    const v = (out[2] = conserved[4 * cell + 2] / rho);
    out[3] = (physics.gamma - 1) * (conserved[4 * cell + 3] - (rho * (u * u + v * v)) / 2);
  });
}
