/* The files that scenarios name, each read once however often it is used. */
#pragma once

#include "config/sweep.h"

/* The rows that `mapping` selects. `weight_key` is its key for a column of weights, or NULL.
 * Records the settings that read the same rows from a result folder's copy. */
FB_CHECKED fb_data_file *fb_use_csv_file(fb_sweep *sweep, const fb_node *mapping,
                                         const char *weight_key);
FB_CHECKED const fb_data_file *fb_use_instance_file(fb_experiment *experiment, const fb_node *path);

/* The plain copy for a result folder: the selected rows, or an instance with its agents listed. */
void fb_write_data_copy(fb_text *out, const fb_data_file *file);
