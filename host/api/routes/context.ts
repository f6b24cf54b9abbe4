import type { ReplyOf, RequestOf, RouteName, Session } from '../../../protocol/routes.ts';
import type { RunRegistry } from '../../runs/registry.ts';
import type { Settings } from '../../workspace/settings.ts';
import type { Sweeps } from '../../study/sweeps.ts';
import type { TaskQueue } from '../../tasks/queue.ts';
import type { Workspace } from '../../workspace/workspace.ts';

export interface HostOptions {
  shell: Session['shell'];
  /** Open from the start. It is made when first written to. */
  workspace: string;
  /** What the page opens first. Its folder is open too. */
  initialPath?: string;
  settingsFolder?: string;
  pageFolder?: string;
  /** Called with the number of runs and studies that are stepping, when that changes. */
  onActivity?(runsGoing: number): void;
  /** Asks the user, by some means outside the page, whether the page may have a folder. */
  confirmFolder?(folder: string): Promise<boolean>;
}

export interface HostContext {
  options: HostOptions;
  workspace: Workspace;
  settings: Settings;
  runs: RunRegistry;
  sweeps: Sweeps;
  /** Two queues, so that a long export does not hold up the editor. */
  caseTasks: TaskQueue;
  resultTasks: TaskQueue;
}

export type Handlers = {
  [Name in RouteName]: (
    request: RequestOf<Name>,
    signal: AbortSignal,
  ) => ReplyOf<Name> | Promise<ReplyOf<Name>>;
};

/** The handlers of the routes whose names begin with one of `Group`. */
export type HandlersOf<Group extends string> = Pick<Handlers, Extract<RouteName, `${Group}.${string}`>>;
