#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

# lower_bound NAME [OPTIONS]
lower_bound() {
    facbench lower-bound "${@:2}" --effort "$(scaled 1)" --out "result/bound-$1.yaml" >/dev/null
}

lower_bound social
lower_bound max --objective max
lower_bound trade-off --subject-to max=3.99
lower_bound beside-seven --objective max --subject-to social=7.01
lower_bound lottery-social --lotteries
lower_bound lottery-max --lotteries --objective max

cp "$STUDY/coin-median.yaml" .
{
    echo mechanism,variant,objective,lower,upper,truthful
    while read -r mechanism variant objective; do
        answer=$(proved "$mechanism" "$variant" "$objective" --certify --out "proof-$mechanism" </dev/null)
        echo "$mechanism,$variant,$objective,$answer"
    done < <(
        echo wide-median max social
        echo crowded-side max max
        full_or_quick "wide-median max max
wide-median max top-any
wide-median sum top-any
crowded-side sum max
conditional-median max top-any
conditional-median sum top-any
coin-median.yaml max social" "wide-median max max"
    )
} >result/proved.csv
for certificate in proof-*/*.json; do
    facbench verify --quiet "$certificate" >/dev/null
done
cp proof-wide-median/max-social.yaml result/worst-social.yaml
cp proof-crowded-side/max-max.yaml result/worst-max.yaml

# gap TITLE BOUND MECHANISM OBJECTIVE
gap() {
    local lower upper
    lower=$(sed -n 's/^ratio: //p' "result/bound-$2.yaml")
    upper=$(grep "^$3,max,$4," result/proved.csv | cut -d, -f5) || upper=$lower
    echo "$1,here,$lower,$upper"
}

{
    echo objective,source,lower,upper
    echo social cost,published,3,11
    gap "social cost" social wide-median social
    gap "social cost with lotteries" lottery-social coin-median.yaml social
    echo max cost,published,,5
    gap "max cost" max crowded-side max
    gap "max cost with lotteries" lottery-max crowded-side max
} >result/gap.csv
