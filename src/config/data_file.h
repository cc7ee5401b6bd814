/* The files that scenarios name, each read once however often it is used. */
#pragma once

#include "config/experiment.h"

/* From the keys file, column, decimal and, if `weight_key` is not NULL, that one. */
FB_CHECKED const fb_data_file *fb_use_csv_file(fb_experiment *experiment, const fb_node *mapping,
                                               const char *weight_key);
FB_CHECKED const fb_data_file *fb_use_instance_file(fb_experiment *experiment, const fb_node *path);

/* Fills in the running sums. Fails if all weights are zero or their sum overflows. */
FB_CHECKED bool fb_weigh_choice(fb_arena *arena, fb_choice *choice);

/* The plain copy for a result folder: columns "position" and "weight", or an instance file. */
void fb_write_data_copy(fb_text *out, const fb_data_file *file);
