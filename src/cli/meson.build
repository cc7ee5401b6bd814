command_sources = files(
  'audit.c', 'check.c', 'compare.c', 'eval.c', 'list.c', 'merge.c', 'options.c', 'plot.c',
  'run.c', 'sample.c', 'search_options.c', 'survey.c', 'terminal.c', 'worst.c',
)
