library_sources += files(
  'describe.c',
  'experiment.c',
  'families.c',
  'figure_choice.c',
  'measuring.c',
  'results.c',
  'sameness.c',
  'settings.c',
)
