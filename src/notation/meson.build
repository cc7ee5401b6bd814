library_sources += files('read_model.c', 'read_objective.c', 'read_space.c', 'write_instance.c')
