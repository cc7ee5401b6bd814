library_sources += files(
  'build.c',
  'evaluate.c',
  'evaluate_exactly.c',
  'expression.c',
  'parse.c',
  'scan.c',
)
