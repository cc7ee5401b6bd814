/* From results to a committed result folder. */
#pragma once

#include "report/figures/gallery.h"
#include "report/stored.h"

/* Stages run.yaml and the copies of the experiment's data files. */
FB_CHECKED bool fb_stage_inputs(fb_folder *folder, const fb_experiment *experiment,
                                const char *run_yaml);

/* Completes freshly sampled results, stages all that is made from them, and commits.
 *
 * If only gnuplot fails and the folder holds no earlier result, the numbers are committed all the
 * same and the call still fails. An earlier result is replaced only by a complete one. */
FB_CHECKED bool fb_publish_results(fb_folder *folder, fb_results *results, const char *run_yaml,
                                   const fb_figure_options *options);

/* Makes the figures, the table and the report of a stored run again. */
FB_CHECKED bool fb_publish_again(fb_folder *folder, fb_stored *stored,
                                 const fb_figure_options *options);
