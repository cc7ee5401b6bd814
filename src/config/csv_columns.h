/* Numeric columns of a user's CSV file. A number that could be read two ways is an error. */
#pragma once

#include "config/csv_header.h"

enum { FB_CSV_MAX_BYTES = 128 << 20, FB_CSV_MAX_ROWS = 10000000 };

typedef struct {
    const char *names[FB_MOST_WANTED]; /* positions, then weights or NULL */
    char decimal_mark;                 /* 0 to tell it from the numbers */
    double *values[FB_MOST_WANTED];    /* results, in the arena */
    size_t rows;
} fb_csv_columns;

/* Decodes `content` in place. Takes two passes over it. */
FB_CHECKED bool fb_parse_columns(fb_arena *arena, const char *path, fb_text *content,
                                 fb_csv_columns *columns);
