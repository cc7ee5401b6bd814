#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

n=9

# search MECHANISM FACILITIES PLACEMENT VARIANT OBJECTIVE PUBLISHED [AGENTS]
search() {
    local model=(--facilities "$2" --placement "$3") agents=${7:-$n} found
    (($2 != 2)) || model+=(--without f1 --without f2)
    found=$(worst_ratio 0.1 "$1" "$agents" "$4" "$5" "${model[@]}")
    echo "$1,$2,$3,$4,$5,$agents,$6,$found"
}

{
    echo mechanism,facilities,placement,variant,objective,agents,published,found
    search median 1 anywhere max social 1
    search median 1 anywhere max max 2
    search leftmost 1 anywhere max max 2
    search left-right-middle 1 anywhere max max 1.5
    search median 1 distinct max social 3
    search median 1 distinct max social 3 10
    search median 1 distinct max max 3
    search leftmost 1 distinct max max 3
    search spike 1 distinct max social 2
    search median 2 distinct max social 3
    search median 2 distinct max social 3 10
    search leftmost 2 distinct max max 3
    search two-extremes 2 shared min social $((2 * n - 3))
    search two-extremes 2 shared min max 3
    search two-extremes 2 anywhere min social $((n - 2))
    search two-extremes 2 anywhere min max 2
    search proportional 2 anywhere min social 4
    search proportional 2 anywhere min social 4 201
} >result/ratios.csv

awk -F, '{ printf "%-18s %-11s %-10s %-8s %-10s %-7s %-10s %s\n", $1, $2, $3, $4, $5, $6, $7, $8 }' \
    result/ratios.csv

# newer MECHANISM OBJECTIVE PREDICTION PUBLISHED [OPTIONS], for one facility anywhere
newer() {
    local model=(--facilities 1 --placement anywhere "${@:5}") upper=
    [[ $3 == none ]] || model+=(--prediction "$3")
    [[ $1 == random-end || $2 == norm-* ]] || upper=$(proved "$1" max "$2" "${model[@]}" | cut -d, -f2)
    echo "$1,$2,$3,$4,$(worst_ratio 0.05 "$1" 20 max "$2" "${model[@]}"),$upper"
}

{
    echo mechanism,objective,prediction,published,found,proved
    newer median norm-2 none 1.414214
    newer median norm-3 none 1.587401
    newer clamped-prediction max exact 1
    newer clamped-prediction max 0.5 1.5
    newer clamped-prediction max any 2
    newer median-with-prediction:trust=0.5 social exact 1
    newer median-with-prediction:trust=0.5 social any 3
    newer hedged-prediction:hedge=0.25 max exact 1.25
    newer hedged-prediction:hedge=0.25 max any 1.75
    newer far-from-median social none 3 --obnoxious --domain 0,1
    newer random-end social none 1.5 --obnoxious --domain 0,1
} | tee result/newer.csv
