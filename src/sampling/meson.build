library_sources += files(
  'batches.c', 'distribution.c', 'distributions/beta.c', 'distributions/cauchy.c', 'distributions/empirical.c',
  'distributions/exponential.c', 'distributions/integer.c', 'distributions/lognormal.c',
  'distributions/mixture.c', 'distributions/normal.c', 'distributions/pareto.c',
  'distributions/uniform.c', 'population.c', 'stream.c',
)
vector_sources += files('draw_in_lanes.c')
