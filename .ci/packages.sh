# shellcheck shell=bash disable=SC2034
# The system packages that ./dev needs, and `need`, which installs those that are missing.

build_needs=(cc meson ninja pkg-config gsl gmp libyaml zlib jansson)
test_needs=(gnuplot z3 cadical glpk criterion cddlib pytest xdist yaml)
heavy_needs=(cvc5 git xz latex poppler chromium fonts parallel man locales scipy jsonschema
    pandas mesonpy build venv patchelf nbclient ipykernel)
lint_needs=(git clang clang-format clang-tidy shellcheck flake8 mypy pandas)

# The distribution's Python sees the distribution's packages; one earlier on PATH may not.
python=python3
if command -v apt-get >/dev/null && [[ ! -x ${CONDA_PREFIX:-/nowhere}/bin/python3 ]]; then
    python=/usr/bin/python3
fi

has_program() { command -v "$1"; }
has_library() { pkg-config --exists "$1"; }
has_module() { "$python" -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$1'))"; }
has_header() { echo "#include <$1>" | "${CC:-cc}" -E -; }
has_gmp() { has_library gmp || has_header gmp.h; }
has_latex() { kpsewhich booktabs.sty && has_program pdflatex; }
has_browser() { has_program chromium || has_program chromium-browser; }
has_fonts() { fc-list :lang=ja | grep .; }
has_libfuzzer() { compgen -G "$(clang -print-resource-dir)/lib/*/libclang_rt.fuzzer*"; }
has_file() { test -e "$1"; }

# Homebrew keeps llvm off PATH, and a Python tool in an environment of its own, where python3 cannot
# import it. So there, modules come from pip.
if command -v brew >/dev/null; then PATH=$PATH:$(brew --prefix)/opt/llvm/bin; fi

# name | test | apt | dnf | Homebrew, or pip:NAME beside it
packages='
cc|has_header stdio.h|gcc libc6-dev|gcc|
meson|has_program meson|meson|meson|meson
ninja|has_program ninja|ninja-build|ninja-build|ninja
pkg-config|has_program pkg-config|pkg-config|pkgconf-pkg-config|pkgconf
gsl|has_library gsl|libgsl-dev|gsl-devel|gsl
gmp|has_gmp|libgmp-dev|gmp-devel|gmp
zlib|has_library zlib|zlib1g-dev|zlib-devel|zlib
jansson|has_library jansson|libjansson-dev|jansson-devel|jansson
libyaml|has_library yaml-0.1|libyaml-dev|libyaml-devel|libyaml
gnuplot|has_program gnuplot|gnuplot-nox fonts-dejavu-core|gnuplot|gnuplot
z3|has_program z3|z3|z3|z3
cadical|has_program cadical|cadical|cadical|cadical
glpk|has_program glpsol|glpk-utils|glpk-utils|glpk
cvc5|has_program cvc5|cvc5|cvc5|cvc5/cvc5/cvc5
criterion|has_library criterion|libcriterion-dev|criterion-devel|criterion
cddlib|has_header cddlib/setoper.h|libcdd-dev|cddlib-devel|cddlib
pytest|has_module pytest|python3-pytest|python3-pytest|pip:pytest
xdist|has_module xdist|python3-pytest-xdist|python3-pytest-xdist|pip:pytest-xdist
git|has_program git|git|git|git
xz|has_program xz|xz-utils|xz|xz
latex|has_latex|texlive-latex-base texlive-latex-recommended|texlive-scheme-basic texlive-booktabs|texlive
poppler|has_program pdftotext|poppler-utils|poppler-utils|poppler
chromium|has_browser|chromium|chromium|chromium
fonts|has_fonts|fontconfig fonts-noto-cjk|google-noto-sans-cjk-fonts|font-noto-sans-cjk
parallel|has_program parallel|parallel|parallel|parallel
man|has_program groff|groff-base|groff-base|groff
locales|has_file /usr/share/i18n/locales/de_DE|locales|glibc-locale-source|
scipy|has_module scipy|python3-scipy|python3-scipy|pip:scipy
jsonschema|has_module jsonschema|python3-jsonschema|python3-jsonschema|pip:jsonschema
yaml|has_module yaml|python3-yaml|python3-pyyaml|pip:pyyaml
pandas|has_module pandas|python3-pandas|python3-pandas|pip:pandas
mesonpy|has_module mesonpy|python3-mesonpy|python3-meson-python|pip:meson-python
build|has_module build.env|python3-build|python3-build|pip:build
venv|has_module ensurepip|python3-venv|python3|
patchelf|has_program patchelf|patchelf|patchelf|patchelf
nbclient|has_module nbclient|python3-nbclient|python3-nbclient|pip:nbclient
ipykernel|has_module ipykernel|python3-ipykernel|python3-ipykernel|pip:ipykernel
numba|has_module numba|python3-numba|python3-numba|pip:numba
time|has_file /usr/bin/time|time|time|gnu-time
clang|has_program clang|clang|clang|llvm
libfuzzer|has_libfuzzer|libclang-rt-dev|compiler-rt|llvm
clang-format|has_program clang-format|clang-format|clang-tools-extra|clang-format
clang-tidy|has_program clang-tidy|clang-tidy|clang-tools-extra|llvm
shellcheck|has_program shellcheck|shellcheck|ShellCheck|shellcheck
flake8|has_module flake8|flake8|python3-flake8|pip:flake8
mypy|has_module mypy|mypy|python3-mypy|pip:mypy
'

point_to_conda() {
    echo "  without root:  micromamba create -f environment.yml && micromamba activate facbench" >&2
}

need() {
    local name check apt dnf brew for_apt=() for_dnf=() for_brew=() for_pip=() words as_root=()
    while IFS='|' read -r name check apt dnf brew; do
        read -ra words <<<"$check"
        if [[ -n $name && " $* " == *" $name "* ]] && ! "${words[@]}" >/dev/null 2>&1 </dev/null; then
            read -ra words <<<"$apt"
            for_apt+=("${words[@]}") for_dnf+=("$dnf")
            case $brew in
            pip:*) for_pip+=("${brew#pip:}") ;;
            ?*) for_brew+=("$brew") ;;
            esac
        fi
    done <<<"$packages"
    ((${#for_apt[@]} > 0)) || return 0

    if ! command -v apt-get >/dev/null || { ((EUID != 0)) && ! command -v sudo >/dev/null; }; then
        printf 'dev: packages are missing. Install them, then try again:\n' >&2
        point_to_conda
        echo "  with apt:      apt-get install ${for_apt[*]}" >&2
        echo "  with dnf:      dnf install ${for_dnf[*]}" >&2
        ((${#for_brew[@]} == 0)) || echo "  with Homebrew: brew install ${for_brew[*]}" >&2
        ((${#for_pip[@]} == 0)) || echo "  with Homebrew: python3 -m venv build/venv &&" \
            ". build/venv/bin/activate && pip install ${for_pip[*]}" >&2
        return 3
    fi
    echo "dev: installing ${for_apt[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    local apt_get=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    "${apt_get[@]}" update >&2 </dev/null || true # one dead source need not stop the install
    "${apt_get[@]}" install -y --no-install-recommends "${for_apt[@]}" >/dev/null </dev/null || {
        echo "dev: that failed; as root, run: apt-get install ${for_apt[*]}" >&2
        point_to_conda
        return 3
    }
}
