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

# worst_ratio EFFORT MECHANISM AGENTS VARIANT OBJECTIVE [OPTIONS]
worst_ratio() {
    local mechanism=$2:label=m # the default label may hold a comma
    [[ $2 != *:* ]] || mechanism=$2,label=m
    facbench worst --effort "$(scaled "$1")" -m "$mechanism" --agents "$3" --variant "$4" \
        --objective "$5" "${@:6}" --format csv | cells ratio
}

# measure CONFIG SAMPLES: runs it into ./run
measure() {
    facbench run "$1" --samples "$(scaled "$2")" --out run --no-render --quiet
}
