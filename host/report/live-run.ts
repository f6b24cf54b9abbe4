import type { RunSummary } from '../../protocol/routes.ts';
import type { Run } from '../runs/run.ts';
import type { StoredFrame } from '../runs/stored.ts';

/** A run's figures and fields, all of one step. */
export interface RunInstant extends StoredFrame {
  summary: RunSummary;
}

/** The present of a run whose folder is as old as its last checkpoint. Undefined once it is over. */
export async function presentOf(run: Run): Promise<RunInstant | undefined> {
  const { state } = run.status;
  // It would step on between one question and the next.
  if (state === 'running') await run.pause();
  try {
    const [frame, walls, mean] = await Promise.all([run.frame(), run.walls(), run.mean()]);
    return frame && walls && { summary: { ...run.status, state }, frame, walls, mean: mean?.frame };
  } finally {
    if (state === 'running') await run.resume();
  }
}
