// One task of a study's Slurm array. A task that is requeued comes here again, and goes on from its checkpoint.
import { readPlan } from '../host/study/folder.ts';
import { runMember } from '../host/study/member.ts';
import { remark } from './output.ts';
import { ProgressDisplay } from './progress.ts';
import { onInterrupt } from './signals.ts';

const [folder, tasks, index, cpus] = process.argv.slice(2);
const interruption = new AbortController();
onInterrupt(() => interruption.abort());

const plan = await readPlan(tasks);
const member = plan.members[Number(index)];
const progress = new ProgressDisplay();
let begun = false;
const { state, summary, failure } = await runMember(folder, plan, member, {
  threads: Number(cpus),
  signal: interruption.signal,
  onStatus(status) {
    if (begun) progress.show(status);
    else remark(`${member.name}: from step ${status.steps}`);
    begun = true;
  },
});
remark(`${member.name}: ${state} at step ${summary?.steps ?? 0}`, ...(failure ? [failure] : []));
process.exitCode = state === 'finished' ? 0 : 1;
