/* From results to a committed result folder. */
#pragma once

#include "render/figures/gallery.h"
#include "store/stored.h"

/* Stages the files, with run.yaml as given. */
FB_CHECKED bool fb_stage_files(fb_folder *folder, const fb_files *files, const char *run_yaml);

/* Stages the files and all that is made from the results, and commits.
 *
 * If only gnuplot fails and the folder holds no earlier result, the numbers are committed all the
 * same and the call still fails. An earlier result is replaced only by a complete one. */
FB_CHECKED bool fb_publish_results(fb_folder *folder, const fb_results *results,
                                   const fb_files *files, const char *run_yaml,
                                   const fb_figure_options *options);

/* The same for results that were made elsewhere, or in memory. */
FB_CHECKED bool fb_publish_copy(const char *directory, const fb_results *results,
                                const fb_files *files, const fb_figure_options *options);

/* Refuses a folder that holds a shard, and gives a notice if it holds another experiment. */
FB_CHECKED bool fb_check_may_replace(const char *directory, const fb_experiment *next);

/* Makes the figures, the table and the report of a stored run again. */
FB_CHECKED bool fb_publish_again(fb_folder *folder, fb_stored *stored,
                                 const fb_figure_options *options);
