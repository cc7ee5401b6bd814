#!/usr/bin/env bash
# The linters. The argument is a build folder with clang's compile_commands.json.
set -euo pipefail
build=$1
python=${PYTHON:-python3}
cd "$(dirname "$0")/../.."

files() {
    find src include python tests docs experiments plots .ci -name "$1" -print0
}

echo "clang-format"
files '*.[ch]' | xargs -0 clang-format --dry-run --Werror
echo "layers"
tests/lint/layers.sh
echo "shellcheck"
files '*.sh' | xargs -0 shellcheck --external-sources dev .ci/run src/cli/completion.bash
echo "flake8"
files '*.py' | xargs -0 "$python" -m flake8 --max-line-length 100
echo "mypy"
"$python" -m mypy --config-file tests/lint/mypy.ini python/facbench docs/examples/*.py tests/bench/*.py
echo "clang-tidy"
files '*.c' | xargs -0 -n 4 -P "$(getconf _NPROCESSORS_ONLN)" clang-tidy --quiet -p "$build" 2>&1 |
    sed '/warnings* generated/d'
echo "lint passed"
