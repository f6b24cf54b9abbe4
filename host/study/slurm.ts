import { execFile } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { InputError } from '../../common/input-error.ts';
import { packageRoot } from '../../solver/engine/installation.ts';
import { makeFolder, remove, writeAtomically } from '../disk/atomic.ts';
import { errorCode, messageOf } from '../process/faults.ts';
import { STUDY_LAYOUT, writeJson, type Member, type Plan } from './folder.ts';
import { unfinishedMembers } from './member.ts';
import { digest, slug } from './plan.ts';

export interface SlurmOptions {
  partition?: string;
  /** For each member, in Slurm's notation. */
  time?: string;
  /** For each member. */
  cpus?: number;
  /** More options for sbatch, one word each. */
  sbatch?: string[];
}

/** The same for every study: paths come as arguments and values in a JSON file, so no text of the user's is code. */
const BATCH_SCRIPT = `#!/bin/sh
# One member of a Shockline study. Arguments: node, the member program, the study folder, the list of members.
# With exec, Slurm's SIGTERM reaches the solver, which then writes a checkpoint.
exec "$@" "$SLURM_ARRAY_TASK_ID" "\${SLURM_CPUS_PER_TASK:-1}"
`;

/** A user's filters for the queue, such as SQUEUE_PARTITION, could hide the study, which would then be sent twice. */
const QUEUE_FILTER = /^(SQUEUE|SCANCEL)_/;

async function slurm(command: 'sbatch' | 'squeue' | 'scancel', args: string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !QUEUE_FILTER.test(name)));
  try {
    return (await promisify(execFile)(command, args, { env })).stdout.trim();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') {
      throw new InputError(`Slurm's ${command} is not on PATH. The study can run here instead.`);
    }
    const said = (error as { stderr?: string }).stderr?.trim() || messageOf(error);
    if (command === 'sbatch') throw new InputError(`Slurm refused the study. ${said}`);
    if (command === 'scancel') throw new Error(`Slurm did not stop the study. ${said}`, { cause: error });
    throw new Error(`Slurm's queue cannot be read. ${said}`, { cause: error });
  }
}

export const hasSlurm = (): boolean =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => folder !== '' && existsSync(join(folder, 'sbatch')));

/** Unique to the folder, so that the queue itself tells whether the study is in it. */
function jobName(folder: string, plan: Plan): string {
  return `shockline-${slug(plan.name)}-${digest(realpathSync(folder))}`;
}

/** Holds the cluster that took the last array; empty for this machine's own. */
const clusterFile = (folder: string): string => join(folder, STUDY_LAYOUT.slurm, 'cluster');

/** Where the study's array would be: where it was last sent, or failing a record, where sbatch would send it. */
function clustersOf(folder: string, { sbatch = [] }: SlurmOptions): string | undefined {
  if (existsSync(clusterFile(folder))) return readFileSync(clusterFile(folder), 'utf8').trim();
  const given = [...sbatch.join(' ').matchAll(/(?:^| )(?:-M ?|--clusters?[= ])(\S+)/g)];
  return given.at(-1)?.[1] ?? process.env.SBATCH_CLUSTERS;
}

/** The id of the study's job array, while any of it waits or runs. */
export async function queuedJob(
  folder: string,
  plan: Plan,
  options: SlurmOptions,
): Promise<string | undefined> {
  const clusters = clustersOf(folder, options);
  const ids = await slurm('squeue', [
    '--noheader',
    '--all',
    '--format=%F',
    `--name=${jobName(folder, plan)}`,
    ...(clusters ? [`--clusters=${clusters}`] : []),
  ]);
  // With --clusters, each one's name is printed too.
  return /^\d+$/m.exec(ids)?.[0];
}

/** A cluster's controller serves everyone, so a long wait asks it seldom. */
const LONGEST_POLL_MS = 30_000;
/** A controller that is busy or restarting answers again within this. */
const LONGEST_OUTAGE_MS = 15 * 60_000;

/** Resolves when the study's array has left the queue. `onOutage` hears when squeue begins to fail. */
export async function waitForQueue(
  folder: string,
  plan: Plan,
  options: SlurmOptions,
  onOutage: (message: string) => void,
): Promise<void> {
  let failingSince: number | undefined;
  for (let pause = 500; ; pause = Math.min(1.2 * pause, LONGEST_POLL_MS)) {
    try {
      if (!(await queuedJob(folder, plan, options))) return;
      failingSince = undefined;
    } catch (error) {
      if (failingSince === undefined) onOutage(messageOf(error));
      failingSince ??= Date.now();
      if (Date.now() - failingSince > LONGEST_OUTAGE_MS) throw error;
    }
    await sleep(pause);
  }
}

/** Slurm expands % anywhere in a log's path, unless the path has a backslash; the members then share one log. */
function logPattern(folder: string): string {
  if (folder.includes('\\')) return join(folder.replaceAll('\\', '\\\\'), 'all.log');
  return join(folder.replaceAll('%', '%%'), '%A_%a.log');
}

/** Submits the members as one job array, and gives its id. No earlier array of the study may be in the queue. */
export async function submit(
  folder: string,
  plan: Plan,
  members: Member[],
  options: SlurmOptions,
): Promise<string> {
  const { partition, time, cpus = 1, sbatch = [] } = options;
  const own = join(folder, STUDY_LAYOUT.slurm);
  const [script, tasks] = [join(own, 'member.sh'), join(own, 'tasks.json')];
  makeFolder(own);
  writeAtomically(script, BATCH_SCRIPT);
  remove(clusterFile(folder));
  writeJson(tasks, { ...plan, members });
  const reply = await slurm('sbatch', [
    '--nodes=1',
    '--ntasks=1',
    `--cpus-per-task=${cpus}`,
    '--requeue',
    '--open-mode=append',
    `--output=${logPattern(own)}`,
    ...(partition === undefined ? [] : [`--partition=${partition}`]),
    ...(time === undefined ? [] : [`--time=${time}`]),
    ...sbatch,
    '--parsable',
    `--job-name=${jobName(folder, plan)}`,
    `--array=0-${members.length - 1}`,
    `--chdir=${own}`,
    script,
    ...[process.execPath, join(packageRoot(), 'dist', 'node', 'study-member.js'), folder, tasks],
  ]);
  // A site's own remarks may come first.
  const [job, cluster = ''] = reply.slice(reply.lastIndexOf('\n') + 1).split(';');
  writeAtomically(clusterFile(folder), cluster);
  return job;
}

/** The job that holds the study's unfinished members, if it has any, and how many had to be submitted now. */
export async function ensureQueued(
  folder: string,
  plan: Plan,
  options: SlurmOptions & { retry?: boolean },
): Promise<{ job?: string; submitted: number }> {
  const queued = await queuedJob(folder, plan, options);
  const members = queued ? [] : await unfinishedMembers(folder, plan, options.retry ?? false);
  return {
    job: members.length > 0 ? await submit(folder, plan, members, options) : queued,
    submitted: members.length,
  };
}

/** The members that run write a checkpoint. */
export async function cancelJob(folder: string, job: string): Promise<void> {
  const clusters = clustersOf(folder, {});
  await slurm('scancel', [...(clusters ? [`--clusters=${clusters}`] : []), job]);
}
