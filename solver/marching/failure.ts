import { cellPlace, describeCell } from '../../meshes/quality/cells.ts';
import { layoutOf } from '../equations/variables.ts';
import type { Problem } from '../problem.ts';
import { RunFailure, type Progress } from '../solution.ts';
import { LARGEST_VALUE } from '../context/layout.kernel.ts';

/** Names the cell that made a step fail. A negative value is a cause; NaN has usually spread from elsewhere. */
export function failureOf(
  problem: Problem,
  rejected: Float64Array,
  progress: Progress,
  tried: string,
): RunFailure {
  const { physics, scheme, time } = problem;
  const { variables, stride, toPrimitive } = layoutOf(physics);
  let [cell, what] = [-1, 'the state is no longer a finite number'];
  for (let candidate = 0; candidate < rejected.length / stride; candidate++) {
    const values = toPrimitive(rejected, candidate);
    const negative = variables.findIndex(({ positive }, k) => positive && values[k] <= 0);
    if (negative >= 0) {
      [cell, what] = [
        candidate,
        `the ${variables[negative].label.toLowerCase()} became ${values[negative].toPrecision(3)}`,
      ];
      break;
    }
    if (cell < 0 && !values.every((value) => Math.abs(value) < LARGEST_VALUE)) cell = candidate;
  }
  const place = cellPlace(problem.mesh, Math.max(cell, 0));
  const step = progress.steps + 1;
  const advice = [
    time.cfl > 0.5 && `a lower time.cfl than ${time.cfl}`,
    scheme.reconstruction === 'cls' && 'the hybrid reconstruction',
    'checking the mesh and the conditions there',
  ];
  const when = time.steady ? '' : ` (t = ${Number(progress.time.toPrecision(6))})`;
  const message = `step ${step}${when}: ${what} in ${describeCell(place)}, ${tried}. Try ${advice.filter(Boolean).join(', or ')}.`;
  return new RunFailure(message, step, place);
}
