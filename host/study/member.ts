import { existsSync, readFileSync, rmSync } from 'node:fs';
import { writeAtomically } from '../disk/atomic.ts';
import { messageOf } from '../process/faults.ts';
import type { RunState, RunSummary } from '../../protocol/routes.ts';
import { isRunFolder, readSummary } from '../runs/folder.ts';
import { resumeRun, startRun, type Run } from '../runs/run.ts';
import type { CommonOptions, LiveStatus } from '../runs/run-options.ts';
import { memberFolder, type Member, type Plan } from './folder.ts';
import { memberChanges, refuseChangedInputs } from './plan.ts';
import { untilAborted } from './until-aborted.ts';
import { setAside } from '../disk/set-aside.ts';

export interface MemberResult {
  state: RunState | 'pending';
  summary?: RunSummary;
  failure?: string;
}

/** Holds the reason why a member could not start, as such a member has no run folder. */
const refusalFile = (folder: string, member: Member): string => `${memberFolder(folder, member)}.error`;

/** Why a member that the user has continued by itself no longer answers the study's question, if it does not. */
function departure({ until }: Member, summary?: RunSummary): string | undefined {
  if (!until || !summary || summary.state === 'running' || summary.state === 'paused') return undefined;
  const advice = 'When the study goes on, it is set aside and run afresh.';
  if (until.time !== undefined && summary.endTime !== until.time)
    return `Its end time was changed from the study's ${until.time}. ${advice}`;
  return summary.steps > (until.steps ?? Infinity)
    ? `It was continued past the study's step ${until.steps}. ${advice}`
    : undefined;
}

export async function readMember(folder: string, member: Member): Promise<MemberResult> {
  if (member.fault) return { state: 'failed', failure: member.fault };
  const summary = await readSummary(memberFolder(folder, member));
  const departed = departure(member, summary);
  if (departed) return { state: 'failed', summary, failure: departed };
  const refusal = refusalFile(folder, member);
  if (summary?.state !== 'finished' && existsSync(refusal)) {
    return { state: 'failed', summary, failure: readFileSync(refusal, 'utf8').trim() };
  }
  return { state: summary?.state ?? 'pending', summary, failure: summary?.failure?.message };
}

/** The members that have work left, and that no other process is at. */
export async function unfinishedMembers(folder: string, plan: Plan, retryFailed: boolean): Promise<Member[]> {
  const wanted = ['pending', 'stopped', 'interrupted', ...(retryFailed ? ['failed'] : [])];
  const members: Member[] = [];
  for (const member of plan.members) {
    if (!member.fault && wanted.includes((await readMember(folder, member)).state)) members.push(member);
  }
  return members;
}

export interface MemberOptions extends Pick<CommonOptions, 'access' | 'watched'> {
  threads?: number;
  /** Stops the member at a checkpoint. */
  signal: AbortSignal;
  onStatus?(status: LiveStatus): void;
}

/** Starts the member, or goes on from its checkpoint. Its failure is a result, not an exception. */
export async function runMember(
  folder: string,
  plan: Plan,
  member: Member,
  { signal, ...options }: MemberOptions,
): Promise<MemberResult> {
  const common = { folder: memberFolder(folder, member), ...options };
  const fresh = { casePath: plan.casePath, text: plan.caseText, set: memberChanges(plan, member.values) };
  rmSync(refusalFile(folder, member), { force: true });
  let run: Run;
  try {
    if (departure(member, await readSummary(common.folder))) setAside(common.folder, '');
    if (!isRunFolder(common.folder)) await refuseChangedInputs(member, options.access);
    run = await (isRunFolder(common.folder) ? resumeRun(common) : startRun({ ...common, ...fresh }));
  } catch (error) {
    const failure = messageOf(error);
    writeAtomically(refusalFile(folder, member), `${failure}\n`);
    return { state: 'failed', failure };
  }
  const summary = await untilAborted(run, signal);
  return { state: summary.state, summary, failure: summary.failure?.message };
}
