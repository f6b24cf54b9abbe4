import type { RunState, RunSummary } from '../../protocol/routes.ts';
import type { Outcome } from '../../solver/solution.ts';

interface StateLook {
  label: string;
  tone: 'accent' | 'success' | 'warning' | 'danger' | 'muted';
}

const STATES: Record<RunState, StateLook> = {
  running: { label: 'Running', tone: 'accent' },
  paused: { label: 'Paused', tone: 'warning' },
  finished: { label: 'Finished', tone: 'success' },
  stopped: { label: 'Stopped', tone: 'muted' },
  failed: { label: 'Failed', tone: 'danger' },
  interrupted: { label: 'Interrupted', tone: 'warning' },
};

const OUTCOMES: Record<Outcome, StateLook> = {
  'end-time': STATES.finished,
  'max-steps': { label: 'At the step limit', tone: 'warning' },
  converged: { label: 'Converged', tone: 'success' },
  'forces-settled': { label: 'Forces settled', tone: 'success' },
  stalled: { label: 'Stalled, not converged', tone: 'warning' },
};

export function lookOf({ state, outcome }: RunSummary): StateLook {
  return state === 'finished' && outcome ? OUTCOMES[outcome] : STATES[state];
}
