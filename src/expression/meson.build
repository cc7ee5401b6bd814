library_sources += files(
  'build.c',
  'cut_commas.c',
  'evaluate.c',
  'evaluate_exactly.c',
  'expression.c',
  'parse.c',
  'scan.c',
)
