// Signs, during a run, that its answer is not what was asked for.
import type { BoundaryFaces } from '../engine/boundary-faces.ts';
import { extremes } from '../case/given-ranges.ts';
import type { Problem } from '../problem.ts';
import type { Sample, WatchMemory } from '../solution.ts';
import { END } from '../context/layout.kernel.ts';

/** Flow against a boundary's sense counts from this share of all that crosses it. */
const REVERSED_SHARE = 0.01;
/** Below this share of ρc, what crosses a boundary is a sound wave's to and fro, or round-off. */
const STILL = 1e-4;
const COLLAPSE = 20;
/** Energy per unit mass, and per unit volume, over the most that any given state holds. Shocks alone give less. */
const EXCESS = { perMass: 10, perVolume: 100 };

export interface Watched {
  problem: Problem;
  boundaries: BoundaryFaces;
  /** The mesh's. */
  volume: number;
}

/** By condition: the mass that leaves and that enters, and the area. */
function crossings({ problem, boundaries }: Watched): { leaving: number; entering: number; area: number }[] {
  const sums = problem.conditions.map(() => ({ leaving: 0, entering: 0, area: 0 }));
  for (const face of boundaries.faces) {
    const flow = face.outward * face.area * boundaries.value(face, END.flux);
    sums[face.condition][flow > 0 ? 'leaving' : 'entering'] += Math.abs(flow);
    sums[face.condition].area += face.area;
  }
  return sums;
}

/** The least ρc of the given states, or 0 if there are none. */
function leastImpedance({ physics, given }: Problem): number {
  if (physics.equations === 'advection') return 0;
  const [[pressure], [, temperature]] = [extremes(given, 'p'), extremes(given, 'temperature')];
  return pressure * Math.sqrt(physics.gamma / (physics.gasConstant * temperature)) || 0;
}

function watchBoundaries(watched: Watched, memory: WatchMemory, time: number, isFirst: boolean): void {
  const { conditions, scheme } = watched.problem;
  const still = STILL * scheme.soundShare * leastImpedance(watched.problem);
  crossings(watched).forEach(({ leaving, entering, area }, index) => {
    const { type } = conditions[index];
    const counts = (flow: number): boolean =>
      flow > Math.max(REVERSED_SHARE * (leaving + entering), still * area);
    // A fixed gradient may be meant as an inlet. It counts as an outlet if gas only leaves through it at the start.
    if (type === 'neumann' && counts(leaving) && !counts(entering) && isFirst) memory.outlets.push(index);
    const isOutlet = type === 'pressure-outlet' || memory.outlets.includes(index);
    const against = isOutlet ? entering : type === 'total-inlet' ? leaving : 0;
    if (!counts(against)) return;
    const known = (memory.reversed[index] ??= { time, share: 0 });
    known.share = Math.max(known.share, against / (leaving + entering));
  });
}

/** The total enthalpy per unit mass, and per unit volume, that the given states reach at most. */
function suppliedEnergy({ physics, given }: Problem): { perMass: number; perVolume: number } {
  if (physics.equations === 'advection') return { perMass: Infinity, perVolume: Infinity };
  const enthalpy = physics.gamma / (physics.gamma - 1);
  const most = (name: 'p' | 'rho' | 'temperature' | 'speed'): number => Math.max(extremes(given, name)[1], 0);
  const kinetic = most('speed') ** 2 / 2;
  return {
    perMass: enthalpy * physics.gasConstant * most('temperature') + kinetic,
    perVolume: enthalpy * most('p') + most('rho') * kinetic,
  };
}

/** Takes in one state. A steady run's way there means nothing, so only its last state is remembered. */
export function watch(watched: Watched, sample: Sample, before?: WatchMemory): WatchMemory | undefined {
  const { problem, volume } = watched;
  if (problem.physics.equations === 'advection') return undefined;
  const { time, dt, totals } = sample;
  const [mass, , , energy] = totals;
  const start = { perMass: energy / mass, perVolume: energy / volume };
  const memory = before ?? { start, longestStep: 0, outlets: [], reversed: {} };
  if (problem.time.steady) Object.assign(memory, { reversed: {}, excess: undefined });
  watchBoundaries(watched, memory, time, !before);

  const supplied = suppliedEnergy(problem);
  for (const kind of ['perMass', 'perVolume'] as const) {
    const factor = start[kind] / Math.max(supplied[kind], memory.start[kind]);
    if (factor > Math.max(EXCESS[kind], memory.excess?.factor ?? 0))
      memory.excess = { time: memory.excess?.time ?? time, factor };
  }
  if (problem.time.steady || problem.time.step !== undefined) return memory;
  // Over the CFL number, which a resumed run may change.
  const step = dt / problem.time.cfl;
  memory.longestStep = Math.max(memory.longestStep, step);
  const factor = memory.longestStep / step;
  if (factor > Math.max(COLLAPSE, memory.collapse?.factor ?? 0))
    memory.collapse = { time: memory.collapse?.time ?? time, factor };
  return memory;
}
