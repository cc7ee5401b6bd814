library_sources += files(
  'files.c', 'folder.c', 'lease.c', 'manifest.c', 'stored.c', 'stored_results.c',
)
