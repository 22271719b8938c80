#!/usr/bin/env bash
#SBATCH --job-name=ionoslab
# One task of the jobs that submit.sh starts. With "--shards N" first, it does this array task's shard.
# N is passed, and not taken from the array's size, so that single tasks can be submitted again.
set -euo pipefail
if [ "$1" = --shards ]; then
  set -- "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$2"
  [[ " $*" == *" --workers"* ]] || set -- "$@" --workers "${SLURM_CPUS_PER_TASK:-1}"
fi
exec "${IONOSLAB:-ionoslab}" "$@"
