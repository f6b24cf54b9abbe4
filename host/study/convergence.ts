/** A quantity as computed on one grid. */
export interface GridValue {
  spacing: number;
  value: number;
}

/** The order of an error, which tends to zero, between a coarse and a fine grid. */
export function errorOrder(coarse: GridValue, fine: GridValue): number | undefined {
  const order = Math.log(coarse.value / fine.value) / Math.log(coarse.spacing / fine.spacing);
  return Number.isFinite(order) ? order : undefined;
}

const LOWEST_ORDER = 0.01;
const HIGHEST_ORDER = 20;
/** Differences below this share of a value are rounding. */
const NOISE = 1e-13;

/**
 * Fits f = limit + C·h^order through three grids, whose ratios may differ. There is no fit unless the values
 * approach a limit from one side.
 */
export function richardson(
  coarse: GridValue,
  middle: GridValue,
  fine: GridValue,
): { order: number; limit: number } | undefined {
  const lastChange = fine.value - middle.value;
  if (Math.abs(lastChange) <= NOISE * Math.abs(fine.value)) return undefined;
  const observed = (middle.value - coarse.value) / lastChange;

  const power = (grid: GridValue, order: number): number => (grid.spacing / fine.spacing) ** order;
  // The ratio of successive changes that an order would give. It grows with the order.
  const expected = (order: number): number =>
    (power(coarse, order) - power(middle, order)) / (power(middle, order) - 1);
  let [low, high] = [LOWEST_ORDER, HIGHEST_ORDER];
  if (!(expected(low) < observed && observed < expected(high))) return undefined;
  while (high - low > 1e-13) {
    const order = (low + high) / 2;
    if (expected(order) < observed) low = order;
    else high = order;
  }
  return { order: low, limit: fine.value + lastChange / (power(middle, low) - 1) };
}
