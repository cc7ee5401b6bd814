library_sources += files(
  'bind.c', 'cone.c', 'coverage.c', 'follow.c', 'follow_batch.c', 'fractions.c', 'phrase.c',
  'rational.c', 'read_claims.c', 'read_rule.c', 'regions.c',
)
vector_sources += files('follow_in_lanes.c')
