#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

facbench survey "$STUDY/survey.yaml" --samples "$(scaled 10000)" --format csv |
    columns agents,mechanism,variant,instance_share,agent_share,mean_gain,max_gain >result/survey.csv

# A lie is what this study looks for, so exit status 1 is no failure here.
audit() {
    facbench audit --lie approval --effort "$(scaled 0.5)" --format csv "$@" || (($? == 1))
}

{
    echo mechanism,variant,found,instances
    for mechanism in conditional-median zhao-median zhao-leftmost majority-median random-dictator optimal; do
        for variant in max sum; do
            audit -m $mechanism --variant $variant | cells mechanism,variant,found,instances
        done
    done
} >result/audit.csv
audit -m conditional-median --out result/lie.yaml >/dev/null
