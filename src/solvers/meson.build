library_sources += files(
  'distance_tree.c',
  'line.c',
  'line_value.c',
  'open_region.c',
  'optimum.c',
  'plain_value.c',
  'row_minima.c',
  'tangent.c',
  'top_tangent.c',
  'weighted_tangent.c',
  'workspace.c',
)

# The first that serves a problem gets it.
solvers = [
  'cutting_planes', 'together', 'window', 'balance', 'covering', 'runs', 'chain',
  'free_pair', 'nearer_pair', 'split_pair', 'norm_point', 'remote_point', 'enumerator',
]
registries += [[solvers, 'solver', 'solvers', 'fb_solver', 'solvers/solver.h', 'FB_MAX_SOLVERS']]
