library_sources += files(
  'argument.c',
  'distances.c',
  'exact_objective.c',
  'find_steps.c',
  'multipliers.c',
  'profiles.c',
  'setting.c',
  'setting_goals.c',
  'steps.c',
  'striking.c',
  'symmetry.c',
  'whole_domain.c',
)
