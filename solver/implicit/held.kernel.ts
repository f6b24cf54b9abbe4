// What the residual holds fixed during a Newton step: switches that would never settle if they were left live.
import { clamp, dot, times } from '../../common/algebra.kernel.ts';
import { gather, load, loop, scatter, store } from '../codegen/program.ts';
import { cellRate, cellUnits, lookAcross } from '../sweep/cells.kernel.ts';
import { reduceGroups, type Group } from '../context/groups.kernel.ts';
import type { Context } from '../context/context.kernel.ts';
import { fillGhosts } from '../sweep/ends.kernel.ts';
import { storeElimination } from '../sweep/factors.kernel.ts';
import type { Lines } from '../context/lines.kernel.ts';
import { detect } from '../sweep/reconstruct.kernel.ts';
import { marchedPoint } from '../sweep/slow-sound.kernel.ts';
import { gatherCells } from '../sweep/sweep.kernel.ts';
import { hasTransverseJumps, smoothsShocks } from '../context/variant.ts';
import { cellVector } from '../context/newton-layout.kernel.ts';
import { smoothingSpeed } from '../sweep/shock-smoothing.kernel.ts';
import { wallEndShare } from '../sweep/wall-end.kernel.ts';

/** The detector's present opinion. A cell takes the least σ of itself and its two neighbours, so a shock may shift. */
export function sense(lines: Lines): void {
  const { settings, sizes } = lines.context;
  gatherCells(lines);
  fillGhosts(lines);
  detect(lines);
  loop(0, lines.length, (k) => {
    const least = Math.min(...[-1, 0, 1].map((cell) => lines.cellValue(k + cell, sizes.cell.sigma)));
    scatter(
      1,
      [clamp(least, settings.leastSigma, settings.mostSigma)],
      settings.freshSigma,
      lines.slotIndices(k),
    );
  });
}

/** 1/(1 + ln⁴ of the ratio of pressure across the cell): strong shocks are flattened toward first order. */
function cwenoShare({ law, settings }: Context, group: Group, direction: number): number {
  if (!law.gas) return settings.mostCwenoShare;
  const [behind, ahead] = group.neighbours(direction).map(law.point);
  return settings.mostCwenoShare / (1 + Math.log(ahead[3] / behind[3]) ** 4);
}

/** Below this, a cell is CWENO's alone. */
const NO_SIGMA = 1e-6;
/** A σ that rises toward 1 would never get there, and its cell would stay troubled. */
const NEARLY_ONE = 0.9;

/** σ spans decades, so it goes its share of the way in the logarithm. */
function easedSigma({ settings }: Context, held: number, fresh: number): number {
  const share = fresh > held ? settings.sigmaRise : settings.sigmaFall;
  const [from, to] = [held, fresh].map((sigma) => Math.max(sigma, NO_SIGMA));
  const eased = from * Math.exp(share * Math.log(to / from));
  return share >= 1 || eased <= NO_SIGMA || (fresh >= 1 && eased > NEARLY_ONE) ? fresh : eased;
}

function storeScales(context: Context, group: Group, state: number[]): void {
  const { variant, law, settings } = context;
  const point = marchedPoint(context, state);
  const units = cellUnits(context, state);
  const flow = cellRate(context, group, state) * group.value(settings.volume);
  cellVector(context, group, settings.units).set(units);
  cellVector(context, group, settings.weights).set(units.map((unit) => (flow > 0 ? 1 / (unit * flow) : 0)));
  if (variant.timeAccurate) return store(group.valueAddress(settings.inertia), group.value(settings.volume));
  // As for a square cell of the same volume: by its own thickness, a wall cell would hardly move.
  const velocity = law.gas ? point.slice(1, 3) : [settings.velocityX, settings.velocityY];
  const speed = Math.sqrt(dot(velocity, velocity)) + (law.gas ? point[4] : 0);
  const girth = variant.axisymmetric ? (2 * Math.PI) / group.value(settings.inverseRadius) : 1;
  const side = variant.dimensions === 2 ? Math.sqrt(group.value(settings.volume) * girth) : 1;
  store(group.valueAddress(settings.inertia), 2 * speed * side);
}

/**
 * Scales the equations, and brings the held values up to date. With `sigmaSlack`, σ only falls, and only where the
 * fresh one is below it by that share. Once `frozen`, the other values change in those cells alone. Counts the cells
 * in which anything may have changed.
 */
export function hold(context: Context, task: number): void {
  const { variant, law, settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.newton, 1], (group, [changes]) => {
    const state = group.state(settings.state);
    storeScales(context, group, state);
    const wallEnds = times(variant.dimensions, (direction) => wallEndShare(context, group, direction));
    const moves = times(variant.dimensions, (direction) => {
      const address = group.valueAddress(settings.sigma, direction);
      const most = Math.max(wallEnds[direction], settings.leastSigma);
      const [held, fresh] = [load(address), Math.min(group.value(settings.freshSigma, direction), most)];
      const follows = settings.sigmaSlack <= 0 || fresh < (1 - settings.sigmaSlack) * held;
      // Lanes past the last cell have no volume, and must not count as troubled.
      const isMoved = follows && group.value(settings.volume) > 0;
      store(address, isMoved ? easedSigma(context, held, fresh) : held);
      return isMoved;
    });
    const isDue = moves.reduce((any, one) => any || one, settings.frozen <= 0);
    const keep = (address: number, value: number): void => store(address, isDue ? value : load(address));
    for (let direction = 0; direction < variant.dimensions; direction++) {
      const address = group.valueAddress(settings.cwenoShare, direction);
      const share = cwenoShare(context, group, direction) * wallEnds[direction];
      keep(address, Math.min(share, settings.frozen > 0 ? load(address) : 1));
      if (smoothsShocks(variant))
        keep(group.valueAddress(settings.smoothing, direction), smoothingSpeed(context, group, direction));
    }
    lookAcross(context, group, law.point(state), (address, fresh) => {
      const eased = load(address) + settings.jumpEasing * (fresh - load(address));
      keep(address, settings.jumpEasing < 1 ? eased : fresh);
    });
    return [changes + (isDue ? 1 : 0)];
  });
}

/** Copies the held values to where the sweeps read them in order, and factorises the reconstruction with them. */
export function factoriseHeld(lines: Lines): void {
  const { variant, settings, storeVectors } = lines.context;
  storeElimination(lines, (k) => {
    const at = (array: number): number => gather(1, array, lines.slotIndices(k))[0];
    const sigma = at(settings.sigma);
    storeVectors(lines.heldAddress(k), 0, [
      sigma,
      ...(hasTransverseJumps(variant) ? [at(settings.transverseJump)] : []),
      ...(smoothsShocks(variant) ? [at(settings.smoothing)] : []),
    ]);
    return { sigma, cwenoShare: at(settings.cwenoShare) };
  });
}
