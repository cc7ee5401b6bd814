library_sources += files('kernel_choice.c')
vector_sources += files('kernels.c')
plain_kernels = files('plain.c') # for the tests
