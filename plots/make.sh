#!/usr/bin/env bash
# Makes the figures in this folder again.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for name in uniform approvals; do
    ./dev run "configs/$name.yaml" --out "$work/$name" --quiet
done
for figure in sweep_mean sweep_max-social cdf_max-social tail_max-social box_max-social scatter_max; do
    cp "$work/uniform/plots/uniform_$figure.png" plots
done
cp "$work/approvals/plots/approvals_heat1_max-social.png" plots
./dev eval configs/instances/example-2-5.yaml -m conditional-median --variant max --objective max \
    --plot plots/instance.png
