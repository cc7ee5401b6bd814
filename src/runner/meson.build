library_sources += files(
  'forecast.c',
  'plan.c',
  'point_tally.c',
  'runner.c',
  'shard_file.c',
  'state.c',
  'stretch.c',
  'worker.c',
)
