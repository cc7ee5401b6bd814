#!/usr/bin/env bash
# shellcheck source=experiments/common.sh
source "$STUDY/../common.sh"

FIGURES=scenario,point,agents,mechanism,variant,objective,mean,max
PAIRS=scenario,point,variant,objective,mechanism,mean_diff,p_value

echo $FIGURES >result/averages.csv
echo $PAIRS >pairs.csv
for name in uniform normal clustered apart heavy-tails approvals valley; do
    measure "$CONFIGS/$name.yaml" 100000
    cells $FIGURES <run/summary.csv | grep -v random-dictator >>result/averages.csv
    cells $PAIRS <run/pairs.csv | grep -v random-dictator >>pairs.csv
done

# A negative difference means that the earlier mechanism has the lower mean.
awk -F, 'NR == 1 || ($6 < 0 && $7 < 0.05)' pairs.csv >result/losses.csv
{
    echo against,better,worse,no_significant_difference
    awk -F, 'NR > 1 { names[$5]; count[$5, $7 >= 0.05 ? 3 : $6 > 0 ? 1 : 2]++ }
        END { for (name in names) print name "," count[name, 1] + 0 "," count[name, 2] + 0 "," count[name, 3] + 0 }' \
        pairs.csv | sort
} >result/tally.csv

{
    echo mechanism,agents,objective,ratio
    for mechanism in conditional-median zhao-median zhao-leftmost; do
        for agents in 5 20 100; do
            for objective in social max; do
                ratio=$(worst_ratio 0.2 $mechanism $agents max $objective)
                echo "$mechanism,$agents,$objective,$ratio"
            done
        done
    done
} >result/worst.csv

measure "$STUDY/noise.yaml" 2000
columns scenario,noise,mean,max <run/summary.csv >result/noise.csv
