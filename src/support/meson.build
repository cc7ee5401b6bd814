library_sources += files(
  'bytes.c',
  'caller.c',
  'cgroup.c',
  'digits.c',
  'error.c',
  'exact_number.c',
  'file.c',
  'fractions.c',
  'kernel_choice.c',
  'memory.c',
  'names.c',
  'number.c',
  'order.c',
  'output.c',
  'plain_locale.c',
  'process.c',
  'simple_fraction.c',
  'spawn.c',
  'text.c',
  'threads.c',
)

vector_sources += files('kernels.c')
