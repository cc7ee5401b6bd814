#!/usr/bin/env bash
# run.sh BUILD [SECONDS [TARGET...]]: runs each fuzz target from the project's own files as seeds.
# An input that fails is kept as BUILD/crash-*.
set -euo pipefail
build=$1 seconds=${2:-20}
targets=("${@:3}")
((${#targets[@]} > 0)) || targets=(config instance csv results reply rule bound certificate)
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1

run_small() {
    "$build/src/facbench" run "$root/tests/fuzz/small.yaml" --no-render --quiet "$@"
}

# A shard's first record, less its length and its seal.
first_record() {
    local length
    length=$(od -An -N8 -tu8 "$1")
    dd if="$1" bs=1 skip=8 count=$((length - 8)) status=none
}

seed_results() {
    local kind=0 name
    run_small --out .
    rm -r plots report.html
    for name in summary.csv ecdf.csv pairs.csv worst.csv worst/1.yaml run.yaml manifest.txt; do
        { printf %d $((kind++)) && cat "$name"; } >"$1/$kind"
    done
    run_small --out ../exact --shard 1/1
    run_small --out ../binned --shard 1/1 --samples 100006
    { printf 7 && first_record ../exact/shard.bin; } >"$1/exact"
    { printf 7 && first_record ../binned/shard.bin && printf x; } >"$1/binned"
    { printf 8fbpoint1 && head -c 32 /dev/zero && first_record ../exact/shard.bin | tail -c +17; } >"$1/checkpoint"
}

seed_certificates() {
    local number=0 options
    while read -ra options; do
        "$build/src/facbench" prove --facilities 1 -m "${options[@]}" --certify --out . >/dev/null
        for name in ./*.json; do mv "$name" "$1/$((number++))"; done
    done <<'LIST'
median
median --agents 2 --objective top-any
hedged-prediction --placement anywhere --prediction 1/2 --domain 0,1
random-end --placement anywhere --obnoxious --domain 0,1 --agents 2 --objective social
crowded-side --facilities 2 --without both --variant max --objective max --agents 2 --sites 2
LIST
}

for target in "${targets[@]}"; do
    seeds=$work/$target/seeds
    mkdir -p "$seeds" "$work/$target/home"
    cd "$work/$target/home"
    case $target in
    config) cp -r "$root"/configs/* . && cp ./*.yaml "$root"/tests/stored/*.yaml "$seeds" ;;
    instance)
        cp "$root"/tests/cases/{.,open,spaces}/*.yaml "$seeds" && cp "$root"/configs/*.csv .
        echo "{agents: {file: valley.csv, column: km, approves: f1}, candidates: {file: railway.csv, column: km, missing: skip}}" >"$seeds/files"
        echo "{space: {graph: [[a, b, 2], [b, c, 0.5], [c, d]]}, facilities: 3, agents: nodes}" >"$seeds/graph"
        echo "{space: {graph: roads.csv}, facilities: 1, agents: [{position: Alder, name: A}]}" >"$seeds/roads"
        ;;
    csv)
        cp "$root"/configs/*.csv "$seeds" && printf 'sep=;\nkm;residents\n"1,5";1.200\n' >"$seeds/german"
        printf '# km  residents\n 1.5\t20\n"4" 7\n' >"$seeds/blanks"
        printf '[{"km": 1.234, "residents": "5"}, {"km": 2, "a": {"b": [true, null]}}]' >"$seeds/records"
        printf '{"km": 1}\n{"km": 2}\n' | tee "$seeds/lines" | gzip >"$seeds/packed"
        echo '{"features": [{"type": "Feature", "properties": {"name": "A", "km": 1},
            "geometry": {"type": "Point", "coordinates": [1, 2]}}]}' >"$seeds/features"
        ;;
    results) seed_results "$seeds" ;;
    reply) printf '[1,2]' >"$seeds/one" && printf '[[1,2,0.5],[0,1,5e-1]]' >"$seeds/lottery" ;;
    rule) cp "$root"/src/mechanisms/*.yaml "$root"/docs/examples/*.yaml "$seeds" ;;
    bound) cp "$root"/experiments/*/bound-*.yaml "$seeds" ;;
    certificate) seed_certificates "$seeds" ;;
    esac
    "$build/tests/fuzz-$target" "$seeds" -seed=1 -max_total_time="$seconds" -timeout=20 \
        -dict="$root/tests/fuzz/words.dict" -artifact_prefix="$build/" 2>"$work/log" </dev/null || {
        tail -n 60 "$work/log"
        exit 1
    }
    echo "fuzz $target: $(tail -n 1 "$work/log")"
done
