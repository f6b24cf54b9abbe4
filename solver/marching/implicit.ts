// The implicit steady solver: Newton steps, damped by a pseudo-time step that grows as the flow settles, from a
// start on coarser meshes.
import { cellPlace, describeCell } from '../../meshes/quality/cells.ts';
import { averageField } from '../grid/averages.ts';
import { refineState, sampleState, type KeptNodes } from '../grid/coarsen.ts';
import type { StateField } from '../problem.ts';
import { RunFailure, type NewtonProgress, type Progress } from '../solution.ts';
import { TURBULENCE_MODELS } from '../turbulence/models.ts';
import { seedTurbulence, SOLVED_SLACK } from './turbulence-seed.ts';
import { BestState, copies } from './best-state.ts';
import { ROUND_OFF } from './convergence.ts';
import { flattenWorstCells } from './flatten.ts';
import type { Marcher } from './marcher.ts';
import {
  CFL,
  hasFormed,
  warmCfl,
  isFarFromSteady,
  newStage,
  review,
  type Measure,
} from './newton-control.ts';
import { Newton } from './newton.ts';
import type { Residual } from './residual.ts';
import { restoreMeans } from './sealed.ts';
import { atRest, streamField } from './starting-fields.ts';
import { answersOf } from './steady-step.ts';

const MOST_RETREATS = 2;

/** A mesh, and the nodes of the next finer one that it keeps. */
export interface Level {
  residual: Residual;
  kept?: KeptNodes;
}

export class ImplicitMarcher implements Marcher {
  readonly stableStep = 0;
  private readonly newtons: Newton[];
  private readonly memory: NewtonProgress;
  private readonly best: BestState;

  /** The run's own mesh comes first, and holds the state. `held` is from a checkpoint. */
  constructor(
    private readonly levels: Level[],
    private readonly progress: Progress,
    held?: Record<string, Float64Array>,
  ) {
    this.newtons = levels.map(({ residual }) => new Newton(residual));
    const isNew = !progress.newton;
    this.memory = progress.newton ??= {
      level: 0,
      firstOrder: false,
      cfl: CFL.onFinerMesh,
      holding: 'free',
      work: progress.stages,
      stage: newStage(0),
      coarseStages: [],
      retreats: 0,
      best: null,
    };
    this.best = new BestState(isNew ? undefined : held);
    this.produceBy(this.memory.vorticityProduces ? 'vorticity' : 'strain');
    if (held?.coarse) this.newton.state.set(held.coarse);
    if (isNew || !held) {
      // Without what was held, as after a change of scheme, there is only the run's own state to go on from.
      Object.assign(this.memory, { level: 0, best: null });
      this.beginStage(this.memory.firstOrder, SOLVED_SLACK);
      return;
    }
    this.newton.begin(this.memory.firstOrder, held);
  }

  private get lagsClosure(): boolean {
    const { turbulence } = this.residual.discretisation.map.variant;
    return turbulence !== undefined && TURBULENCE_MODELS[turbulence].lagsClosure;
  }

  private get strainProduces(): boolean {
    return this.residual.discretisation.map.variant.turbulence === 'sst';
  }

  private get newton(): Newton {
    return this.newtons[this.memory.level];
  }

  get residual(): Residual {
    return this.newton.residual;
  }

  get workingState(): Float64Array {
    return this.newton.state;
  }

  get state(): Float64Array {
    for (let level = this.memory.level; level > 0; level--) this.refine(level);
    return this.newtons[0].state;
  }

  /** Starts from the case's initial formulas, on the coarsest mesh and at first order. */
  startCold(): void {
    if (this.newton.norm <= ROUND_OFF) return;
    const { initial, physics } = this.residual.discretisation.plan.problem;
    this.memory.mayStartAtRest = physics.equations !== 'advection';
    this.startFrom(initial);
  }

