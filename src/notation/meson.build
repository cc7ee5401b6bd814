library_sources += files(
  'read_model.c',
  'read_objective.c',
  'write_instance.c',
)
