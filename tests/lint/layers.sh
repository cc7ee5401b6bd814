#!/usr/bin/env bash
# Includes point only down the layers of src/meson.build, and the model stays free of the world.
set -euo pipefail
cd "$(dirname "$0")/../../src"

read -ra layers < <(sed -n "s/^layers = \[\(.*\)\]/\1/p" meson.build | tr -d "',")
allowed=
status=0
for layer in "${layers[@]}"; do
    allowed+=${allowed:+|}$layer
    if grep -rn --include='*.[ch]' '^#include "' "$layer" | grep -Ev "#include \"($allowed)/"; then
        echo "$layer includes a layer above it" >&2
        status=1
    fi
done
if grep -rnE '#include [<"](gsl/|yaml|pthread|unistd|support/(file|process|threads))' model mechanisms; then
    echo "the model and the mechanisms may not know of files, YAML, threads or GSL" >&2
    status=1
fi
exit "$status"
