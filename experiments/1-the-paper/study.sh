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

truthful_row() {
    local answer
    answer=$(proved $MECHANISM "$2" max)
    [[ $answer == *,yes ]]
    row "$1" "proved" "facbench prove -m $MECHANISM --variant $2"
}

# ratio_row CLAIM VARIANT OBJECTIVE BOUND
ratio_row() {
    local answer
    answer=$(proved $MECHANISM "$2" "$3" --out proof)
    cp "proof/$2-$3.yaml" "result/worst-$2-$3.yaml"
    answer=$(awk -F, -v bound="$4" -v file="worst-$2-$3.yaml" '{
        split($1 "/1", lower, "/"); split($2 "/1", upper, "/")
        printf "proved: %s; [a witness](%s) has %.4f", $2, file, lower[1] / lower[2]
        exit $2 == "inf" || upper[1] > bound * upper[2] }' <<<"$answer")
    row "$1" "$answer" "facbench prove -m $MECHANISM --variant $2 --objective $3"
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
    printf '| claim | result | command |\n|---|---|---|\n'
    truthful_row "Theorem 2.1: strategyproof" max
    truthful_row "The same in the sum variant" sum
    ratio_row "Theorem 2.2: social ratio at most 11" max social 11
    example_row "Example 2.3: it tends to 11" 2.3
    ratio_row "Theorem 2.4: max ratio at most 5" max max 5
    example_row "Example 2.5: it tends to 5" 2.5
    row "Theorem 3.1: the variants' ratios are within a factor of 2" "$factors" "facbench run variants.yaml"
    ratio_row "Corollary 3.2: social ratio at most 22 in the sum variant" sum social 22
    ratio_row "Corollary 3.2: max ratio at most 10 in the sum variant" sum max 10
} >result/claims.md
