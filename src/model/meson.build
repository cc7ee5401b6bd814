library_sources += files(
  'formula_value.c',
  'instance.c',
  'measure.c',
  'model.c',
  'nearest.c',
  'objective_formula.c',
  'objective_parameter.c',
  'outcome.c',
  'placing.c',
  'profile.c',
  'set_names.c',
  'weights.c',
)

# In the order of the enumerations in <facbench/model.h>, so a new one goes last.
variants = ['max', 'sum', 'min']
objectives = ['social', 'max', 'top_count', 'top_percent', 'norm', 'envy', 'gini', 'min', 'own']
placements = ['distinct', 'shared', 'anywhere']
spaces = ['line']

registries += [
  [variants, 'variant', 'model/variants', 'fb_variant_def', 'model/variant.h', 'FB_MAX_VARIANTS'],
  [objectives, 'objective', 'model/objectives', 'fb_objective_def', 'model/objective.h', 'FB_MAX_OBJECTIVE_KINDS'],
  [placements, 'placement', 'model/placements', 'fb_placement_def', 'model/placement.h', 'FB_MAX_PLACEMENTS'],
  [spaces, 'space', 'model/spaces', 'fb_space_def', 'model/space.h', 'FB_MAX_SPACES'],
]
