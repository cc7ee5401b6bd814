/* Which rows of a CSV file a request keeps, and the class of each. */
#pragma once

#include "config/data/csv_header.h"

typedef enum { FB_ROW_KEPT, FB_ROW_FILTERED, FB_ROW_SKIPPED } fb_row_fate;
enum { FB_FATE_COUNT = FB_ROW_SKIPPED + 1 };

/* Sets `approves` for a kept row, if the request has a column for it. */
FB_CHECKED bool fb_select_row(const fb_csv_request *request, const fb_csv_layout *layout,
                              const fb_csv *csv, fb_row_fate *fate, uint8_t *approves);

/* Fails at the first filter that leaves no row, with the values that its column has. */
bool fb_explain_empty_selection(const fb_csv_request *request, const fb_csv_layout *layout);

/* Gives notice if the row is filtered out only by cells such as "north" for "North". True if so. */
bool fb_notify_of_near_miss(const fb_csv_request *request, const fb_csv_layout *layout,
                            const fb_csv *csv);

/* A slip in one value of a list would otherwise lose its rows without a word. */
void fb_notify_of_unmet_values(const fb_csv_request *request);
