library_sources += files('families.c', 'figure_choice.c',
  
  'describe.c', 'experiment.c', 'results.c', 'sameness.c', 'settings.c',
)
