#!/usr/bin/env bash
# run.sh [--quick] [NUMBER...]: makes the studies' results and figures again, all or those named.
# --quick does the same steps at a hundredth of the effort and with fewer proofs, and stores nothing.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

export SCALE=1
if [[ ${1:-} == --quick ]]; then
    SCALE=0.01
    shift
fi
(($# > 0)) || set -- 1 2 3 4 5 6 7 8

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for number in "$@"; do
    study=$(echo "$here/$number"-*)
    started=$SECONDS
    mkdir -p "$work/$number/result"
    (
        cd "$work/$number"
        STUDY=$study bash "$study/study.sh"
        cd result
        if ! gnuplot -d "$here/../plots/study.gp" "$study/figures.gp" 2>../log || [[ -s ../log ]]; then
            cat ../log >&2
            exit 1
        fi
    )
    if [[ $SCALE == 1 ]]; then cp "$work/$number"/result/* "$study"; fi
    echo "${study##*/}: $((SECONDS - started)) s"
done
