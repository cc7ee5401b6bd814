library_sources += files(
  'merge.c', 'publish.c', 'run.c', 'tabulate.c',
)
