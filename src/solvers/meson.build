library_sources += files(
  'distance_tree.c',
  'enclosing_circle.c',
  'geometric_median.c',
  'line.c',
  'line_value.c',
  'one_point.c',
  'open_region.c',
  'optimum.c',
  'plain_value.c',
  'quick_runs.c',
  'row_minima.c',
  'site_search.c',
  'site_table.c',
  'tangent.c',
  'top_tangent.c',
  'weighted_tangent.c',
  'workspace.c',
)

# The first that serves a problem gets it.
solvers = [
  'cutting_planes', 'together', 'window', 'balance', 'covering', 'runs', 'chain',
  'free_pair', 'nearer_pair', 'split_pair', 'norm_point', 'remote_point',
  'p_median', 'p_centre', 'farthest_sites', 'summed_sites', 'plane_point', 'circle_point',
  'enumerator',
]
registries += [[solvers, 'solver', 'solvers', 'fb_solver', 'solvers/solver.h', 'FB_MAX_SOLVERS']]
