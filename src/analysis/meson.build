library_sources += files(
  'compare.c', 'judge.c', 'trends.c', 'trial.c', 'workload.c',
)
