// Groups lines into bundles, a lane each, and gives every bundle its tables' addresses.
import { colourLines } from '../grid/colours.ts';
import type { Line } from '../grid/lines.ts';
import { lineBlocks } from '../context/newton-layout.kernel.ts';
import {
  BUNDLE,
  END,
  FACE,
  GHOSTS,
  LOOK_AHEAD,
  sizesOf,
  SPACING,
  UNIFORM_ROWS,
} from '../context/layout.kernel.ts';
import { isCompact, type Variant } from '../context/variant.ts';
import { BOUNDARY_KINDS } from '../boundaries/kinds.ts';
import type { AddressSpace } from './arena.ts';
import type { SolverPlan } from './plan.ts';

export type Descriptor = Record<(typeof BUNDLE.names)[number], number>;

export interface Bundle {
  /** At most one per lane. Spare lanes repeat the last. */
  lines: Line[];
  descriptor: Descriptor;
  /** Newton's method solves the lines of one colour at a time. Otherwise all are of colour 0. */
  colour: number;
}

/** Widths are tabulated from the first ghost to the last cell that a span from the last ghost reaches. */
export const SPACING_MARGIN = GHOSTS + 6;

type Closure = Pick<
  Descriptor,
  'length' | 'closed' | 'damping' | `${'kind' | 'valuePenalty' | 'slopePenalty'}${0 | 1}`
>;

function closureOf({ bindings, variant }: SolverPlan, { length, ends }: Line): Closure {
  const [start, end] = [0, 1].map((index) => {
    if (!ends) return { kind: 0, value: 0, slope: 0 };
    const { kind, penalty } = bindings[ends[index].condition];
    const onSlope = BOUNDARY_KINDS[kind].closure === 'slope';
    return {
      kind: variant.boundaries.indexOf(kind),
      value: onSlope ? 0 : penalty,
      slope: onSlope ? penalty : 0,
    };
  });
  // So short a line has fewer conditions than unknowns; damping picks the flattest solution.
  const conditions = length + [start, end].filter(({ value, slope }) => value + slope > 0).length;
  return {
    length,
    closed: ends ? 0 : 1,
    damping: ends && conditions < variant.order ? 1 : 0,
    kind0: start.kind,
    kind1: end.kind,
    valuePenalty0: start.value,
    valuePenalty1: end.value,
    slopePenalty0: start.slope,
    slopePenalty1: end.slope,
  };
}

/** The widths that the reconstruction counts with, on a line that `plan.walk` has just walked. */
export function countedWidths(plan: SolverPlan, line: Line): Float64Array {
  return plan.uneven.has(line)
    ? plan.walk.width.slice(0, line.length)
    : new Float64Array(line.length).fill(1);
}

function survey(plan: SolverPlan, line: Line): { widths: Float64Array; sameFaces: boolean } {
  const { faceX, faceY } = plan.walk.along(line);
  let sameFaces = !plan.variant.axisymmetric;
  for (let k = 1; k <= line.length && sameFaces; k++)
    sameFaces = faceX[k] === faceX[0] && faceY[k] === faceY[0];
  return { widths: countedWidths(plan, line), sameFaces };
}

const proportional = (a: Float64Array, b: Float64Array): boolean =>
  a.every((value, k) => Math.abs(value * b[0] - b[k] * a[0]) <= 1e-13 * value * b[0]);

function bundleGroup(
  plan: SolverPlan,
  variant: Variant,
  space: AddressSpace,
  group: Line[],
  colour: number,
): Bundle[] {
  const { lanes } = variant;
  const sizes = sizesOf(variant);
  const closure = closureOf(plan, group[0]);
  const { length } = closure;
  const factors = (entries: number): number =>
    space.take(variant.reconstruction === 'cweno' ? 0 : entries * sizes.factor);
  const indexTable = (needed = true): number => space.take(needed ? 4 * lanes * (length + LOOK_AHEAD) : 0);
  const crosses = variant.implicit && variant.dimensions === 2;
  const bundles: Bundle[] = [];
  let previous:
    | { widths: Float64Array[]; tables: Pick<Descriptor, 'spacing' | 'rows' | 'forward' | 'couplings'> }
    | undefined;
  for (let first = 0; first < group.length; first += lanes) {
    const lines = group.slice(first, first + lanes);
    const surveys = lines.map((line) => survey(plan, line));
    const widths = surveys.map((result) => result.widths);
    const known = previous?.widths;
    // With σ held in them, factors are a line's own.
    const shares =
      !variant.implicit && known !== undefined && widths.every((lane, k) => proportional(lane, known[k]));
    if (!previous || !shares) {
      const tables = {
        spacing: space.take(variant.uniform ? 0 : (length + SPACING_MARGIN) * SPACING.size * sizes.vector),
        rows: factors(variant.uniform ? UNIFORM_ROWS * sizes.row : 0),
        forward: factors(length * sizes.forward),
        couplings: factors(isCompact(variant) ? 0 : length * sizes.coupling),
      };
      previous = { widths, tables };
    }
    const faceStride = surveys.every(({ sameFaces }) => sameFaces) ? 0 : FACE.size * sizes.vector;
    const viscousBytes = variant.equations === 'navier-stokes' ? sizes.viscousFace.size * sizes.vector : 0;
    bundles.push({
      lines,
      colour,
      descriptor: {
        ...closure,
        ...previous.tables,
        ownsFactors: shares ? 0 : 1,
        ends: space.take(2 * END.size * sizes.vector),
        cells: indexTable(),
        slots: indexTable(),
        faces: space.take(length * faceStride + FACE.size * sizes.vector),
        faceStride,
        viscousFaces: space.take((length + 1) * viscousBytes),
        inflows: space.take(2 * variant.state.carried * sizes.vector),
        held: space.take(length * sizes.held.size * sizes.vector),
        pulls: factors(variant.implicit ? length * sizes.inverse : 0),
        crossSlots: indexTable(crosses),
        besideBehind: indexTable(crosses),
        besideAhead: indexTable(crosses),
        lineFactors: space.take(
          variant.implicit ? 4 * lanes * length * lineBlocks(variant) * variant.state.count ** 2 : 0,
        ),
      },
    });
  }
  return bundles;
}

/** The bundles depend on the mesh and the lane count alone, so neither do the results on the thread count. */
export function bundleLines(plan: SolverPlan, variant: Variant, space: AddressSpace): Bundle[] {
  const kindOf = (line: Line): string =>
    `${line.entries[0].side[0]} ${Object.values(closureOf(plan, line)).join(' ')}`;
  const colours = variant.implicit ? colourLines(plan, kindOf) : undefined;
  // Pairs that touch come first, so that no pair is parted between two bundles.
  const pairs = [...(colours?.values() ?? [])].flatMap(({ line, touches }) => (touches ? line : []));
  const groups = new Map<string, Line[]>();
  for (const line of new Set([...pairs, ...plan.lines])) {
    const key = `${colours?.get(line)?.colour} ${kindOf(line)}`;
    const group = groups.get(key);
    if (group) group.push(line);
    else groups.set(key, [line]);
  }
  // Each thread's stretch of the list then holds the same share of every group.
  return [...groups.values()]
    .flatMap((group) =>
      bundleGroup(plan, variant, space, group, colours?.get(group[0])?.colour ?? 0).map((bundle, k, all) => ({
        bundle,
        at: (k + 0.5) / all.length,
      })),
    )
    .sort((a, b) => a.at - b.at)
    .map(({ bundle }) => bundle);
}
