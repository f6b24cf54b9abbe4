import { hasSources, hasTransverseJumps, smoothsShocks } from '../context/variant.ts';
import type { Holding } from '../solution.ts';
import { ROUND_OFF } from './convergence.ts';
import { solveLinear } from './gmres.ts';
import type { Residual } from './residual.ts';

/** Past this CFL number a step is nearly Newton's, and a free σ would only flicker. */
export const NEWTON_CFL = 500;
const MOST_HALVINGS = 4;
/** A step may leave this much more of its equation than it began with. */
const ALLOWED_GROWTH = 1.2;
/** The share by which the detector must fall below a held σ before that follows. With none, σ would creep down for ever. */
const SLACK: Record<Holding, number> = { free: 0, easing: 0, falling: 0.3, frozen: 0.75 };
/**
 * The share of the way to its fresh value that an eased σ goes in a step; it falls sooner, since a shock needs that.
 * After a long step the H-correction's jumps are eased too, or they and the shock would chase each other.
 */
const EASING = { rise: 0.2, fall: 0.6, jumps: 0.3 };

export interface StepReport {
  /** The share of the step that was taken; 0 if it was rejected. */
  length: number;
  /** The largest relative change of density or pressure that any cell asked for. */
  asked: number;
  /** The share of its right side that the linear solve left. */
  left: number;
}

/** Damped Newton steps on one mesh. Between them the current state's residual is in the arena. */
export class Newton {
  /** The RMS of the weighted residual. */
  norm = 0;
  /** Residuals evaluated so far. */
  evaluations = 0;
  /** What the boundary conditions are taken at. */
  time = 0;
  private current: number;
  private spare: number;
  private lastCfl = 0;

  constructor(readonly residual: Residual) {
    ({ state: this.current, next: this.spare } = residual.discretisation.map.settings);
  }

  get state(): Float64Array {
    return this.residual.stateAt(this.current);
  }

  /** The values that the residual holds fixed, as views into the arena. With the state they decide all that follows. */
  get held(): Record<string, Float64Array> {
    const { plan, map, arena } = this.residual.discretisation;
    const { variant, settings, paddedCells } = map;
    const { sigma, cwenoShare, transverseJump, fadedWeight, smoothing } = settings;
    const arrays = {
      sigma,
      cwenoShare,
      ...(hasTransverseJumps(variant) && { transverseJump }),
      ...(smoothsShocks(variant) && { smoothing }),
      ...(variant.gauss && { fadedWeight }),
    };
    return Object.fromEntries(
      Object.entries(arrays).flatMap(([name, address]) =>
        ['I', 'J']
          .slice(0, variant.dimensions)
          .map((axis, k) => [name + axis, arena.doublesAt(address + 8 * k * paddedCells, plan.cells)]),
      ),
    );
  }

  /** Takes up a state that has been put in place from outside. With `held` it goes on exactly where that was saved. */
  begin(isFirstOrder: boolean, held?: Record<string, Float64Array>): void {
    const { residual } = this;
    const { plan, arena } = residual.discretisation;
    const { reconstruction } = plan.problem.scheme;
    residual.activate();
    residual.pad(this.current);
    arena.set({
      leastSigma: Number(reconstruction === 'cls' && !isFirstOrder),
      mostSigma: Number(reconstruction !== 'cweno' && !isFirstOrder),
      mostCwenoShare: Number(!isFirstOrder),
    });
    this.hold('free');
    // An earlier release held fewer arrays.
    for (const [name, values] of Object.entries(this.held)) if (held?.[name]) values.set(held[name]);
    this.restart();
  }

  /** Brings the held values up to date, and the residual with them. `isStale` says that it is not the state's in any case. */
  refresh(holding: Holding, isStale = false): void {
    if (this.hold(holding) > 0) return this.restart();
    if (isStale) this.evaluate(this.current);
    this.keepResidual();
  }

  alterHeld(alter: (residual: Residual) => void): void {
    alter(this.residual);
    this.restart();
  }

  /** With `holdsClosure` a turbulence model's closure stays as it is, but for μt, and the residual is stale afterwards. */
  step(cfl: number, holdsClosure = false): StepReport {
    const { residual } = this;
    const { plan, map, arena } = residual.discretisation;
    this.lastCfl = cfl;
    if (this.norm <= ROUND_OFF) return { length: 1, asked: 0, left: 0 };
    const total = this.norm * Math.sqrt(plan.cells);
    arena.set({ inverseCfl: 1 / cfl, holdsClosure: Number(holdsClosure) });
    residual.overLines('linearise');
    if (hasSources(map.variant)) residual.overCells('lineariseSources');
    residual.overLines('factoriseLines');
    const { coefficients, left } = solveLinear(residual, total, () =>
      this.evaluate(this.spare, holdsClosure),
    );
    arena.doubles.set(coefficients, map.settings.coefficients / 8);
    arena.set({ basisSize: coefficients.length });
    residual.overCells('assembleStep');
    const asked = residual.fold(residual.partial.newton, true);
    for (let length = 1; length >= 2 ** -MOST_HALVINGS && left < 1; length /= 2) {
      arena.set({ stepLength: length });
      residual.overCells('takeStep');
      if (residual.fold(residual.partial.faults) > 0) continue;
      this.evaluate(this.spare, holdsClosure);
      residual.overCells('judgeStep');
      if (!(Math.sqrt(residual.fold(residual.partial.newton)) < ALLOWED_GROWTH * total)) continue;
      [this.current, this.spare] = [this.spare, this.current];
      return { length, asked, left };
    }
    return { length: 0, asked, left };
  }

  /** Returns in how many cells the held values may have changed. */
  private hold(holding: Holding): number {
    const { residual } = this;
    residual.discretisation.arena.set({
      state: this.current,
      stepStart: this.current,
      next: this.spare,
      frozen: Number(holding === 'frozen'),
      sigmaSlack: SLACK[holding],
      sigmaRise: holding === 'easing' ? EASING.rise : 1,
      sigmaFall: holding === 'easing' ? EASING.fall : 1,
      jumpEasing: holding === 'easing' && this.lastCfl > NEWTON_CFL ? EASING.jumps : 1,
    });
    residual.setUnits(this.current);
    residual.overLines('sense');
    residual.overCells('hold');
    return residual.fold(residual.partial.newton);
  }

  private restart(): void {
    this.residual.overLines('factoriseHeld');
    this.evaluate(this.current);
    this.keepResidual();
  }

  private evaluate(state: number, holdsClosure = false): void {
    this.residual.evaluate(state, this.time, holdsClosure);
    this.evaluations++;
  }

  private keepResidual(): void {
    const { residual } = this;
    residual.overCells('keepResidual');
    this.norm = Math.sqrt(residual.fold(residual.partial.newton) / residual.discretisation.plan.cells);
  }
}
