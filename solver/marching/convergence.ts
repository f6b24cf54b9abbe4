// The verdict on a steady run. A small residual alone does not show that the flow has settled, so gauges of the
// flow must have come to rest too, and what enters must leave.
import type { SteadyTarget } from '../problem.ts';
import type { ConvergenceMemory, Forces, Spell } from '../solution.ts';

/** A residual that would change the state by less than this share of it changes nothing. */
export const ROUND_OFF = 1e-14;
/** A residual has made progress once it is this far below its lowest value. */
const PROGRESS = { explicit: 0.9, implicit: 0.5 };
/** An explicit run has stalled after this many windows without progress, if they are also two thirds of its steps. */
const STALL_WINDOWS = 10;
/** An implicit one has after the first of these numbers of steps, or the second if the flow is still developing. */
const STALL_STEPS = [60, 300];
/** A force coefficient counts as at least this large, so that 2 % of it is 1e-4. Other gauges, as this share of their peak. */
const LEAST_SIZE = 5e-3;
/** How far a settled gauge may still swing, and how far its mean may drift, as shares of its size. */
const [SWING, DRIFT] = [0.01, 0.002];
/** Newton steps see the whole flow at once: gauges that stand still while the residual falls this much will stay. */
const TELLING_DROP = 1e-2;
/** Before this drop, σ may not have been frozen yet. */
const LEAST_IMPLICIT_DROP = 1e-5;
/** A start from a converged run may have no two decades left to fall. It shows its worth in a few long steps. */
const AT_REST = { drop: 1e-8, steps: 2 };
/** The share of the flow through the boundaries that may be missing from the balance of mass. */
const MASS_IMBALANCE = 1e-3;

export interface SteadyStep {
  steps: number;
  residual: number;
  /** What round-off in the pressure leaves of it. That is much only in a very slow flow. */
  noise: number;
  forces?: Forces;
  /** Mass flow out through the boundaries: the net, and the sum of its sizes. */
  massFlow: { net: number; gross: number };
  /** Other sums that change while the flow develops, such as its kinetic energy and the walls' heat flow. */
  gauges: number[];
  /** The explicit steps that a wave needs to cross the mesh. */
  crossingSteps: number;
}

const [LIFT, DRAG, NET_FLOW, GROSS_FLOW] = [0, 1, 2, 3];

function joined(spells: Spell[]): Spell {
  return spells.reduce((a, b) => ({
    lastStep: b.lastStep,
    steps: a.steps + b.steps,
    highestResidual: Math.max(a.highestResidual, b.highestResidual),
    sums: a.sums.map((sum, k) => sum + b.sums[k]),
    lows: a.lows.map((low, k) => Math.min(low, b.lows[k])),
    highs: a.highs.map((high, k) => Math.max(high, b.highs[k])),
  }));
}

/** Spells lengthen with the run, so a few dozen cover its last half. An implicit run has few steps, and keeps each. */
function withStep(spells: Spell[], step: Spell, isImplicit: boolean): Spell[] {
  if (isImplicit) return [...spells, step].slice(-STALL_STEPS[0]);
  const last = spells.at(-1);
  const all =
    last && last.steps < last.lastStep / 32
      ? [...spells.slice(0, -1), joined([last, step])]
      : [...spells, step];
  return all.filter(({ lastStep }) => lastStep > step.lastStep / 2);
}

const meanOf = (spell: Spell, gauge: number): number => spell.sums[gauge] / spell.steps;
const swingOf = (spell: Spell, gauge: number): number => spell.highs[gauge] - spell.lows[gauge];

/** How each gauge has behaved over some spells, against its size. The net mass flow is judged apart. */
function behaviour(spells: Spell[], sizes: number[]): { swing: number; drift: number }[] {
  const whole = joined(spells);
  const middle = whole.lastStep - whole.steps / 2;
  const cut = Math.min(
    Math.max(
      spells.findIndex(({ lastStep }) => lastStep > middle),
      1,
    ),
    spells.length - 1,
  );
  const [earlier, later] =
    spells.length < 2 ? [whole, whole] : [spells.slice(0, cut), spells.slice(cut)].map(joined);
  return sizes.flatMap((size, gauge) =>
    gauge === NET_FLOW || size === 0
      ? []
      : {
          swing: swingOf(whole, gauge) / size,
          drift: Math.abs(meanOf(later, gauge) - meanOf(earlier, gauge)) / size,
        },
  );
}

function widened(range: [number, number] | null, value: number): [number, number] {
  return range ? [Math.min(range[0], value), Math.max(range[1], value)] : [value, value];
}

