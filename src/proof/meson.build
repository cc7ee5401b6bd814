library_sources += files(
  'branches.c', 'claims.c', 'formula.c', 'geometry.c', 'head_counts.c', 'head_limits.c',
  'patterns.c', 'question.c', 'questioning.c', 'region.c', 'simple_witness.c', 'simplex.c',
  'smt_solver.c', 'smt_text.c', 'theorem.c', 'truthfulness.c', 'upper_bound.c', 'whole_heads.c',
  'witness.c', 'witness_search.c',
)
