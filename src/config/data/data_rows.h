/* The rows that a mapping with `file` selects, ready to be sites, agents or a distribution. */
#pragma once

#include "config/data/csv_request.h"
#include "experiment/experiment.h"
#include "formats/yaml.h"
#include "sampling/distribution.h"

/* Gives notice of skipped rows. */
FB_CHECKED bool fb_read_data_rows(fb_arena *arena, const fb_node *mapping, fb_data_use use,
                                  fb_data_parts *rows);

/* Gives notice of repeated positions, unless `mapping` says whether they count. True if it did. */
bool fb_notify_of_repeated_sites(const fb_node *mapping, const fb_data_rows *rows);

/* Fills in the running sums. Fails if all weights are zero or their sum overflows. */
FB_CHECKED bool fb_weigh_choice(fb_arena *arena, fb_choice *choice);