/** For how many steps lift and drag have each stayed within a band. The count starts afresh when one leaves it. */
function stepsWithinBand(
  memory: ConvergenceMemory,
  { lift, drag }: Forces,
  band: number,
  steps: number,
): number {
  [memory.liftRange, memory.dragRange] = [widened(memory.liftRange, lift), widened(memory.dragRange, drag)];
  if ([memory.liftRange, memory.dragRange].some(([low, high]) => high - low >= band))
    [memory.windowStart, memory.liftRange, memory.dragRange] = [
      steps,
      widened(null, lift),
      widened(null, drag),
    ];
  return steps - memory.windowStart;
}

/** What is remembered of a run that has the given residual, and has yet to be judged. */
export function firstMemory(startResidual: number, steps: number): ConvergenceMemory {
  return {
    startResidual,
    residual: startResidual,
    peakResidual: 0,
    lowestResidual: 0,
    lowestResidualStep: steps,
    windowStart: steps,
    liftRange: null,
    dragRange: null,
    verdict: null,
  };
}

export const residualDrop = ({ residual = 1, startResidual = 1 }: ConvergenceMemory): number =>
  startResidual > 0 ? residual / startResidual : 0;

/** The least and the largest lift and drag over the later half of the steps that are remembered. */
export function recentForces({
  spells = [],
}: ConvergenceMemory): (Record<'lift' | 'drag', [number, number]> & { steps: number }) | undefined {
  if (spells.length < 2) return undefined;
  const { steps, lows, highs } = joined(spells.slice(Math.ceil(spells.length / 2) - 1));
  return { steps, lift: [lows[LIFT], highs[LIFT]], drag: [lows[DRAG], highs[DRAG]] };
}

/** What is remembered, and concluded, after one more step of a steady run. */
export function judge(target: SteadyTarget, before: ConvergenceMemory, step: SteadyStep): ConvergenceMemory {
  const { steps, residual, forces, massFlow } = step;
  const isImplicit = target.method === 'implicit';
  const gauges = [forces?.lift ?? 0, forces?.drag ?? 0, massFlow.net, massFlow.gross, ...step.gauges];
  const latest = {
    lastStep: steps,
    steps: 1,
    highestResidual: residual,
    sums: gauges,
    lows: gauges,
    highs: gauges,
  };
  const spells = withStep(before.spells ?? [], latest, isImplicit);
  const gaugePeaks = gauges.map((value, k) => Math.max(Math.abs(value), before.gaugePeaks?.[k] ?? 0));
  const memory = {
    ...before,
    residual,
    spells,
    gaugePeaks,
    peakResidual: Math.max(before.peakResidual, residual),
  };
  const sizes = gauges.map((value, k) =>
    Math.max(Math.abs(value), LEAST_SIZE * (k === LIFT || k === DRAG ? 1 : gaugePeaks[k])),
  );

  // While a flow is still starting up, its residual climbs; that is no stall either.
  const climbing =
    residual === memory.peakResidual && PROGRESS[target.method] * residual > memory.lowestResidual;
  if (climbing || residual < PROGRESS[target.method] * memory.lowestResidual)
    [memory.lowestResidual, memory.lowestResidualStep] = [residual, steps];
  const waited = steps - memory.lowestResidualStep;
  const patience = isImplicit ? STALL_STEPS[0] : Math.max(STALL_WINDOWS * target.window, (2 * steps) / 3);
  if (waited > patience) {
    // A steady trend has a drift of half its swing, and a flutter next to none.
    const isDeveloping = behaviour(spells, sizes).some(
      ({ swing, drift }) => drift > Math.max(DRIFT, swing / 3),
    );
    if (!isDeveloping || (isImplicit && waited > STALL_STEPS[1])) memory.verdict = 'stalled';
  }

  const drop = residualDrop(memory);
  const since = isImplicit
    ? spells.findLastIndex(({ highestResidual }) => TELLING_DROP * highestResidual >= residual)
    : 0;
  const evidence = spells.slice(Math.max(since, 0));
  const beganAtRest =
    steps >= AT_REST.steps && memory.peakResidual <= AT_REST.drop * (memory.startResidual ?? 0);
  const isSettled = (): boolean =>
    (isImplicit
      ? (since >= 0 || beganAtRest) && drop <= LEAST_IMPLICIT_DROP
      : steps >= 2 * step.crossingSteps) &&
    Math.abs(meanOf(isImplicit ? latest : joined(evidence), NET_FLOW)) <=
      MASS_IMBALANCE * sizes[GROSS_FLOW] &&
    behaviour(evidence, sizes).every(({ swing, drift }) => swing <= SWING && drift <= DRIFT);
  if (forces && target.forceTolerance !== undefined) {
    const stillFor = stepsWithinBand(memory, forces, target.forceTolerance, steps);
    if (stillFor >= (isImplicit ? evidence.length - 1 : target.window) && isSettled())
      memory.verdict = 'forces-settled';
  }
  const isSmall = drop <= target.tolerance || residual <= step.noise;
  if (residual <= ROUND_OFF || (isSmall && isSettled())) memory.verdict = 'converged';
  return memory;
}
