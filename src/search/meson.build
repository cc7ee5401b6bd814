library_sources += files(
  'anneal.c', 'audit.c', 'exact.c', 'lie.c', 'moves.c', 'probe.c', 'shrink.c', 'simplify.c',
  'sketch.c', 'survey.c', 'worst.c',
)
