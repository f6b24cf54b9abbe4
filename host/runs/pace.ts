import type { SteadyTarget, Stepping } from '../../solver/problem.ts';
import type { ConvergenceMemory, Progress } from '../../solver/solution.ts';
import type { RunStatus } from '../../protocol/routes.ts';

const WINDOW_SECONDS = 10;

/** About what Newton's method spends on a decade of the residual. */
const WORK_PER_DECADE = 30;
/** A run that has met its tolerance may still have to settle. */
const LEAST_DECADES_LEFT = 0.2;

/** The pace of an explicit run's last half. Its first decades come cheaply, and say nothing of the rest. */
function stepsPerDecade({ spells = [] }: ConvergenceMemory, window: number): number {
  const [first, last] = [spells.at(0), spells.at(-1)];
  const decades = first && last ? Math.log10(first.highestResidual / last.highestResidual) : 0;
  return first && last && decades > 0
    ? Math.max((last.lastStep - first.lastStep) / decades, 2 * window)
    : Infinity;
}

/** The effort so far, against that and an estimate of what the decades that are left will take. */
function steadyFraction(
  { tolerance, window }: SteadyTarget,
  { steps, convergence, newton }: Progress,
): number {
  if (!convergence) return 0;
  const drop = Math.min(convergence.lowestResidual / (convergence.startResidual ?? 0) || 1, 1);
  const decadesLeft = Math.max(Math.log10(drop / tolerance), LEAST_DECADES_LEFT);
  const [spent, perDecade] = newton
    ? [newton.work, WORK_PER_DECADE]
    : [steps, stepsPerDecade(convergence, window)];
  return spent / (spent + decadesLeft * perDecade);
}

/** By whichever end is nearest: the end time, the last step, or the steady state. */
export function fractionDone({ end, maxSteps, steady }: Stepping, progress: Progress): number {
  const settling = steady ? steadyFraction(steady, progress) : 0;
  return Math.min(1, Math.max(progress.time / end || 0, progress.steps / maxSteps || 0, settling));
}

interface Mark {
  /** Wall time spent running, without pauses. */
  seconds: number;
  solveSeconds: number;
  stages: number;
  fraction: number;
}

/** Speed and time left, from the last few seconds. */
export class Pace {
  private readonly marks: Mark[] = [];

  constructor(private readonly cells: number) {}

  measure(now: Mark): Pick<RunStatus, 'secondsLeft' | 'nsPerCellStage'> {
    if (now.stages !== this.marks.at(-1)?.stages) this.marks.push(now);
    while (this.marks.length > 2 && now.seconds - this.marks[1].seconds > WINDOW_SECONDS) this.marks.shift();
    const [then] = this.marks;
    if (now.stages === then.stages) return {};
    const gained = now.fraction - then.fraction;
    return {
      nsPerCellStage:
        (1e9 * (now.solveSeconds - then.solveSeconds)) / (this.cells * (now.stages - then.stages)),
      secondsLeft: gained > 0 ? ((1 - now.fraction) * (now.seconds - then.seconds)) / gained : undefined,
    };
  }
}
