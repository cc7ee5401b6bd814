library_sources += files(
  'bytes.c', 'encoding.c', 'error.c', 'file.c', 'memory.c', 'names.c', 'number.c', 'order.c',
  'process.c', 'quote.c', 'table.c', 'text.c', 'threads.c',
)
