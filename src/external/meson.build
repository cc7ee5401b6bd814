library_sources += files(
  'decider.c', 'parameters.c', 'plugin.c', 'program.c', 'protocol.c', 'rule.c',
)
