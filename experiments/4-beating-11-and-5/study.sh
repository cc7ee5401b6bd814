#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

BEST=conditional-quantile:threshold=0.7071067811865476

{
    echo threshold,quantile,social,max
    for quantile in 0.3 0.45 0.5 0.55 0.7; do
        for threshold in 0.4 0.5 0.6 0.65 0.7071 0.75 0.8 0.9 1 1.25; do
            mechanism=conditional-quantile:threshold=$threshold,quantile=$quantile
            social=$(worst_ratio 0.3 $mechanism 1201 max social)
            max=$(worst_ratio 0.04 $mechanism 25 max max)
            echo "$threshold,$quantile,$social,$max"
        done
    done
} >result/grid.csv

attack() {
    local ratio
    ratio=$(worst_ratio "$1" $BEST "$2" max "$3" "${@:5}")
    echo "$2,$3,$4,$ratio"
}

{
    echo agents,objective,search,ratio
    for agents in $(seq 1 30); do
        attack 0.05 "$agents" social usual
    done
    for agents in 99 408 1201 10000 100000; do
        attack 1 $agents social usual
    done
    for seed in 2 3 4; do
        attack 2 1201 social "seed $seed" --seed $seed
    done
    for sites in 2 3 5 8; do
        attack 0.5 1201 social "$sites sites" --sites $sites
    done
    for agents in 3 7 20 1201; do
        attack 0.5 $agents max usual
    done
} >result/attacks.csv

{
    echo variant,coalition,found,instances,tried
    for variant in max sum; do
        facbench audit -m $BEST --variant $variant --coalition 3 --effort "$(scaled 1)" --format csv |
            cells variant,coalition,found,instances,tried
    done
} >result/audit.csv
