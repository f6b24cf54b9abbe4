import type { Residual } from './residual.ts';

/** Cells whose residual is above this share of the largest are the ones that will not settle. */
const WORST_SHARE = 0.3;
/** What one flattening leaves of a cell's σ, and of CWENO's coefficients. */
const [SIGMA_LEFT, CWENO_LEFT] = [0.5, 0.7];

/**
 * CWENO's weights can leave a few cells of a shock with no steady state at all. This draws those cells, and those
 * beside them, toward first order. Smooth flow is left alone, so a truly unsteady one is not damped in silence.
 */
export function flattenWorstCells(residual: Residual): void {
  const { plan, map, arena } = residual.discretisation;
  const { settings, paddedCells, variant } = map;
  const slots = variant.dimensions * paddedCells;
  residual.measure();
  const squares = arena.doublesAt(settings.imbalance, plan.cells);
  const least = WORST_SHARE ** 2 * squares[residual.worstCell()];
  const [sigma, share] = [settings.sigma, settings.cwenoShare].map((array) => arena.doublesAt(array, slots));
  const [behind, ahead] = [settings.behind, settings.ahead].map((array) => arena.intsAt(array, slots));
  for (let cell = 0; cell < plan.cells; cell++) {
    let nearby = squares[cell];
    for (let slot = cell; slot < slots; slot += paddedCells)
      nearby = Math.max(nearby, squares[behind[slot]], squares[ahead[slot]]);
    if (nearby < least) continue;
    // Along the shock it would only thicken a boundary layer, and so move the shock's foot.
    const [acrossShock] = [cell, cell + paddedCells]
      .filter((slot) => slot < slots && sigma[slot] < 1)
      .sort((a, b) => share[a] - share[b]);
    if (acrossShock === undefined) continue;
    sigma[acrossShock] *= SIGMA_LEFT;
    share[acrossShock] *= CWENO_LEFT;
  }
}
