#!/bin/sh
# Runs a config as a Slurm job array, then merges the shards in a job that waits for all of them.
#
#   slurm.sh CONFIG SHARDS OUT_DIR [OPTIONS FOR facbench run]
#
# sbatch takes its settings from the environment: SBATCH_PARTITION, SBATCH_TIMELIMIT and so on.
# CPUS sets the cores of each task. TASKS limits the size of the array, as the cluster does too;
# with more shards than tasks, each task runs several in turn.
#
# After a time-out or a failed node, submit the same command again: finished shards end at once,
# and the others go on from their checkpoints.
set -eu

fail() {
    printf '%s: %s\n' "$0" "$2" >&2
    exit "$1"
}

require_count() {
    case $2 in
    '' | 0* | *[!0-9]*) fail 2 "$1 must be a whole number from 1, not '$2'" ;;
    esac
}

# Indices stay below MaxArraySize, which is 1001 unless the cluster says otherwise.
largest_array() {
    scontrol show config 2>/dev/null | awk '
        BEGIN { size = 1001 }
        $1 == "MaxArraySize" { size = $3 }
        match($0, /max_array_tasks=[0-9]+/) { cap = substr($0, RSTART + 16, RLENGTH - 16) + 0 }
        END { print (cap && cap < size ? cap : size - 1) }'
}

# A second array would find the shards locked and fail, and its merge job with it.
require_earlier_jobs_ended() {
    [ -s "$jobs" ] || return 0
    queue=$(squeue --noheader --user="$(id -un)" --format=%F) ||
        fail 3 "cannot tell whether the jobs in '$jobs' have ended"
    left=$(echo "$queue" | grep -Fx -f "$jobs" | sort -u | paste -s -d ' ' -)
    [ -z "$left" ] ||
        fail 3 "jobs for '$out' are still queued or running; wait for them, or run: scancel $left"
}

[ $# -ge 3 ] || fail 2 "usage: slurm.sh CONFIG SHARDS OUT_DIR [OPTIONS FOR facbench run]"
config=$1 shards=$2 out=${3%/}
shift 3
facbench=$(command -v "${FACBENCH:-facbench}") ||
    fail 2 "cannot find '${FACBENCH:-facbench}'; put it on PATH, or set FACBENCH to its path"
case $out in
*\\*) fail 2 "Slurm cannot write logs to a folder with a backslash in its name" ;;
esac
require_count SHARDS "$shards"
tasks=${TASKS:-$shards}
require_count TASKS "$tasks"
for limit in "$shards" "$(largest_array)"; do
    if [ "$limit" -lt "$tasks" ]; then tasks=$limit; fi
done
[ "$tasks" -ge 1 ] || fail 3 "this cluster allows no job arrays"

jobs=$out-shards/jobs.txt
logs=$(printf '%s\n' "$out-shards" | sed 's/%/%%/g') # sbatch expands % in these names
mkdir -p "$out-shards"
require_earlier_jobs_ended

# The jobs get everything as arguments: never as part of their script, and not from the
# environment, which SBATCH_EXPORT=NONE withholds.
array=$(sbatch --parsable --job-name=facbench --array="1-$tasks" --cpus-per-task="${CPUS:-1}" \
    --requeue --open-mode=append --output="$logs/%a.log" \
    /dev/stdin "$facbench" "$config" "$shards" "$tasks" "$out" "$@" <<'JOB'
#!/bin/sh
facbench=$1 config=$2 shards=$3 tasks=$4 out=$5
shift 5
trap 'exit 143' TERM # runs once facbench has saved its checkpoint and ended
shard=$SLURM_ARRAY_TASK_ID
while [ "$shard" -le "$shards" ]; do
    "$facbench" run "$config" --shard "$shard/$shards" --resume \
        --threads "$SLURM_CPUS_PER_TASK" --out "$out-shards/$shard" "$@" || exit
    shard=$((shard + tasks))
done
JOB
)
array=${array%%;*} # a cluster's name may follow
echo "$array" >"$jobs"

merge=$(sbatch --parsable --job-name=facbench-merge --dependency="afterok:$array" \
    --kill-on-invalid-dep=yes --open-mode=append --output="$logs/merge.log" \
    /dev/stdin "$facbench" "$out" <<'JOB'
#!/bin/sh
exec "$1" merge "$2"-shards/*/ --out "$2"
JOB
)
merge=${merge%%;*}
echo "$merge" >>"$jobs"
echo "Submitted array $array and merge job $merge. The summary will be in $out-shards/merge.log."
[ "$tasks" -eq "$shards" ] ||
    echo "Each of the $tasks tasks runs up to $(((shards + tasks - 1) / tasks)) shards in its time limit."
