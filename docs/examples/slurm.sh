#!/bin/sh
# Runs a config as a Slurm job array, then merges the shards in a job that waits for all of them.
#
#   slurm.sh CONFIG SHARDS OUT_DIR [OPTIONS FOR facbench run]
#
# sbatch takes its settings from the environment: SBATCH_PARTITION, SBATCH_TIMELIMIT and so on.
# CPUS sets the cores of each shard. After a time-out or a failed node, submit the same command
# again: finished shards end at once, and the others go on from their checkpoints.
set -eu

if [ $# -lt 3 ]; then
    echo "usage: $0 CONFIG SHARDS OUT_DIR [OPTIONS FOR facbench run]" >&2
    exit 2
fi
config=$1 shards=$2 out=${3%/}
shift 3
FACBENCH=$(command -v "${FACBENCH:-facbench}")
export FACBENCH
mkdir -p "$out-shards"

# The jobs get paths as arguments, never as part of their script.
array=$(sbatch --parsable --job-name=facbench --array="1-$shards" --cpus-per-task="${CPUS:-1}" \
    --requeue --output="$out-shards/%a.log" /dev/stdin "$config" "$shards" "$out" "$@" <<'JOB'
#!/bin/sh
config=$1 shards=$2 out=$3
shift 3
exec "$FACBENCH" run "$config" --shard "$SLURM_ARRAY_TASK_ID/$shards" --resume \
    --threads "$SLURM_CPUS_PER_TASK" --out "$out-shards/$SLURM_ARRAY_TASK_ID" "$@"
JOB
)

merge=$(sbatch --parsable --job-name=facbench-merge --dependency="afterok:${array%%;*}" \
    --kill-on-invalid-dep=yes --output="$out-shards/merge.log" /dev/stdin "$out" <<'JOB'
#!/bin/sh
exec "$FACBENCH" merge "$1"-shards/*/ --out "$1"
JOB
)
echo "Submitted array $array and merge job $merge. The summary will be in $out-shards/merge.log."