  private startFrom(field: StateField): void {
    const { memory } = this;
    memory.level = this.levels.length - 1;
    memory.cfl = CFL.first;
    const { plan, shape } = this.residual.discretisation;
    averageField(plan.problem, shape, field, 0, this.newton.state);
    if (this.strainProduces) this.produceBy('vorticity');
    this.beginStage(true);
  }

  /**
   * Goes on from another run's state, with steps as long as its residual allows. Returns the residual that a
   * start from the free stream would have, if there is one.
   */
  startWarm(): number | undefined {
    const { memory, newton, residual } = this;
    const { plan, shape } = residual.discretisation;
    const stream = streamField(plan.problem);
    const own = { state: new Float64Array(newton.state), norm: newton.norm };
    let streamResidual: number | undefined;
    if (stream) {
      averageField(plan.problem, shape, stream, 0, newton.state);
      this.beginStage(false);
      residual.measure();
      streamResidual = residual.steadySums().residual;
      if (own.norm < newton.norm) memory.cfl = warmCfl(own.norm / newton.norm);
      newton.state.set(own.state);
    }
    if (this.strainProduces && !hasFormed(memory, own.norm)) this.produceBy('vorticity');
    this.beginStage(false, SOLVED_SLACK);
    return streamResidual;
  }

  /** Takes the state down to the coarsest mesh, if there is one, and starts there. */
  coarsenStart(): void {
    const { memory, levels, newtons } = this;
    if (levels.length === 1) return;
    for (let level = 1; level < levels.length; level++) {
      const { mesh } = levels[level - 1].residual.discretisation.plan.problem;
      sampleState(mesh, levels[level].kept ?? [], newtons[level - 1].state, newtons[level].state);
    }
    Object.assign(memory, { level: levels.length - 1, cfl: CFL.onFinerMesh, mayStartCold: true });
    this.beginStage(false);
  }

  step(): void {
    const { newton, memory, progress } = this;
    const { keptMeans } = progress;
    const before = newton.evaluations;
    const holdsClosure = this.lagsClosure && isFarFromSteady(memory, newton.norm);
    if (holdsClosure) memory.cfl = Math.min(memory.cfl, CFL.lagging);
    const report = newton.step(memory.cfl, holdsClosure);
    if (report.length === 0) progress.retries++;
    if (keptMeans) restoreMeans(this.residual, newton.state, keptMeans);
    const isStale =
      report.length === 0 || this.residual.followLift(progress) || holdsClosure || keptMeans !== undefined;
    newton.refresh(memory.holding, isStale);
    if (memory.level === 0) progress.steps++;
    const measure = review(memory, newton.norm, report, memory.level > 0 ? [] : answersOf(this.residual));
    this.record();
    if (measure === 'retake') this.retake();
    if (memory.vorticityProduces && hasFormed(memory, newton.norm)) this.letStrainProduce();
    if (measure === 'flatten') newton.alterHeld(flattenWorstCells);
    this.count(newton, newton.evaluations - before);
    this.changeStage(measure);
  }

  held(): Record<string, Float64Array> {
    const coarse = this.memory.level > 0 ? { coarse: this.newton.state } : undefined;
    return { ...copies({ ...this.newton.held, ...coarse }), ...this.best.forCheckpoint() };
  }

  returnToBest(): void {
    // A run that is resumed gets its tries afresh.
    this.memory.stage.releases = 0;
    const { arrays } = this.best;
    if (!arrays.state) return;
    this.memory.firstOrder = false;
    this.newton.state.set(arrays.state);
    this.newton.begin(false, arrays);
  }

  private retake(): void {
    this.newton.refresh('easing');
    this.memory.best = null;
  }

  private letStrainProduce(): void {
    const { memory } = this;
    this.produceBy('strain');
    // What was reached so far is another model's answer.
    Object.assign(memory, { best: null, holding: memory.holding === 'free' ? 'free' : 'easing' });
    memory.stage.recent = [];
    this.newton.refresh(memory.holding, true);
  }

