import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import type { FileAccess } from '../disk/file-access.ts';
import type { StudyPlace, StudyStatus } from '../../protocol/routes.ts';
import { messageOf } from '../process/faults.ts';
import { inStudyFolder, planIn, STUDY_LAYOUT, type Plan } from './folder.ts';
import { runLocally } from './local.ts';
import { unfinishedMembers } from './member.ts';
import { cancelJob, ensureQueued, hasSlurm, queuedJob } from './slurm.ts';
import { readStudy, writeTable } from './table.ts';

/** A cluster's controller serves everyone, so its answer is kept this long. */
const QUEUE_MS = 5000;

interface Going {
  interruption: AbortController;
  done: Promise<unknown>;
  /** By member's name. */
  fractions: Map<string, number>;
}

const wasSubmitted = (folder: string): boolean => existsSync(join(folder, STUDY_LAYOUT.slurm)) && hasSlurm();

/** `path`, or `path-2` and so on: the first that is free, or whose study this one only adds members to, or corrects. */
export async function folderFor(path: string, plan: Plan): Promise<string> {
  const names = new Set(plan.members.map(({ name }) => name));
  for (let number = 1; ; number++) {
    const folder = number === 1 ? path : `${path}-${number}`;
    if (!existsSync(folder)) return folder;
    const earlier = await planIn(folder).catch(() => undefined);
    const isExtended = earlier?.members.every(({ name, fault }) => fault || names.has(name));
    if (earlier?.name === plan.name && isExtended) return folder;
  }
}

/** The studies that the page has set going. They belong to the host, so they outlive a reload. */
export class Sweeps {
  private readonly here = new Map<string, Going>();
  private readonly queued = new Map<string, { job?: string; at: number }>();
  /** What ended a study before its time, by folder. */
  private readonly troubles = new Map<string, string>();

  constructor(
    private readonly access: FileAccess,
    private readonly onActivity: () => void,
  ) {}

  get count(): number {
    return this.here.size;
  }

  /** Sets the unfinished members going, and returns once the plan is recorded. */
  async start(folder: string, plan: Plan, { threads, slurm }: StudyPlace): Promise<void> {
    if (this.here.has(folder) || (await this.jobOf(folder, 0)))
      throw new InputError('This study is going on already. Stop it first.', { file: folder });
    this.troubles.delete(folder);
    if (!slurm) return this.startHere(folder, plan, threads);
    const { account, ...options } = slurm;
    const sbatch = account ? [`--account=${account}`] : [];
    const { job } = await inStudyFolder(folder, plan, () =>
      ensureQueued(folder, plan, { ...options, sbatch, retry: true }),
    );
    this.queued.set(folder, { job, at: Date.now() });
  }

  /** Members here have written their checkpoints when this returns. */
  async stop(folder: string): Promise<void> {
    const going = this.here.get(folder);
    going?.interruption.abort();
    await going?.done;
    const job = await this.jobOf(folder, 0);
    if (job) await cancelJob(folder, job);
  }

  async stopAllHere(): Promise<void> {
    for (const { interruption } of this.here.values()) interruption.abort();
    await Promise.all([...this.here.values()].map(({ done }) => done));
  }

  async status(folder: string): Promise<StudyStatus> {
    // Before the table is read, so that one that is said to be at rest is complete.
    const going = this.here.get(folder);
    let trouble = this.troubles.get(folder);
    const job = await this.jobOf(folder, QUEUE_MS).catch((error) => {
      trouble = messageOf(error);
      return this.queued.get(folder)?.job;
    });
    const [table, plan] = await Promise.all([readStudy(folder), planIn(folder)]);
    const fractions = plan.members.map(({ name }, k) =>
      table.rows[k].state === 'finished' ? 1 : (going?.fractions.get(name) ?? 0),
    );
    const invalid = plan.members.flatMap(({ fault }, k) => (fault ? k : []));
    return { ...table, going: going ? 'here' : job ? 'slurm' : undefined, job, fractions, invalid, trouble };
  }

  /** Those that are going. Slurm is asked once about each of `earlier` that was ever sent to it. */
  async list(earlier: string[]): Promise<StudyStatus[]> {
    const unasked = earlier.filter((path) => !this.queued.has(path) && wasSubmitted(path));
    const queued = [...this.queued].flatMap(([folder, { job }]) => (job ? folder : []));
    const folders = new Set([...this.here.keys(), ...queued, ...unasked]);
    // A folder may have been deleted, or have no plan yet.
    const found = await Promise.allSettled([...folders].map((folder) => this.status(folder)));
    return found.flatMap((one) => (one.status === 'fulfilled' && one.value.going ? one.value : []));
  }

  private startHere(folder: string, plan: Plan, threads?: number): Promise<void> {
    const [interruption, fractions] = [new AbortController(), new Map<string, number>()];
    return new Promise((recorded, refused) => {
      const done = inStudyFolder(folder, plan, async () => {
        recorded();
        await runLocally(folder, plan, await unfinishedMembers(folder, plan, true), {
          ...{ threads, signal: interruption.signal, access: this.access, watched: true },
          onStatus: ({ name }, { fraction }) => fractions.set(name, fraction),
        });
        await writeTable(folder, plan);
      })
        .catch((error) => {
          this.troubles.set(folder, messageOf(error));
          refused(error);
        })
        .finally(() => {
          this.here.delete(folder);
          this.onActivity();
        });
      this.here.set(folder, { interruption, fractions, done });
      this.onActivity();
    });
  }

  /** The study's job in Slurm's queue, as of at most `age` ms ago. When one has left it, the table is written. */
  private async jobOf(folder: string, age: number): Promise<string | undefined> {
    if (!wasSubmitted(folder)) return undefined;
    const known = this.queued.get(folder);
    if (known && Date.now() - known.at < age) return known.job;
    this.queued.set(folder, { job: known?.job, at: Date.now() });
    const plan = await planIn(folder);
    const job = await queuedJob(folder, plan, {});
    if (known?.job && !job) await writeTable(folder, plan);
    this.queued.set(folder, { job, at: Date.now() });
    return job;
  }
}
