// How the implicit solver steers: its CFL number, and when a stage of its start is over.
// The same rules serve every case. docs/method.md gives their reasons.
import type { NewtonProgress, NewtonStage } from '../solution.ts';
import { ROUND_OFF } from './convergence.ts';
import { CHANGE, reviewHolding, type Answer, type HoldingMeasure } from './holding.ts';
import type { StepReport } from './newton.ts';

export const CFL = { first: 1, onFinerMesh: 10, least: 1e-3, lagging: 100, warmest: 1e4, most: 1e8 };
/** The drop of the residual that ends a stage. */
const STAGE_DROP = { firstOrder: 1e-2, coarse: 1e-3 };
/** The residual and the steps that end SST's lagging, and its production by vorticity. */
const LAGGING = { residual: 3e-5, steps: 45 };
const FORMING = { residual: 1e-3, steps: 20 };
/** A residual makes progress by falling to this share. */
const PROGRESS = 0.7;
/** Steps without progress after which each kind of stage is given up. */
const PATIENCE = { coarse: 30, firstOrder: 100 };
/** A shock that travels leaves the residual level. A first-order stage waits for it, but not for ever. */
const LONGEST_STAGE = 500;
/** A residual is a relative change of the state, so one of this size is no flow at all. */
const BLOWN_UP = 1e3;

/** `retreat` goes back to first order. */
export type Measure = HoldingMeasure | 'next-stage' | 'retreat';

export function newStage(residual: number): NewtonStage {
  return { steps: 0, first: residual, mark: residual, markStep: 0, heldStep: 0, releases: 0 };
}

function nextCfl(cfl: number, { length, asked, left }: StepReport): number {
  if (length < 0.1) return 0.3 * cfl;
  if (length < 0.5) return 0.5 * cfl;
  if (asked > 1 || left > 0.5) return 0.7 * cfl;
  return length === 1 && asked <= 0.5 ? Math.min(2 * cfl, CFL.most) : cfl;
}

function isStageOver({ stage, firstOrder }: NewtonProgress, residual: number): boolean {
  const kind = firstOrder ? 'firstOrder' : 'coarse';
  return (
    residual <= Math.max(STAGE_DROP[kind] * stage.first, ROUND_OFF) ||
    stage.steps - stage.markStep >= PATIENCE[kind] ||
    stage.steps >= LONGEST_STAGE
  );
}

/** Notes a step that has left the given residual, and says what must be done before the next. */
export function review(
  memory: NewtonProgress,
  residual: number,
  report: StepReport,
  answers: Answer[],
): Measure {
  const { stage, firstOrder, level } = memory;
  memory.cfl = nextCfl(memory.cfl, report);
  stage.steps++;
  if (residual < PROGRESS * stage.mark) [stage.mark, stage.markStep] = [residual, stage.steps];
  if (firstOrder && report.asked >= CHANGE.swept) stage.markStep = stage.steps;
  if (memory.cfl < CFL.least || residual > BLOWN_UP * Math.max(stage.first, 1)) return 'retreat';
  if ((firstOrder || level > 0) && isStageOver(memory, residual)) return 'next-stage';
  return firstOrder ? 'go-on' : reviewHolding(memory, residual, report, answers);
}

/** While it is, SST's production and blending are held fixed inside a step. Lagged steps can circle for ever, so not for long. */
export const isFarFromSteady = ({ stage }: NewtonProgress, residual: number): boolean =>
  residual > LAGGING.residual && stage.steps < LAGGING.steps;

/** Whether SST's strain may now make turbulence. In a flow that is still forming, it finds a false state ahead of a nose. */
export const hasFormed = ({ level, firstOrder, stage }: NewtonProgress, residual: number): boolean =>
  level === 0 && !firstOrder && (residual < FORMING.residual || stage.steps >= FORMING.steps);

/** For a start from another run, whose residual is this share of the free stream's. */
export const warmCfl = (share: number): number => Math.min(Math.max(1 / share, CFL.onFinerMesh), CFL.warmest);
