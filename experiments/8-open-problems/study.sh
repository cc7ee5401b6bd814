#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

# lower_bound NAME [OPTIONS]
lower_bound() {
    facbench lower-bound "${@:2}" --effort "$(scaled 1)" --out "result/bound-$1.yaml" >/dev/null
}

lower_bound social --seed 2
lower_bound three-agents --seed 1 --agents 3
lower_bound max --seed 1 --objective max
lower_bound one-facility --seed 1 --facilities 1

{
    echo mechanism,variant,objective,lower,upper,truthful
    for mechanism in $(full_or_quick "conditional-median wide-median" wide-median); do
        for variant in $(full_or_quick "max sum" max); do
            for objective in social max top-any; do
                answer=$(proved "$mechanism" "$variant" $objective --out "$mechanism")
                echo "$mechanism,$variant,$objective,$answer"
            done
        done
    done
} >result/proved.csv
for objective in social max; do cp wide-median/max-$objective.yaml result/worst-$objective.yaml; done

# gap OBJECTIVE PUBLISHED_LOWER PUBLISHED_UPPER
gap() {
    local lower upper
    facbench verify --quiet "result/bound-$1.yaml" >/dev/null
    lower=$(sed -n 's/^ratio: //p' "result/bound-$1.yaml")
    upper=$(grep "^wide-median,max,$1," result/proved.csv | cut -d, -f5)
    echo "$1,published,$2,$3"
    echo "$1,here,$lower,$upper"
}

{
    echo objective,source,lower,upper
    gap social 3 11
    gap max "" 5
} >result/gap.csv

bash "$STUDY/rules.sh" >result/rules.csv
