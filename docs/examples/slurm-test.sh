#!/bin/sh
# Runs a library as a Slurm job array, and merges the results in a job that follows it.
#
#   slurm-test.sh SHARDS LIBRARY OUT [OPTIONS OF gltape test...]
#
# It waits for the merge and exits as that does. OUT gets report.html, junit.xml and results.json.
# The nodes must see LIBRARY, OUT and gltape ($GLTAPE, or the one on PATH) at the same paths.
# Choose a partition, GPUs or a time limit with sbatch's own SBATCH_* variables.
set -eu

case ${1-}:$# in
  *[!0-9]*:* | 0* | *:[012])
    echo "usage: $0 SHARDS LIBRARY OUT [OPTIONS OF gltape test...]" >&2
    exit 2
    ;;
esac
shards=$1 library=$2 out=$3
shift 3
gltape=$(command -v "${GLTAPE:-gltape}") || {
  echo "$0: cannot find gltape; put it on PATH or set GLTAPE" >&2
  exit 2
}

mkdir -p "$out"
# Results of an earlier run would stand in for a shard that dies in this one.
rm -f "$out"/shard-*.json "$out/results.json" "$out/junit.xml" "$out/report.html"

array=$(
  sbatch --parsable --job-name=gltape-test --array="1-$shards" --output="$out/shard-%a.log" \
    /dev/stdin "$gltape" "$shards" "$library" "$out" "$@" <<'TASK'
#!/bin/sh
gltape=$1 shards=$2 library=$3 out=$4
shift 4
exec "$gltape" test "$library" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --results "$out/shard-$SLURM_ARRAY_TASK_ID.json" "$@"
TASK
)

# afterany, since the merge must also run when a shard has failed or died, and report it.
status=0
sbatch --quiet --wait --job-name=gltape-merge --dependency="afterany:${array%%;*}" \
  --output="$out/merge.log" /dev/stdin "$gltape" "$out" <<'MERGE' || status=$?
#!/bin/sh
exec "$1" merge "$2"/shard-*.json \
  --results "$2/results.json" --junit "$2/junit.xml" --html "$2/report.html"
MERGE
cat "$out/merge.log"
exit "$status"
