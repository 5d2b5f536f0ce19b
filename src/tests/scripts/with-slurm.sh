#!/bin/sh
# Runs a command beside a single-node Slurm cluster that lives only as long as the command.
#
#   with-slurm.sh EMPTY_FOLDER COMMAND...
#
# Needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2. The cluster has its
# own network and process namespaces, so nothing else can reach it and nothing outlives it.
set -eu

if [ "$$" != 1 ]; then
  exec unshare --net --pid --fork --kill-child --mount-proc "$0" "$@"
fi
state=$1
shift

ip link set lo up
# Slurm resolves no name on a machine whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

node=$(hostname -s)
export SLURM_CONF="$state/slurm.conf"
mkdir "$state/controller" "$state/node"
cat >"$SLURM_CONF" <<CONF
ClusterName=gltape
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
SlurmctldLogFile=$state/controller.log
SlurmdLogFile=$state/node.log
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=$node Default=YES State=UP
CONF

mungekey --create --keyfile="$state/munge.key"
munged --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munge.pid" --log-file="$state/munge.log" --seed-file="$state/munge.seed"
slurmctld
slurmd

tries=60
until [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; do
  tries=$((tries - 1))
  if [ "$tries" = 0 ]; then
    echo "$0: the node did not come up" >&2
    tail "$state"/*.log >&2
    exit 3
  fi
  sleep 1
done
"$@"
