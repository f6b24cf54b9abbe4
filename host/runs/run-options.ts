import type { FileAccess } from '../disk/file-access.ts';
import type { RunOptions, RunStatus, RunSummary } from '../../protocol/routes.ts';

/** A run's summary and its speed. */
export type LiveStatus = RunSummary & Pick<RunStatus, 'secondsLeft' | 'nsPerCellStage'>;

export interface CommonOptions extends RunOptions {
  /** Changes to the case, each as `key=value`. */
  set?: string[];
  /** Called some ten times a second while the run goes, and at each change of state. */
  onStatus?(status: LiveStatus): void;
  /** Confines what the case may read. */
  access?: FileAccess;
  /** A window on this machine shows the run, and should not have to wait for a core. */
  watched?: boolean;
}

export interface StartOptions extends CommonOptions {
  casePath: string;
  /** In place of the file's content. */
  text?: string;
  /** By default NAME in `runsFolder`, numbered when taken. */
  folder?: string;
  /** That NAME; the case file's by default. */
  name?: string;
  /** `runs` by default. */
  runsFolder?: string;
  overwrite?: boolean;
}

export interface ResumeOptions extends CommonOptions {
  folder: string;
}
