// How firmly the implicit solver holds σ, and how it makes sure that the answer owes nothing to the way there.
// σ is eased toward the detector until the answers stay, and only then frozen. If they move afterwards, it is
// taken afresh. docs/method.md gives the reasons.
import type { NewtonProgress } from '../solution.ts';
import { NEWTON_CFL, type StepReport } from './newton.ts';

/** The drop of the residual that ends each way of holding σ. */
const HOLDING_DROP = { free: 1e-3, easing: 1e-5, falling: 1e-5 };
/** Steps without progress after which each is given up. */
const PATIENCE = { free: 5, falling: 5, frozen: 3 };
/** The relative changes at which a cell counts as swept by a shock, and as at rest. */
export const CHANGE = { swept: 0.3, atRest: 0.01 };
/** Answers stay if they hardly move in a few steps, or flutter without a trend over many. */
const WINDOW = { quiet: 3, fluttering: 12 };
/**
 * In units of an answer's tolerance: how far one that stays may drift, swing just before it went quiet, and
 * flutter; and how far a step with σ frozen may overshoot.
 */
const LEEWAY = { drift: 0.4, beforeQuiet: 2, flutter: 4, overshoot: 6 };
/** Longer steps than this would only overshoot while σ still moves. */
const EASING_CFL = 1e4;
/**
 * Long steps are drawn to states that are nearly steady, such as a shock on the edge of a cell, which the flow itself
 * would pass. So after this many, with each hard one counted thrice, short steps are taken again, up to three times.
 */
const SLOWING = { after: 30, hardStep: 3, cfl: 100, most: 3 };
/** A linear solve that leaves this share of its right side was hard. */
const HARD_SOLVE = 0.3;
/** A CFL number that has stayed low for this many steps will not rise. */
const LONGEST_WAIT = 50;
/** Answers that have left their eased values this often will not stay. */
const MOST_RETAKES = 6;

/** What a user takes from a run, and how far each may be from its value with σ alive. */
export interface Answer {
  value: number;
  tolerance: number;
}

/** `retake` lets σ follow the detector again. `flatten` damps the cells that will not settle. */
export type HoldingMeasure = 'go-on' | 'retake' | 'flatten';

const meansOf = (rows: number[][]): number[] =>
  rows[0].map((_, k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length);

const agree = (a: number[], b: number[], answers: Answer[], share = 1): boolean =>
  answers.every(({ tolerance }, k) => Math.abs(a[k] - b[k]) <= share * tolerance);

const swingWithin = (rows: number[][], answers: Answer[], share: number): boolean =>
  rows.every((a) => rows.every((b) => agree(a, b, answers, share)));

/** The values at which the answers have come to stay, if they have. */
function stayedValues({ stage, cfl }: NewtonProgress, answers: Answer[]): number[] | undefined {
  const { recent = [] } = stage;
  // Short steps move nothing, however far the flow has still to go.
  if (recent.length < WINDOW.quiet || (cfl <= NEWTON_CFL && stage.steps - stage.heldStep < LONGEST_WAIT))
    return undefined;
  const isQuiet =
    swingWithin(recent.slice(-WINDOW.quiet), answers, LEEWAY.drift) &&
    swingWithin(recent.slice(-2 * WINDOW.quiet), answers, LEEWAY.beforeQuiet);
  if (isQuiet) return recent.at(-1);
  if (recent.length < WINDOW.fluttering) return undefined;
  const half = WINDOW.fluttering / 2;
  const [earlier, later] = [recent.slice(0, half), recent.slice(half)].map(meansOf);
  return agree(earlier, later, answers, LEEWAY.drift) && swingWithin(recent, answers, LEEWAY.flutter)
    ? meansOf(recent)
    : undefined;
}

function change(memory: NewtonProgress, holding: NewtonProgress['holding']): void {
  memory.holding = holding;
  memory.stage.heldStep = memory.stage.steps;
}

function isStuck({ stage }: NewtonProgress, holding: keyof typeof PATIENCE): boolean {
  return stage.steps - Math.max(stage.markStep, stage.heldStep) >= PATIENCE[holding];
}

const hasDropped = (
  { stage }: NewtonProgress,
  residual: number,
  holding: keyof typeof HOLDING_DROP,
): boolean => residual <= HOLDING_DROP[holding] * stage.first;

function slowDownIfCircling(memory: NewtonProgress, { length, left }: StepReport): void {
  const { stage } = memory;
  const { longSteps = 0, slowdowns = 0 } = stage;
  memory.cfl = Math.min(memory.cfl, EASING_CFL);
  if (memory.cfl <= NEWTON_CFL) return;
  stage.longSteps = longSteps + (length < 1 || left > HARD_SOLVE ? SLOWING.hardStep : 1);
  if (stage.longSteps <= SLOWING.after || slowdowns >= SLOWING.most) return;
  Object.assign(stage, { longSteps: 0, slowdowns: slowdowns + 1, recent: [] });
  Object.assign(memory, { cfl: SLOWING.cfl, best: null });
  change(memory, 'free');
}

function reviewEasing(memory: NewtonProgress, residual: number, report: StepReport, answers: Answer[]): void {
  const { stage } = memory;
  const values = answers.map(({ value }) => value);
  if (report.length > 0) stage.recent = [...(stage.recent ?? []), values].slice(-WINDOW.fluttering);
  const stayed = hasDropped(memory, residual, 'easing') ? values : stayedValues(memory, answers);
  if (!stayed) return slowDownIfCircling(memory, report);
  Object.assign(stage, { eased: stayed, recent: [], mark: residual, markStep: stage.steps });
  change(memory, 'frozen');
}

function hasStrayed(
  { stage, level }: NewtonProgress,
  { length, asked }: StepReport,
  answers: Answer[],
): boolean {
  if (level > 0) return false;
  const share = length < 1 || asked >= CHANGE.atRest ? LEEWAY.overshoot : 1;
  const values = answers.map(({ value }) => value);
  // A run of an earlier release froze σ without easing it.
  return !stage.eased || !agree(stage.eased, values, answers, share);
}

/** `answers` are those of the state that the step has reached. A coarse start has none: it need only be near. */
export function reviewHolding(
  memory: NewtonProgress,
  residual: number,
  report: StepReport,
  answers: Answer[],
): HoldingMeasure {
  const { stage, holding, level } = memory;
  if (holding === 'free') {
    if (isStuck(memory, holding) || hasDropped(memory, residual, holding) || memory.cfl > NEWTON_CFL)
      change(memory, level > 0 ? 'falling' : 'easing');
  } else if (holding === 'falling') {
    if (isStuck(memory, holding) || hasDropped(memory, residual, holding)) change(memory, 'frozen');
  } else if (holding === 'easing') {
    reviewEasing(memory, residual, report, answers);
  } else if (hasStrayed(memory, report, answers)) {
    stage.releases++;
    change(memory, 'easing');
    return 'retake';
  } else if (isStuck(memory, holding)) {
    stage.heldStep = stage.steps;
    if (report.asked < CHANGE.swept) return 'flatten';
  }
  return 'go-on';
}

/** Whether the answers have moved every time that σ was frozen. */
export const willNotStay = ({ stage }: NewtonProgress): boolean => stage.releases > MOST_RETAKES;
