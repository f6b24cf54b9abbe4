import { describeCell } from '../../meshes/quality/cells.ts';
import { freestreamOf } from '../../solver/case/freestream.ts';
import type { Case } from '../../solver/case/schema.ts';
import { variablesOf } from '../../solver/equations/variables.ts';
import { recentForces } from '../../solver/marching/convergence.ts';
import type { Simulation } from '../../solver/marching/simulation.ts';
import type { Problem } from '../../solver/problem.ts';
import type { Outcome, Sample } from '../../solver/solution.ts';
import type { FlightConditions, RunSummary } from '../../protocol/routes.ts';
import { fractionDone } from './pace.ts';

type Figures = Omit<RunSummary, 'title' | 'state' | 'solveSeconds' | 'notes' | 'files' | 'snapshots'>;

const CONVERGED: (Outcome | undefined)[] = ['converged', 'forces-settled'];

/** The part of a summary that costs little to work out. */
export function currentFigures(simulation: Simulation, problem: Problem, sample: Sample): Figures {
  const { cells, threads, backend, outcome, progress } = simulation;
  const { steady, end } = problem.time;
  const probes = sample.probes.map((state, index) => [
    problem.probes[index].name,
    Object.fromEntries(variablesOf(problem.physics).map(({ name }, variable) => [name, state[variable]])),
  ]);
  return {
    version: 1,
    steady: steady !== undefined,
    outcome,
    converged: steady && CONVERGED.includes(outcome),
    ...simulation.steadyFigures(),
    coarseStages: progress.newton?.coarseStages,
    cells,
    steps: progress.steps,
    stages: progress.stages,
    retries: progress.retries,
    time: progress.time,
    endTime: Number.isFinite(end) ? end : undefined,
    fraction: outcome ? 1 : fractionDone(problem.time, progress),
    threads,
    backend,
    forces: sample.forces,
    ...simulation.balance(),
    probes: probes.length > 0 ? Object.fromEntries(probes) : undefined,
  };
}

export function flightConditions(spec: Case): FlightConditions | undefined {
  const stream = freestreamOf(spec);
  if (!stream) return undefined;
  const { mach, angle, speed, temperature, pressure, density } = stream;
  const reynolds = spec.physics.equations === 'euler' ? undefined : stream.reynolds;
  return {
    mach,
    angle,
    altitude: spec.freestream?.altitude,
    reynolds,
    speed,
    temperature,
    pressure,
    density,
  };
}

function advice({ outcome, problem: { time, physics, scheme } }: Simulation): string {
  const isExplicit = time.steady?.method === 'explicit';
  const remedies =
    outcome === 'stalled'
      ? [
          'checking the mesh and the conditions there',
          isExplicit && 'time.steady.method: implicit',
          scheme.reconstruction === 'cls' && physics.equations !== 'advection' && 'the hybrid reconstruction',
          'a run in time, since the flow may have no steady state',
        ]
      : ['resuming with a larger time.maxSteps', isExplicit && 'time.steady.method: implicit'];
  return `Try ${remedies.filter(Boolean).join(', or ')}.`;
}

/** Between what values the forces of a run that has not converged have lately moved. */
function forceRanges(simulation: Simulation): string {
  const { convergence } = simulation.progress;
  const recent = convergence && simulation.forces() && recentForces(convergence);
  if (!recent) return '';
  const [lift, drag] = [recent.lift, recent.drag].map((range) =>
    range.map((value) => Number(value.toFixed(5))).join(' and '),
  );
  const ranges = recent.lift.some(Boolean)
    ? `the lift was between ${lift}, and the drag between ${drag}`
    : `the drag was between ${drag}`;
  return `Over its last ${recent.steps} steps, ${ranges}. `;
}

/** Says so when a finished run has not reached what it was asked to. */
export function shortfall(simulation: Simulation): string[] {
  const { outcome, problem, progress } = simulation;
  const { steady, end } = problem.time;
  if (steady && !CONVERGED.includes(outcome)) {
    const drop = simulation.steadyFigures()?.residualDrop ?? 1;
    const kept = progress.newton ? ', and keeps its best state' : '';
    const cause = outcome === 'stalled' ? `it has stalled${kept}` : 'it reached time.maxSteps';
    const against =
      drop <= steady.tolerance
        ? 'within the tolerance, but the flow has not settled'
        : `against a tolerance of ${steady.tolerance.toExponential()}`;
    const residual = `The residual is ${drop.toExponential(1)} of its start, ${against}; it is largest in ${describeCell(simulation.worstCell())}.`;
    return [
      `The run has not converged: ${cause}. ${residual} ${forceRanges(simulation)}${advice(simulation)}`,
    ];
  }
  const isShort = outcome === 'max-steps' && Number.isFinite(end);
  return isShort ? [`The run reached time.maxSteps before its end time, ${end}.`] : [];
}
