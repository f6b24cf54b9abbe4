// Runs and sweeps as one kind of thing, for the status bar and the Stop command.
import { countMembers, shareDone } from '../../figures/study-table.ts';
import { formatDuration } from '../../figures/wording.ts';
import type { RunStatus, StudyStatus } from '../../protocol/routes.ts';
import { useNavigation } from '../stores/navigation.ts';
import { isLive, useRunStore } from '../stores/runs.ts';
import { useStudy } from '../stores/study.ts';

export interface Work {
  folder: string;
  title: string;
  /** Such as "Running" or "Sweep". */
  state: string;
  detail?: string;
  fraction: number;
  onSlurm?: boolean;
  show(): void;
  stop(): unknown;
}

function runWork({ id, folder, title, state, fraction, secondsLeft }: RunStatus): Work {
  const runs = useRunStore();
  const hasEstimate = state === 'running' && secondsLeft !== undefined;
  return {
    ...{ folder, title, fraction },
    state: state === 'paused' ? 'Paused' : 'Running',
    detail: hasEstimate ? `${formatDuration(secondsLeft)} left` : undefined,
    show(): void {
      runs.currentId = id;
      useNavigation().go('run');
    },
    stop: () => runs.control('stop', id),
  };
}

function sweepWork(study: StudyStatus): Work {
  const { folder, title, going } = study;
  return {
    ...{ folder, title, fraction: shareDone(study), onSlurm: going === 'slurm' },
    state: going === 'slurm' ? 'Sweep on Slurm' : 'Sweep',
    detail: countMembers(study),
    show(): void {
      useStudy().adopt(study);
      useNavigation().go('study');
    },
    stop: () => useStudy().stop(folder),
  };
}

const sweepOf = ({ folder }: RunStatus): StudyStatus | undefined =>
  useStudy().going.find(({ memberFolders }) => memberFolders.includes(folder));

/** Whichever tab started it. Runs first, the newest on top. A member that is open is part of its sweep. */
export function workInProgress(): Work[] {
  const runs = useRunStore().all.filter((run) => isLive(run) && !sweepOf(run));
  return [...runs.reverse().map(runWork), ...useStudy().going.map(sweepWork)];
}

/** The current run or the current study, if it is in progress. If both are, the page decides. */
export function workInView(): Work | undefined {
  const [run, study] = [useRunStore().current, useStudy().current];
  const ofRun = run && isLive(run) && !sweepOf(run) ? runWork(run) : undefined;
  const ofStudy = study?.going && sweepWork(study);
  return useNavigation().page === 'study' ? (ofStudy ?? ofRun) : (ofRun ?? ofStudy);
}
