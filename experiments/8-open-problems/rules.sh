#!/usr/bin/env bash
# Prints a CSV row for each rule of a family: can it beat wide-median's ratios (7, 5)?
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

# Each test that holds leaves only_major inhabited, and each that fails leaves both inhabited.
TESTS=("2 * size(only_major) >= size(both)" "size(only_major) >= size(both)"
    "size(only_major) >= 2 * size(both)" "size(only_major) >= size(only_minor + both)")
# A plan is the facility that goes first, its set, and the other facility's set.
APART=("major only_major only_minor+both" "major only_major only_minor"
    "major only_major+both only_minor+both" "major only_major+both only_minor")
TOGETHER=("major only_major+both only_major+both" "major both both" "major everyone everyone"
    "major only_major+both only_minor+both" "minor only_minor+both only_major+both"
    "minor both only_major")
CLOSE=("minor only_minor only_major" "minor only_minor+both only_major"
    "major only_major only_minor" "major everyone everyone")
QUANTILES=("1/2 1/2" "2/5 2/5" "1/2 1/3" "1/2 0")

place() {
    local first first_set second_set second=minor first_quantile second_quantile
    read -r first first_set second_set first_quantile second_quantile <<<"$1 $2"
    [[ $first == major ]] || second=major
    printf 'place: ["%s near quantile(%s, %s)", "%s near quantile(%s, %s)"]' \
        "$first" "$first_set" "$first_quantile" "$second" "$second_set" "$second_quantile"
}

# A line a rule: test, quantiles, and the plans of its cases.
family() {
    local test apart together choice
    for test in "${TESTS[@]}"; do
        for apart in "${APART[@]}"; do
            for together in "${TOGETHER[@]}"; do
                for choice in "${QUANTILES[@]}"; do echo "$test,$choice,,$apart,$together"; done
                for choice in "${CLOSE[@]}"; do echo "$test,1/2 1/2,$choice,$apart,$together"; done
            done
        done
    done
}

rule_file() {
    local test quantiles close apart together
    IFS=, read -r test quantiles close apart together <<<"$1"
    printf 'name: candidate\ncases:\n'
    if [[ -n $close ]]; then
        echo "- {if: $test and 2 * size(only_minor) >= size(only_major), $(place "$close" "$quantiles")}"
    fi
    echo "- {if: $test, $(place "$apart" "$quantiles")}"
    echo "- {$(place "$together" "$quantiles")}"
}

at_least() {
    [[ $1 == inf ]] || awk -v value="$1" -v limit="$2" 'BEGIN { exit value < limit }'
}

# screen FILE OBJECTIVE ENOUGH AGENTS...: the first ratio found of at least ENOUGH, or else the largest.
screen() {
    local agents ratio best=1
    for agents in "${@:4}"; do
        ratio=$(facbench worst -m "$1" --variant max --objective "$2" --agents "$agents" \
            --effort 0.002 --threads 1 --format csv | cells ratio)
        if at_least "$ratio" "$best"; then best=$ratio; fi
        if at_least "$best" "$3"; then break; fi
    done
    echo "$best"
}

# proof FILE OBJECTIVE: lower,upper,truthful
proof() {
    local table status=0
    table=$(facbench prove -m "$1" --variant max --objective "$2" --timeout 5 --threads 1 \
        --format csv) || status=$?
    case $status in
    0 | 1) cells lower,upper,truthful <<<"$table" ;; # 1 is a lie
    3) echo ,,undecided ;;
    *) return $status ;;
    esac
}

judge() {
    local file=rule-$1.yaml social max social_proof=,, max_proof=,,
    rule_file "$2" >"$file"
    social=$(screen "$file" social 6.99 12 4 60 6000)
    max=$(screen "$file" max 4.99 4 7 12)
    if ! at_least "$social" 6.99 || (($1 % 97 == 0)); then social_proof=$(proof "$file" social); fi
    if ! at_least "$max" 4.99 || (($1 % 97 == 0)); then max_proof=$(proof "$file" max); fi
    echo "$1,$2,$social,$max,$social_proof,$max_proof"
}

# half 0|1: every other rule of those that this effort covers.
half() {
    local number rule
    family | awk -v half="$1" -v scale="$SCALE" \
        'BEGIN { step = scale < 1 ? 97 * 3 : 1 } NR % step == 0 && NR / step % 2 == half { print NR, $0 }' |
        while read -r number rule; do judge "$number" "$rule"; done >"half-$1.csv"
}

half 0 &
half 1
wait $!
printf 'number,test,quantiles,close,apart,together,social_found,max_found,'
echo social_lower,social_upper,social_truthful,max_lower,max_upper,max_truthful
sort -n half-0.csv half-1.csv
