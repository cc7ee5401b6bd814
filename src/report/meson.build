library_sources += files(
  'compare.c', 'compare_output.c', 'csv_files.c', 'evaluation.c',
  'figures/distribution_figures.c', 'figures/figure.c', 'figures/figure_data.c',
  'figures/gallery.c', 'figures/gnuplot.c', 'figures/instance_figure.c', 'figures/pictures.c',
  'figures/render.c', 'figures/script.c', 'figures/single_figure.c', 'figures/sweep_figures.c',
  'findings.c', 'folder.c', 'html_report.c', 'job.c', 'latex_table.c', 'manifest.c', 'merge.c',
  'publish.c', 'search_output.c', 'stored.c', 'stored_results.c', 'terminal_summary.c',
  'trends.c', 'wording.c', 'workload.c',
)
