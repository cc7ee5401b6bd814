#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

MECHANISM=conditional-median

example_2_3() {
    awk -v n="$1" -v e="$2" 'BEGIN {
        printf "candidates: [0, %.15g, 1, %.15g]\nagents:\n", e, 1 + e
        printf "- {position: 0, approves: f1, count: %d}\n", n / 3
        printf "- {position: 0, approves: f2, count: %d}\n", n / 3
        printf "- {position: 0, approves: both, count: %d}\n", n / 6
        printf "- {position: %.15g, approves: both, count: %d}\n", 0.5 + 2 * e, n / 6 + 1 }'
}

example_2_5() {
    awk -v e="$1" 'BEGIN {
        printf "candidates: [0, 2, 6]\nagents:\n- {position: 1, approves: f2}\n"
        printf "- {position: %.15g, approves: f1, count: 3}\n", 1 + e
        printf "- {position: %.15g, approves: f2, count: 2}\n", 3 + e }'
}

ratio_of() {
    facbench eval - -m $MECHANISM --variant max --objective "$1" --format csv | cells ratio
}

{
    echo example,n,epsilon,ratio
    for epsilon in 0.1 0.01 0.001 0.0001 1e-05 1e-06; do
        for n in 6 18 60 180 600 6000 60000; do
            ratio=$(example_2_3 $n $epsilon | ratio_of social)
            echo "2.3,$n,$epsilon,$ratio"
        done
        ratio=$(example_2_5 $epsilon | ratio_of max)
        echo "2.5,6,$epsilon,$ratio"
    done
} >result/examples.csv

row() {
    echo "| $1 | $2 | \`$3\` |"
}

audit_row() {
    local tried
    tried=$(facbench audit -m $MECHANISM --variant "$2" --effort "$(scaled 1)" --format csv | cells instances)
    row "$1" "no profitable false position in $tried instances" "facbench audit -m $MECHANISM --variant $2"
}

worst_row() {
    local ratio
    ratio=$(worst_ratio 1 $MECHANISM "$2" "$3" "$4")
    row "$1" "worst found, $2 agents: $ratio" \
        "facbench worst -m $MECHANISM --agents $2 --variant $3 --objective $4"
}

example_row() {
    row "$1" "$(grep "^$2," result/examples.csv | tail -n 1 |
        awk -F, '{ print $4 " at n = " $2 ", epsilon = " $3 }')" "facbench eval - -m $MECHANISM"
}

# In samples.csv, a mechanism's rows on an instance are max/social, max/max, sum/social, sum/max.
measure "$STUDY/variants.yaml" 20000
factors=$(awk -F, 'NR > 1 {
        ratio[(NR - 2) % 4] = $11
        if ((NR - 2) % 4 < 2 || $11 == "inf") next
        factor = $11 / ratio[(NR - 2) % 2]; pairs++
        if (factor > up) up = factor
        if (1 / factor > down) down = 1 / factor }
    END { printf "over %d pairs of ratios, sum/max reaches %.4f and max/sum %.4f", pairs, up, down
          exit up > 2 + 1e-9 || down > 2 + 1e-9 }' run/samples.csv)

{
    printf '| claim | measured | command |\n|---|---|---|\n'
    audit_row "Theorem 2.1: strategyproof" max
    audit_row "The same in the sum variant" sum
    worst_row "Theorem 2.2: social ratio at most 11" 6001 max social
    example_row "Example 2.3: it tends to 11" 2.3
    worst_row "Theorem 2.4: max ratio at most 5" 7 max max
    example_row "Example 2.5: it tends to 5" 2.5
    row "Theorem 3.1: the variants' ratios are within a factor of 2" "$factors" "facbench run variants.yaml"
    worst_row "Corollary 3.2: social ratio at most 22 in the sum variant" 6001 sum social
    worst_row "Corollary 3.2: max ratio at most 10 in the sum variant" 7 sum max
} >result/claims.md