  private produceBy(producer: 'strain' | 'vorticity'): void {
    this.memory.vorticityProduces = producer === 'vorticity';
    const { arena } = this.levels[0].residual.discretisation;
    arena.set({ vorticityProduces: Number(this.memory.vorticityProduces) });
  }

  private count({ residual }: Newton, evaluations: number): void {
    const [own, present] = [this.levels[0].residual, residual].map(
      ({ discretisation }) => discretisation.plan.cells,
    );
    this.memory.work += (evaluations * present) / own;
    this.progress.stages = Math.round(this.memory.work);
  }

  private refine(level: number): void {
    const { residual, kept = [] } = this.levels[level];
    refineState(
      residual.discretisation.plan.problem.mesh,
      kept,
      this.newtons[level].state,
      this.newtons[level - 1].state,
    );
  }

  private beginStage(firstOrder: boolean, seedSlack = 1): void {
    const { memory, newton, progress } = this;
    if (progress.keptMeans) restoreMeans(this.residual, newton.state, progress.keptMeans);
    this.residual.boundaries.setLift(progress.farFieldLift);
    seedTurbulence(this.residual.discretisation, newton.state, seedSlack);
    newton.begin(firstOrder);
    this.count(newton, 1);
    Object.assign(memory, { firstOrder, holding: 'free' });
    memory.stage = newStage(newton.norm);
    if (memory.level > 0) {
      const { cells } = this.residual.discretisation.plan;
      memory.coarseStages.push({ cells, firstOrder, steps: 0, residualDrop: 1 });
    }
  }

  private record(): void {
    const { memory, newton } = this;
    const { level, firstOrder, stage, coarseStages } = memory;
    if (level > 0) {
      Object.assign(coarseStages[coarseStages.length - 1], {
        steps: stage.steps,
        residualDrop: newton.norm / stage.first || 0,
      });
    } else if (!firstOrder && newton.norm < (memory.best ?? Infinity)) {
      memory.best = newton.norm;
      this.best.keep(newton.state, newton.held);
    }
  }

  private changeStage(measure: Measure): void {
    const { memory } = this;
    if (measure === 'retreat') this.retreat();
    if (measure !== 'next-stage') return;
    memory.mayStartAtRest = false;
    if (!memory.firstOrder) this.refine(memory.level--);
    memory.cfl = Math.min(memory.cfl, CFL.onFinerMesh);
    this.beginStage(false);
  }

  /** Where even the shortest steps fail, first order may still find the way. */
  private retreat(): void {
    const { memory, progress } = this;
    const { problem } = this.levels[0].residual.discretisation.plan;
    // Another run's flow, with its shocks in the wrong places, can be a worse start than none.
    if (memory.mayStartCold && memory.level > 0) {
      Object.assign(memory, { mayStartCold: false, mayStartAtRest: true });
      return this.startFrom(problem.initial);
    }
    // A hypersonic stream that meets a wall at once is the hardest start. From rest, the stream runs in as a shock.
    if (memory.mayStartAtRest) {
      memory.mayStartAtRest = false;
      return this.startFrom(atRest(problem.initial));
    }
    if (memory.retreats++ < MOST_RETREATS) {
      // What the failing steps have left may be past mending.
      if (this.best.arrays.state) this.newton.state.set(this.best.arrays.state);
      Object.assign(memory, { cfl: CFL.first, best: null });
      return this.beginStage(true);
    }
    this.residual.measure();
    const place = cellPlace(this.residual.discretisation.plan.problem.mesh, this.residual.worstCell());
    const mesh = memory.level > 0 ? 'a coarser mesh' : 'the mesh';
    this.returnToBest();
    throw new RunFailure(
      `step ${progress.steps}: the flow diverges, even at first order and with the shortest steps. ` +
        `The residual is largest in ${describeCell(place)} of ${mesh}. ` +
        'Check the mesh and the conditions there, and that the initial state is near those of the boundaries.',
      progress.steps,
      memory.level > 0 ? undefined : place,
    );
  }
}
