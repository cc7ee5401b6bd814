library_sources += files('grid.c', 'lower_bound.c', 'proof_file.c', 'pruning.c', 'setup.c')
