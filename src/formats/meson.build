library_sources += files(
  'cell_number.c', 'cell_values.c', 'csv.c', 'encoding.c', 'fields.c', 'gzip.c', 'json.c',
  'quote.c', 'records.c', 'tree.c', 'yaml.c', 'yaml_errors.c',
)
