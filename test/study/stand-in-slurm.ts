// Stand-ins for sbatch, squeue and scancel that run each task of the submitted script on this machine.
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { scratch } from '../support/scratch.ts';

const SCRIPTS = {
  sbatch: `
echo "$@" >> "$state/submitted"
job=$((100 + $(wc -l < "$state/submitted")))
while [ "\${1#--}" != "$1" ]; do
  case $1 in
    --array=0-*) last=\${1#*=0-};;
    --job-name=*) name=\${1#*=};;
    --output=*) log=\${1#*=};;
    --cpus-per-task=*) export SLURM_CPUS_PER_TASK=\${1#*=};;
    --chdir=*) cd "\${1#*=}";;
  esac
  shift
done
for task in $(seq 0 "$last"); do
  entry="$state/task.$job.$task"
  echo "$name" > "$entry"
  (
    SLURM_ARRAY_TASK_ID=$task sh "$@" &
    echo $! >> "$entry"
    wait $!
    rm "$entry"
  ) < /dev/null >> "$(echo "$log" | sed "s/%A/$job/; s/%a/$task/")" 2>&1 &
done
echo $job`,
  squeue: `
for word; do case $word in --name=*) name=\${word#*=};; esac; done
grep -slxF -e "$name" "$state"/task.* | sed 's/.*task\\.//; s/\\..*//'`,
  scancel: `
for entry in "$state"/task.$1.*; do [ -e "$entry" ] && kill $(sed -n 2p "$entry"); done
true`,
};

/** `state/submitted` gets a line of arguments for each job, and jobs count from 101. `scancel '*'` ends them all. */
export function standInSlurm() {
  const state = scratch();
  for (const [name, body] of Object.entries(SCRIPTS))
    writeFileSync(join(state, name), `#!/bin/sh\nstate='${state}'${body}\n`, { mode: 0o755 });
  return { state, env: { PATH: state + delimiter + process.env.PATH } };
}
