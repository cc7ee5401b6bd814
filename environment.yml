# All that facbench needs, for an account without root:
#   micromamba create -f environment.yml && micromamba activate facbench
# conda and mamba take `env create -f environment.yml`.
name: facbench
channels: [conda-forge, nodefaults]
dependencies:
  - c-compiler
  - meson
  - ninja
  - pkg-config
  - gsl
  - gmp
  - yaml
  - zlib
  - jansson
  - gnuplot
  - z3-solver
  - cadical
  - glpk
  # For `pip install .`
  - python
  - pip
  - meson-python
  - patchelf
  - pandas
