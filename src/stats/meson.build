library_sources += files(
  'costs.c', 'exact_sum.c', 'histogram.c', 'inference.c', 'moments.c', 'summary.c', 'tally.c',
)
