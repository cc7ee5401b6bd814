library_sources += files(
  'any_space.c',
  'formula_value.c',
  'graph.c',
  'graph_builder.c',
  'instance.c',
  'measure.c',
  'model.c',
  'nearest.c',
  'objective_formula.c',
  'objective_parameter.c',
  'outcome.c',
  'place_names.c',
  'placing.c',
  'position.c',
  'profile.c',
  'set_names.c',
  'shortest_paths.c',
  'weights.c',
)

# In the order of the enumerations in <facbench/model.h>, so a new one goes last.
variants = ['max', 'sum', 'min']
objectives = ['social', 'max', 'top_count', 'top_percent', 'norm', 'envy', 'gini', 'min', 'own']
placements = ['distinct', 'shared', 'anywhere']
spaces = ['line', 'plane', 'globe', 'circle', 'graph']

registries += [
  [variants, 'variant', 'model/variants', 'fb_variant_def', 'model/variant.h', 'FB_MAX_VARIANTS'],
  [objectives, 'objective', 'model/objectives', 'fb_objective_def', 'model/objective.h', 'FB_MAX_OBJECTIVE_KINDS'],
  [placements, 'placement', 'model/placements', 'fb_placement_def', 'model/placement.h', 'FB_MAX_PLACEMENTS'],
  [spaces, 'space', 'model/spaces', 'fb_space_def', 'model/space.h', 'FB_MAX_SPACES'],
]
