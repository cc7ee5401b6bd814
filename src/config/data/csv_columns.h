/* The wanted columns of a user's data file. A number that could be read two ways is an error. */
#pragma once

#include "config/data/csv_selection.h"
#include "model/place_names.h"

enum { FB_CSV_MAX_BYTES = 128 << 20, FB_CSV_MAX_ROWS = 10000000 };

/* The arrays are in the arena, with an item for each kept row; NULL if not asked for. */
typedef struct {
    double *positions, *ys, *weights;
    uint8_t *classes;
    const char **groups;
    fb_place_names names; /* unsorted */
    size_t rows[FB_FATE_COUNT];
    unsigned header_line, first_skipped_line; /* 0 if there is none */
    bool are_records;
} fb_csv_columns;

/* Decodes `content` in place, and reads it as JSON or as text with a delimiter. With a table in the
 * request, the content is not used. */
FB_CHECKED bool fb_parse_columns(fb_arena *arena, const fb_csv_request *request, fb_text *content,
                                 fb_csv_columns *columns);
