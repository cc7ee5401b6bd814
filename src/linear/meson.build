library_sources += files('point_big.c', 'point_small.c', 'problem.c', 'solve.c', 'trail.c')
