# shellcheck shell=bash
# What the studies share. Each runs in a scratch folder and writes what it keeps into result/.
# A finding of facbench, such as an exceeded bound, ends the study with an error.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
# shellcheck disable=SC2034
CONFIGS=$STUDY/../../configs

scaled() {
    awk -v amount="$1" -v scale="$SCALE" 'BEGIN { print amount * scale }'
}

# columns NAME,NAME,... < CSV: those columns, with the header. No cell may hold a comma.
columns() {
    awk -F, -v wanted="$1" '
        NR == 1 { count = split(wanted, names, ","); for (i = 1; i <= NF; i++) place[$i] = i }
        { for (i = 1; i <= count; i++) {
              cell = $place[names[i]]
              if (cell ~ /^-?[0-9]+\.[0-9]+(e.*)?$/) cell = sprintf("%.7g", cell)
              printf "%s%s", cell, i < count ? "," : "\n" } }'
}

# cells NAME,NAME,... < CSV: the same without the header.
cells() {
    columns "$1" | tail -n +2
}

# labelled MECHANISM: with a short label, since the default one may hold a comma.
labelled() {
    if [[ $1 == *:* ]]; then echo "$1,label=m"; else echo "$1:label=m"; fi
}

# worst_ratio EFFORT MECHANISM AGENTS VARIANT OBJECTIVE [OPTIONS]
worst_ratio() {
    facbench worst --effort "$(scaled "$1")" -m "$(labelled "$2")" --agents "$3" --variant "$4" \
        --objective "$5" "${@:6}" --format csv | cells ratio
}

# proved MECHANISM VARIANT OBJECTIVE [OPTIONS]: lower,upper,truthful, in exact fractions.
proved() {
    facbench prove -m "$(labelled "$1")" --variant "$2" --objective "$3" "${@:4}" --format csv |
        cells lower,upper,truthful
}

# full_or_quick FULL QUICK: the one that suits this run.
full_or_quick() {
    if [[ $SCALE == 1 ]]; then echo "$1"; else echo "$2"; fi
}

# measure CONFIG SAMPLES: runs it into ./run
measure() {
    facbench run "$1" --samples "$(scaled "$2")" --out run --no-render --quiet
}
