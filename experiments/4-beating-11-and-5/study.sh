#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

BEST=conditional-quantile:threshold=70/99

{
    echo threshold,quantile,lower,upper,truthful
    for quantile in 0.3 0.5 0.7; do
        for threshold in $(full_or_quick "0.4 0.5 0.6 70/99 0.85 1 1.25" 0.5); do
            answer=$(proved "conditional-quantile:threshold=$threshold,quantile=$quantile" max social)
            echo "$threshold,$quantile,$answer"
        done
    done
} >result/grid.csv

{
    echo objective,lower,upper,truthful
    for objective in social max; do
        answer=$(proved $BEST max $objective --out proof)
        echo "$objective,$answer"
        cp proof/max-$objective.yaml result/worst-$objective.yaml
    done
} >result/best.csv

{
    echo variant,coalition,found,instances,tried
    for variant in max sum; do
        facbench audit -m $BEST --variant $variant --coalition 3 --effort "$(scaled 0.2)" --format csv |
            cells variant,coalition,found,instances,tried
    done
} >result/audit.csv
