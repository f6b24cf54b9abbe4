import { parse } from 'yaml';
import type { RunStatus, RunSummary, SnapshotEntry } from '../protocol/routes.ts';
import { capitalised } from './wording.ts';
import { formatNumber } from './format.ts';

/** Such as "hybrid, order 5, gauss". The case is a resolved one, with its defaults filled in. */
export function describeScheme(caseText: string): string {
  const { scheme = {} } = parse(caseText) as { scheme?: Record<string, string | number | undefined> };
  const { reconstruction = 'hybrid', order = 5, flux, functional, faceQuadrature } = scheme;
  const unusual = [
    flux !== 'roe' && flux,
    functional === 'cell' && 'CLS-CD',
    faceQuadrature === 'gauss' && 'Gauss faces',
  ];
  return [reconstruction, `order ${order}`, ...unusual].filter(Boolean).join(', ');
}

export const CAPTION_BREAK = '  ·  ';
export const joinCaption = (...parts: (string | undefined)[]): string =>
  parts.filter(Boolean).join(CAPTION_BREAK);

export function describeMoment(
  { time, steps, averagedFrom }: SnapshotEntry & { averagedFrom?: number },
  steady: boolean,
): string {
  if (averagedFrom !== undefined)
    return `average from t = ${formatNumber(averagedFrom)} to ${formatNumber(time)}`;
  return steady ? `step ${steps}` : `t = ${formatNumber(time, 5)}`;
}

/** Such as "Mach 0.7, 2°, 10 km". */
export function describeConditions({ freestream }: RunSummary): string | undefined {
  if (!freestream) return undefined;
  const { mach, angle, altitude, reynolds } = freestream;
  const parts = [
    mach && `Mach ${formatNumber(mach)}`,
    angle && `${formatNumber(angle)}°`,
    altitude ? `${formatNumber(altitude / 1000)} km` : reynolds && `Re ${formatNumber(reynolds, 3)}`,
  ];
  return parts.filter(Boolean).join(', ') || undefined;
}

/** The snapshot nearest to a moment of another run; undefined where the latest state is nearer. */
export function nearestSnapshot(run: RunStatus, moment: SnapshotEntry): number | undefined {
  const key = run.steady ? 'steps' : 'time';
  const gaps = [run, ...run.snapshots].map((entry) => Math.abs(entry[key] - moment[key]));
  const nearest = gaps.indexOf(Math.min(...gaps));
  return nearest === 0 ? undefined : nearest - 1;
}

/**
 * The snapshot of run B to set beside one of run A, or beside A's `latest` state. Undefined stands
 * for the latest state. Steady runs are compared by their answers, or on their way there by step.
 */
export function companionSnapshot(
  a: RunStatus,
  b: RunStatus,
  snapshot?: number,
  latest: SnapshotEntry = a,
): number | undefined {
  const moment = a.snapshots[snapshot ?? -1];
  const isAnswer = a.steady && (!moment || moment.steps === a.steps);
  return isAnswer || a.steady !== b.steady ? undefined : nearestSnapshot(b, moment ?? latest);
}

export function verdictOf(run: RunSummary): {
  tone: 'accent' | 'success' | 'warning' | 'danger';
  text: string;
} {
  const when = describeMoment(run, run.steady);
  if (run.state === 'failed')
    return { tone: 'danger', text: capitalised(run.failure?.message ?? `failed at ${when}.`) };
  if (run.state === 'running') return { tone: 'accent', text: `Still running, at ${when}.` };
  if (run.state === 'paused') return { tone: 'accent', text: `Paused at ${when}.` };
  if (run.outcome === 'end-time') return { tone: 'success', text: `Reached the end time, ${when}.` };
  if (run.outcome === 'converged')
    return {
      tone: 'success',
      text: `Converged: the residual met its tolerance, and the flow had settled, at ${when}.`,
    };
  if (run.outcome === 'forces-settled')
    return { tone: 'success', text: `Converged: lift and drag had settled at ${when}.` };
  const cause =
    run.outcome === 'stalled'
      ? 'the residual stopped falling'
      : run.outcome === 'max-steps'
        ? 'the step limit was reached'
        : `the run was ${run.state}`;
  return { tone: 'warning', text: `${run.steady ? 'Not converged' : 'Not finished'}: ${cause} at ${when}.` };
}
