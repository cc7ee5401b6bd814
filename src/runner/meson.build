library_sources += files(
  'plan.c', 'point_tally.c', 'results.c', 'round.c', 'runner.c', 'shard_file.c', 'state.c',
  'worker.c',
)
