import { errorOrder, richardson, type GridValue } from './convergence.ts';
import type { Member } from './folder.ts';

export type Quantities = Record<string, number>;

/** A member's place in a series of grids. */
interface Rung {
  /** Into the study's members. */
  index: number;
  /** Cell size, as a multiple of the finest in the series. */
  spacing: number;
}

/** The members that differ in one key alone, by their indices. */
function seriesAlong(members: Member[], key: number): number[][] {
  const series = new Map<string, number[]>();
  members.forEach(({ values, grid }, index) => {
    const others = JSON.stringify(values.toSpliced(key, 1));
    if (grid) series.set(others, [...(series.get(others) ?? []), index]);
  });
  return [...series.values()];
}

/** Coarsest first; none unless every grid has another size. Only the directions that are refined count. */
function ladder(members: Member[], series: number[]): Rung[] {
  const grids = series.flatMap((index) => members[index].grid ?? []);
  if (grids.length < 2 || new Set(grids.map(({ cells }) => cells)).size < grids.length) return [];
  const directions = grids[0].along.filter((count, way) =>
    grids.some(({ along }) => along[way] !== count),
  ).length;
  const most = Math.max(...grids.map(({ cells }) => cells));
  return series
    .map((index, place) => ({ index, spacing: (most / grids[place].cells) ** (1 / Math.max(directions, 1)) }))
    .sort((a, b) => b.spacing - a.spacing);
}

/** The series of grids along the first varied key that changes the number of cells. None: not a grid study. */
export function gridLadders(members: Member[]): Rung[][] {
  for (const key of members[0]?.values.keys() ?? []) {
    const ladders = seriesAlong(members, key)
      .map((series) => ladder(members, series))
      .filter((rungs) => rungs.length > 0);
    if (ladders.length > 0) return ladders;
  }
  return [];
}

/**
 * For each member: `spacing`, and for each quantity Q, `Q.order` and `Q.extrapolated` from its own grid and the
 * coarser ones next to it. An error's order takes two grids; all else takes three.
 */
export function refinementColumns(ladders: Rung[][], quantities: Quantities[]): Partial<Quantities>[] {
  const columns = quantities.map((): Partial<Quantities> => ({}));
  for (const rungs of ladders) {
    const coarser = new Map<string, GridValue[]>();
    for (const { index, spacing } of rungs) {
      columns[index].spacing = spacing;
      for (const [name, value] of Object.entries(quantities[index])) {
        const known = [{ spacing, value }, ...(coarser.get(name) ?? [])];
        coarser.set(name, known);
        const [fine, middle, coarse] = known;
        const fit = coarse && richardson(coarse, middle, fine);
        columns[index][`${name}.order`] = name.startsWith('errors.')
          ? middle && errorOrder(middle, fine)
          : fit?.order;
        columns[index][`${name}.extrapolated`] = fit?.limit;
      }
    }
  }
  return columns;
}
