library_sources += files(
  'conditional_median.c', 'conditional_quantile.c', 'majority_median.c', 'optimal.c',
  'random_dictator.c', 'registry.c', 'zhao_leftmost.c', 'zhao_median.c',
)
