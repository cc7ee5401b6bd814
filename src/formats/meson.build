library_sources += files(
  'cell_number.c', 'cell_values.c', 'csv.c', 'encoding.c', 'fields.c', 'quote.c', 'yaml.c',
  'yaml_errors.c',
)
