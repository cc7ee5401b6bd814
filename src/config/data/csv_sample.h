/* The first rows of a CSV file under one delimiter, from which its layout is told. */
#pragma once

#include "config/data/csv_request.h"
#include "formats/cell_number.h"
#include "formats/csv.h"

enum { FB_SAMPLED_ROWS = 53 }; /* fifty of title, a header and some data */

typedef struct {
    fb_csv before; /* reads this row next */
    unsigned line;
    bool follows_gap;
    size_t cells, width; /* with and without the empty ones at the end */
    size_t filled, numbers, years;
    size_t names; /* wanted ones */
} fb_sampled_row;

typedef struct {
    fb_sampled_row rows[FB_SAMPLED_ROWS];
    size_t count;
} fb_csv_sample;

/* A fault in the file only ends the sample: it may be this delimiter's, and is told later if not.
 */
FB_CHECKED bool fb_sample_rows(const fb_csv_request *request, fb_csv start, fb_csv_sample *sample);

/* The row whose width is the most common; among equals, the first of the widest. */
const fb_sampled_row *fb_typical_row(const fb_csv_sample *sample);

/* The row's cell in the column, cut to fit. */
FB_CHECKED bool fb_read_sampled_cell(const fb_sampled_row *row, size_t column,
                                     fb_plain_number *cell);
