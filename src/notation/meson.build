library_sources += files('read_model.c', 'write_instance.c')
