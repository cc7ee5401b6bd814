library_sources += files('kernel_choice.c')
vector_sources += files('for_each_path.c')
plain_kernels = files('plain.c') # for the tests
