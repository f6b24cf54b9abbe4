import { join, resolve } from 'node:path';
import { locateCase } from '../host/cases/gallery.ts';
import type { StudyTable } from '../protocol/routes.ts';
import { inStudyFolder, type Member, type Plan } from '../host/study/folder.ts';
import { runLocally } from '../host/study/local.ts';
import { unfinishedMembers } from '../host/study/member.ts';
import { planStudy } from '../host/study/plan.ts';
import { ensureQueued, waitForQueue, type SlurmOptions } from '../host/study/slurm.ts';
import { writeTable } from '../host/study/table.ts';
import { counted, print, printJson, remark } from './output.ts';
import { ProgressDisplay } from './progress.ts';
import { onInterrupt } from './signals.ts';
import { describeMember, describeStudy } from './study-report.ts';

export interface StudyFlags extends SlurmOptions {
  vary?: string[];
  set?: string[];
  out?: string;
  threads?: number;
  json?: boolean;
  slurm?: boolean;
  wait?: boolean;
  retry?: boolean;
}

async function runHere(folder: string, plan: Plan, threads?: number): Promise<void> {
  const members = await unfinishedMembers(folder, plan, true);
  remark(`${plan.title}: ${counted(plan.members.length, 'member')}, ${members.length} to run`);
  const progress = new ProgressDisplay();
  const interruption = new AbortController();
  const stopListening = onInterrupt(() => {
    progress.clear();
    remark('Stopping at a checkpoint. The same command goes on from there.');
    interruption.abort();
  });
  let shown: Member | undefined;
  let over = 0;
  await runLocally(folder, plan, members, {
    threads,
    signal: interruption.signal,
    onStatus(member, status) {
      shown ??= member;
      if (member === shown && status.state === 'running') progress.show(status);
    },
    onResult(member, { state }) {
      if (member === shown) shown = undefined;
      progress.clear();
      remark(`[${++over}/${members.length}] ${describeMember(plan.varied, member.values)}: ${state}`);
    },
  }).finally(stopListening);
}

function report(table: StudyTable, job: string | undefined, json = false): void {
  const complete = table.rows.every(({ state }) => state === 'finished');
  if (json) printJson({ ...table, complete, job });
  else print(...describeStudy(table));
  for (const row of table.rows.filter(({ failure }) => failure)) {
    remark(
      `Error: ${describeMember(
        table.varied,
        table.varied.map((key) => row[key]),
      )}: ${row.failure}`,
    );
  }
  if (job) remark(`Slurm job ${job} is in the queue. Run the same command again to collect, or add --wait.`);
  process.exitCode = complete || job ? 0 : 1;
}

export async function study(name: string, flags: StudyFlags): Promise<void> {
  const plan = await planStudy(locateCase(name), flags.vary ?? [], flags.set);
  const folder = resolve(flags.out ?? join('runs', `${plan.name}-study`));
  let job = await inStudyFolder(folder, plan, async () => {
    if (!flags.slurm) return void (await runHere(folder, plan, flags.threads));
    const { job: queued, submitted } = await ensureQueued(folder, plan, flags);
    if (submitted > 0) remark(`Submitted ${counted(submitted, 'member')} as Slurm job ${queued}.`);
    return queued;
  });
  if (job && flags.wait) {
    await waitForQueue(folder, plan, flags, (message) => remark(`Note: ${message} Still waiting.`));
    job = undefined;
  }
  report(await writeTable(folder, plan), job, flags.json);
}
