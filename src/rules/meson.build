library_sources += files(
  'compile.c',
  'cone.c',
  'coverage.c',
  'follow.c',
  'follow_exactly.c',
  'parameter_value.c',
  'phrase.c',
  'read_claims.c',
  'read_rule.c',
  'regions.c',
)
