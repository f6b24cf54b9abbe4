#!/usr/bin/env bash
# cluster.sh COMMAND...: runs the command beside a one-node Slurm of its own, and stops that afterwards.
#
# By default Slurm listens on every address. Here it lives in a network namespace that has loopback alone, and
# is bound to loopback as well. Its processes have their own namespace too, so none can outlive this script.
set -euo pipefail
export PATH="$PATH:/usr/sbin"

if [ $$ -ne 1 ]; then
  exec unshare --net --uts --pid --mount-proc --kill-child bash "$0" "$@"
fi

hostname localhost
ip link set lo up
# With 127.0.0.1 alone, the resolver concludes that there is no IPv4 and finds no address at all.
ip address add 127.0.0.2/8 dev lo

home=$(mktemp -d)
stop() {
  local status=$?
  [ "$status" -eq 0 ] || tail -n 20 "$home"/*.log >&2
  jobs -p | xargs --no-run-if-empty kill
  wait
  rm -rf "$home"
  exit "$status"
}
trap stop EXIT
trap 'exit 130' INT TERM
chmod 755 "$home"
mkdir "$home/state" "$home/spool"

# cred_expire is also how long a requeued job must wait. The node claims two CPUs on any machine.
export SLURM_CONF="$home/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=shockline
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket,cred_expire=10
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
PartitionName=short Nodes=localhost MaxTime=30 State=UP
CONF

wait_until() {
  for _ in $(seq 150); do
    "$@" && return
    sleep 0.2
  done
  echo "Slurm did not come up: $* still fails." >&2
  return 1
}
node_is_idle() { [ "$(sinfo --noheader --partition=main --format=%t 2>/dev/null)" = idle ]; }

mungekey --create --keyfile="$home/munge.key"
munged --foreground --socket="$home/munge.socket" --key-file="$home/munge.key" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" >"$home/munged.log" 2>&1 &
wait_until test -S "$home/munge.socket"
slurmctld -D >"$home/slurmctld.log" 2>&1 &
slurmd -D >"$home/slurmd.log" 2>&1 &
wait_until node_is_idle

"$@"
