library_sources += files(
  'cell_number.c', 'csv.c', 'csv_columns.c', 'csv_header.c', 'data_file.c', 'describe.c',
  'experiment.c', 'fields.c', 'instance_file.c', 'read_distribution.c', 'read_experiment.c',
  'read_mechanisms.c', 'read_scenario.c', 'settings.c', 'sweep.c', 'yaml.c', 'yaml_errors.c',
)
