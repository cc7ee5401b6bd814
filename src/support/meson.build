library_sources += files(
  'bytes.c', 'caller.c', 'cgroup.c', 'digits.c', 'error.c',
  'file.c', 'memory.c', 'names.c', 'notice.c',
  'number.c', 'order.c', 'plain_locale.c', 'process.c', 'spawn.c', 'text.c', 'threads.c',
)
