# main.c is for building the checker alone.
library_sources += files(
  'base.c',
  'cases.c',
  'checker.c',
  'cone.c',
  'expression.c',
  'follow.c',
  'form.c',
  'pattern.c',
  'question.c',
  'read_rule.c',
  'reduction.c',
  'refutation.c',
  'reports.c',
  'sites.c',
  'statement.c',
  'vertices.c',
  'words.c',
  'written_out.c',
)
checker_main = files('main.c')
