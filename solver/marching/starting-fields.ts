import { GAS_NAMES } from '../equations/variables.ts';
import type { Problem, StateField } from '../problem.ts';

/** The reference flow everywhere, as a cold start would have it. */
export function streamField({ reference, turbulence, scalarInflows }: Problem): StateField | undefined {
  if (!reference) return undefined;
  const { rho, u, v, p } = reference.state;
  const field = (x: number, y: number, t: number, out: Float64Array): void => {
    out.set([rho, u, v, p]);
    const carried = [
      ...(turbulence?.inflow(out, x, y) ?? []),
      ...scalarInflows.map((inflow) => inflow(x, y, t)),
    ];
    out.set(carried, GAS_NAMES.length);
  };
  return Object.assign(field, { dependsOnTime: false });
}

/** The same gas, not moving. */
export function atRest(moving: StateField): StateField {
  const field = (x: number, y: number, t: number, out: Float64Array): void => {
    moving(x, y, t, out);
    out.fill(0, GAS_NAMES.indexOf('u'), GAS_NAMES.indexOf('p'));
  };
  return Object.assign(field, { dependsOnTime: moving.dependsOnTime });
}
