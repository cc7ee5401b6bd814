library_sources += files(
  'cost.c', 'dispatch.c', 'distance_tree.c', 'instance.c', 'kernels.c', 'measure.c', 'optimum.c',
  'outcome.c', 'placing.c', 'profile.c',
)

# The kernels again, for wider vectors. dispatch.c chooses among them at run time.
vector_kernels = []
if host_machine.cpu_family() == 'x86_64'
  foreach name, flags : {
    'avx2': ['-DFB_LANES=4', '-mavx2'],
    'avx512': ['-DFB_LANES=8', '-mavx512f', '-mavx512dq'],
  }
    vector_kernels += static_library('kernels-' + name, 'kernels.c',
      c_args: flags,
      include_directories: all_headers,
      gnu_symbol_visibility: 'hidden')
  endforeach
endif
