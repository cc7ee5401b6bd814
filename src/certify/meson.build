library_sources += files('certify.c', 'case_text.c')
