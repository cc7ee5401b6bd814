library_sources += files(
  'data/csv_columns.c', 'data/csv_delimiter.c', 'data/csv_header.c', 'data/csv_request.c',
  'data/csv_sample.c', 'data/csv_selection.c', 'data/csv_shape.c', 'data/data_file.c',
  'data/data_rows.c', 'data/row_groups.c', 'instance_file.c', 'mechanism_sweep.c', 'range.c',
  'read_agents.c', 'read_distribution.c', 'read_experiment.c', 'read_figures.c',
  'read_mechanisms.c', 'read_scenario.c', 'read_sites.c', 'sweep.c',
)
