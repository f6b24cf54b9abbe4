// The flow as users read it: primitive fields and errors.
import { primitiveFields } from '../equations/variables.ts';
import { averageField } from '../grid/averages.ts';
import { sizesOf } from '../context/layout.kernel.ts';
import type { ErrorNorms } from '../solution.ts';
import type { Discretisation } from '../engine/discretisation.ts';

export function fieldsOf(
  { plan, map, arena }: Discretisation,
  conserved: Float64Array,
): Record<string, Float64Array> {
  const fields = primitiveFields(plan.layout, conserved);
  ['sigmaI', 'sigmaJ'].slice(0, map.variant.dimensions).forEach((name, direction) => {
    fields[name] = new Float64Array(
      arena.doublesAt(map.settings.sigma + 8 * direction * map.paddedCells, plan.cells),
    );
  });
  if (!map.variant.turbulence) return fields;
  const { closureStride } = sizesOf(map.variant);
  const closures = arena.doublesAt(map.settings.closure, closureStride * plan.cells);
  fields.eddyViscosity = Float64Array.from(
    { length: plan.cells },
    (_, cell) => closures[closureStride * cell],
  );
  fields.wallDistance = new Float64Array(arena.doublesAt(map.settings.wallDistance, plan.cells));
  return fields;
}

export function errorsOf(
  discretisation: Discretisation,
  conserved: Float64Array,
  time: number,
): Record<string, ErrorNorms> | undefined {
  const { plan, map, arena, shape } = discretisation;
  const { exact } = plan.problem;
  if (!exact) return undefined;
  const averages = new Float64Array(conserved.length);
  averageField(plan.problem, shape, exact, time, averages);
  const { toPrimitive, variables } = plan.layout;
  const names = variables.flatMap(({ name, carried }) => (carried ? [] : name));
  const volumes = arena.doublesAt(map.settings.volume, plan.cells);
  const volume = volumes.reduce((total, part) => total + part, 0);
  const norms = names.map(() => ({ l1: 0, l2: 0, linf: 0 }));
  for (let cell = 0; cell < plan.cells; cell++) {
    const [a, b] = [toPrimitive(conserved, cell), toPrimitive(averages, cell)];
    norms.forEach((norm, v) => {
      // An exact vacuum has no velocity or pressure to compare with.
      const error = v > 0 && b[0] === 0 ? 0 : Math.abs(a[v] - b[v]);
      norm.l1 += (error * volumes[cell]) / volume;
      norm.l2 += (error * error * volumes[cell]) / volume;
      norm.linf = Math.max(norm.linf, error);
    });
  }
  return Object.fromEntries(names.map((name, v) => [name, { ...norms[v], l2: Math.sqrt(norms[v].l2) }]));
}
