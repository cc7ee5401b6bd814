#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

search() {
    local ratio
    ratio=$(worst_ratio "$1" conditional-median "$2" sum "$3" "${@:5}")
    echo "$2,$3,$4,$ratio"
}

{
    echo agents,objective,search,ratio
    for objective in social max; do
        for agents in 1 2 3 4 5 6 7 9 13 25 61 601 6001; do
            search 0.15 $agents $objective usual
        done
        for seed in 2 3; do
            search 1 61 $objective "seed $seed" --seed $seed
        done
        for sites in 2 3 8; do
            search 0.3 61 $objective "$sites sites" --sites $sites
        done
    done
} >result/worst.csv

facbench worst -m conditional-median --agents 13 --variant sum --effort "$(scaled 0.5)" \
    --out result/worst-social.yaml >/dev/null
