import { nearFarFieldNotes } from '../../solver/diagnosis/near-far-field.ts';
import { warningsOf } from '../../solver/diagnosis/warnings.ts';
import { watchNotes } from '../../solver/diagnosis/watch-notes.ts';
import type { Simulation } from '../../solver/marching/simulation.ts';
import type { Sample } from '../../solver/solution.ts';
import { shortfall } from './summary.ts';
import { wallResolutionNotes } from './wall-resolution.ts';

/** What is watched for lasts many steps, and on a small mesh a look costs as much as one. */
const STEPS_PER_LOOK = 4;

/** Adds what a run has to say to its notes. Each keeps its place, since the terminal prints only those that are new. */
export class RunNotes {
  private readonly places = new Map<string, number>();

  constructor(
    private readonly notes: string[],
    private readonly simulation: Simulation,
    first: Sample,
  ) {
    notes.push(...warningsOf(simulation.problem).map(({ reason }) => reason));
    if (!simulation.progress.watch) simulation.watch(first);
    if (!simulation.problem.time.steady) this.writeFindings();
  }

  afterStep(sample: Sample): void {
    const { simulation } = this;
    const { steady, step } = simulation.problem.time;
    const isDue = step !== undefined || sample.steps % STEPS_PER_LOOK === 0;
    if (!isDue && !simulation.outcome) return;
    simulation.watch(sample);
    if (!steady) this.writeFindings();
  }

  finish(): void {
    const { notes, simulation } = this;
    const { problem } = simulation;
    this.writeFindings();
    notes.push(
      ...shortfall(simulation),
      ...simulation.audit(),
      ...nearFarFieldNotes(problem, simulation.forces()),
    );
    if (problem.physics.equations === 'rans') notes.push(...wallResolutionNotes(simulation.walls(), problem));
  }

  private writeFindings(): void {
    const { notes, places, simulation } = this;
    for (const [about, note] of watchNotes(simulation.problem, simulation.progress.watch)) {
      const place = places.get(about) ?? notes.length;
      places.set(about, place);
      notes[place] = note;
    }
  }
}
