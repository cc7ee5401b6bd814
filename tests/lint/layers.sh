#!/usr/bin/env bash
# Includes point only down the layers of src/meson.build, and never in a circle.
set -euo pipefail
cd "$(dirname "$0")/../../src"

read -ra layers < <(sed -n "/^layers = /,/]/p" meson.build | grep -o "'[a-z]*'" | tr -d "'" | xargs)
((${#layers[@]} == $(find . -mindepth 1 -maxdepth 1 -type d | wc -l)))
allowed=
status=0
for layer in "${layers[@]}"; do
    allowed+=${allowed:+|}$layer
    [[ $layer != checker ]] || continue
    if grep -rn --include='*.[ch]' '^#include "' "$layer" | grep -Ev "#include \"($allowed)/"; then
        echo "$layer includes a layer above it" >&2
        status=1
    fi
done
if grep -rnE '#include [<"](gsl/|yaml|formats/|pthread|unistd|support/(file|process|threads))' model solvers mechanisms; then
    echo "the model and the mechanisms may not know of files, YAML, threads or GSL" >&2
    status=1
fi
if grep -rnE --include='*.[ch]' '^#include ("|<(gsl/|yaml|gmp))' cli | grep -Ev '#include "(cli|support)/'; then
    echo "the command line does its work through the public headers" >&2
    status=1
fi
if grep -rn --include='*.[ch]' '^#include "vector/' . | grep -v '^./vector/' | grep -v 'vector/vector.h'; then
    echo "the vector path has one header for other folders" >&2
    status=1
fi
if grep -rnE '^#include ("[^"]*/|<facbench)' checker || grep -rn '^#include "checker/' . | grep -v '^./certify/' ||
    grep -rnE '^#include "(proof|rules|expression|model)/' certify linear; then
    echo "the checker stands alone, and meets the prover only in the text of a statement" >&2
    status=1
fi
# A source and its header count as one file. tsort fails on a circle, and names it.
grep -r --include='*.[ch]' '^#include "' . | sed -E 's|^\./(.*)\.[ch]:#include "(.*)\.h".*|\1 \2|; s|checker/||g' |
    tsort >/dev/null || status=1
exit "$status"
