/** The entries of a run folder. */
export const LAYOUT = {
  case: 'case.resolved.yaml',
  summary: 'summary.json',
  scene: 'scene.bin',
  latest: 'latest.frame',
  inputs: 'inputs',
  checkpoints: 'checkpoints',
  snapshots: 'snapshots',
  series: 'snapshots.pvd',
  history: 'history.csv',
  convergence: 'convergence.csv',
  forces: 'forces.csv',
  probes: 'probes.csv',
} as const;

/** Its bookkeeping, which no page reads. */
export const HIDDEN = {
  written: '.written.json',
  exported: '.exported.json',
  replaced: '.replaced-run',
} as const;

/** What a run may write when it is over, and removes when it goes on. */
export const RESULT_NAME =
  /^((final|last-good|time-average)(_block\d+)?\.(csv|cgns|vt[smk]|dat|plt|q|x|f|nam)|wall-.*\.csv|spectra\.csv)$/;
export const SNAPSHOT_NAME = /^snapshot-(\d{4,})(_block\d+)?\.(vts|vtm|frame)$/;
export const CHECKPOINT_NAME = /^step-\d+\.checkpoint(\.damaged)?$/;
