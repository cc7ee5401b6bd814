library_sources += files('argument.c', 'read_argument.c')
