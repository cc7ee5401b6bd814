library_sources += files(
  'argument_output.c', 'claim_text.c', 'compare_output.c', 'csv_files.c', 'epsilon_text.c',
  'evaluation.c', 'figures/count_labels.c', 'figures/distribution_figures.c', 'figures/figure.c',
  'figures/figure_data.c', 'figures/gallery.c', 'figures/gnuplot.c', 'figures/instance_figure.c',
  'figures/pictures.c', 'figures/render.c', 'figures/script.c', 'figures/selection.c',
  'figures/single_figure.c', 'figures/standalone.c', 'figures/sweep_figures.c', 'findings.c',
  'html_report.c', 'latex_table.c', 'proof_output.c', 'proof_tex.c', 'rule_text.c',
  'sample_rows.c', 'search_output.c', 'shorten.c', 'table.c', 'terminal_summary.c', 'wording.c',
)
