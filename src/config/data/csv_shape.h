/* Signs that a record is not one row of the table, so that its cells would be misread. */
#pragma once

#include "config/data/csv_request.h"

/* An unquoted delimiter moves every cell after it, even if only an empty one falls off the end.
 * So a row may be longer than the header only by empty cells that all rows have: `shortest` is the
 * cell count of the shortest row. */
FB_CHECKED bool fb_check_row_length(const fb_csv *csv, const fb_csv_layout *layout,
                                    size_t shortest);

/* Two stray quotes make one cell of the rows between them. Fails if the record spans lines of
 * which more than `allowed` would each be a row of data. */
FB_CHECKED bool fb_check_no_rows_in_quotes(const fb_csv *csv, const fb_csv_layout *layout,
                                           size_t allowed);

/* A spreadsheet's row of totals would pass for the largest town of all. */
FB_CHECKED bool fb_check_not_a_total(const fb_csv *csv);
