#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

{
    echo agents,objective,lower,upper,truthful
    for objective in social max; do
        for agents in $(full_or_quick "1 2 3 4 5" "1 2"); do
            answer=$(proved conditional-median sum $objective --agents "$agents")
            echo "$agents,$objective,$answer"
        done
        answer=$(proved conditional-median sum $objective --out proof)
        echo "all,$objective,$answer"
        cp proof/sum-$objective.yaml result/worst-$objective.yaml
    done
} >result/proved.csv
