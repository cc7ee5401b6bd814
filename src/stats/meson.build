library_sources += files(
  'exact_sum.c', 'histogram.c', 'inference.c', 'moments.c', 'summary.c', 'tally.c',
)
