#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

measure "$STUDY/top-k.yaml" 20000
columns mechanism,variant,objective,mean,max <run/summary.csv | sed '1s/objective/k/; s/,top-/,/' \
    >result/averages.csv

{
    echo mechanism,k,ratio
    for mechanism in conditional-median zhao-median zhao-leftmost; do
        for k in 1 2 3 4 5 7 9 11 13 15 17 19 21 23 25; do
            ratio=$(worst_ratio 0.2 $mechanism 25 max top-$k)
            echo "$mechanism,$k,$ratio"
        done
    done
} >result/worst.csv
