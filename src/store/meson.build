library_sources += files(
  'files.c', 'folder.c', 'lease.c', 'manifest.c', 'proof_folder.c', 'stored.c',
  'stored_results.c',
)
