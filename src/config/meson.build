library_sources += files(
  'mechanism_sweep.c', 'range.c', 'read_figures.c',
  'data/csv_columns.c', 'data/csv_header.c', 'data/csv_request.c', 'data/csv_sample.c',
  'data/csv_selection.c', 'data/csv_shape.c', 'data/data_file.c', 'data/data_rows.c',
  'instance_file.c', 'read_agents.c', 'read_distribution.c', 'read_experiment.c',
  'read_mechanisms.c', 'read_scenario.c', 'read_sites.c', 'sweep.c',
)
