/* The files that scenarios name, each read once however often it is used. */
#pragma once

#include "config/data/csv_request.h"
#include "config/sweep.h"

#define FB_SCENARIO_DATA_KEYS FB_CSV_KEYS, "for_each"

/* The rows that `mapping` selects for this point. `weight_key` is its key for a column of weights,
 * or NULL, which says that they are sites. Records the settings that read the same rows from a
 * result folder's copy. They may be plain numbers in any space. NULL on failure. */
FB_CHECKED const fb_data_rows *fb_use_data_file(fb_sweep *sweep, const fb_node *mapping,
                                                const char *weight_key, bool are_positions);

FB_CHECKED const fb_data_file *fb_use_instance_file(fb_experiment *experiment, const fb_node *path);

/* The plain copy for a result folder: the selected rows, or an instance with its agents listed. */
void fb_write_data_copy(fb_text *out, const fb_data_file *file);
