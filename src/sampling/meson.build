library_sources += files(
  'distribution.c', 'distributions/beta.c', 'distributions/cauchy.c', 'distributions/empirical.c',
  'distributions/exponential.c', 'distributions/integer.c', 'distributions/lognormal.c',
  'distributions/mixture.c', 'distributions/normal.c', 'distributions/pareto.c',
  'distributions/uniform.c', 'population.c', 'stream.c',
)
