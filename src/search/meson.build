library_sources += files(
  'anneal.c', 'audit.c', 'counts.c', 'exact.c', 'exact_cost.c', 'exact_optimum.c', 'frame.c',
  'epsilon.c', 'limit.c',
  'lie.c', 'line_optimum.c', 'moves.c', 'probe.c', 'shape.c',
  'score.c', 'shrink.c', 'simplify.c', 'sketch.c', 'survey.c', 'worst.c',
)
