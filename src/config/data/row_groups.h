/* The different values of a `for_each` column, and the rows of each. */
#pragma once

#include "config/data/csv_columns.h"
#include "experiment/experiment.h"

/* Sets all of `parts` but its rows and account, and gives the columns of each part. If all cells
 * are plain numbers, so are the values; otherwise they are names, in the order of their bytes. */
FB_CHECKED bool fb_group_rows(fb_arena *arena, const fb_csv_request *request,
                              const fb_csv_columns *all, fb_data_parts *parts,
                              fb_csv_columns **columns);
