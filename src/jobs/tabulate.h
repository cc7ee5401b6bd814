/* From freshly sampled results to the files that hold them, in memory. */
#pragma once

#include "store/stored.h"

/* Adds run.yaml and the copies of the experiment's data files. */
FB_CHECKED bool fb_tabulate_inputs(const fb_experiment *experiment, const char *run_yaml,
                                   fb_files *files);

/* Completes the results, and adds the CSV files and the worst instances. */
FB_CHECKED bool fb_tabulate_results(fb_results *results, fb_files *files);

/* A run.yaml less its shard, and with users' code as seen from `folder`. Writing it anew would lose
 * the data files' own names. */
FB_CHECKED bool fb_move_run_yaml(const fb_experiment *experiment, const char *run_yaml,
                                 const char *folder, fb_text *moved);
