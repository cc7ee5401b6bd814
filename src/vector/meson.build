library_sources += files(
  'ask_in_lane.c',
  'batch.c',
  'batch_sampler.c',
  'follow_batch.c',
  'measure_block.c',
  'one_point.c',
  'tables.c',
)

vector_sources += files(
  'batch_kernels.c',
  'draw_in_lanes.c',
  'follow_in_lanes.c',
  'max_in_lanes.c',
  'social_in_lanes.c',
  'rate_in_lanes.c',
  'sort_in_lanes.c',
  'tabulate.c',
  'weigh_in_lanes.c',
)
