/* Finds the delimiter and the header row of a user's CSV file, below any title or `sep=` line. */
#pragma once

#include "config/csv.h"

enum { FB_MOST_WANTED = 2 };

typedef struct {
    fb_csv rows; /* placed after the header; owns no memory yet */
    size_t width;
    size_t column[FB_MOST_WANTED];
} fb_csv_layout;

FB_CHECKED bool fb_find_header(const char *path, const char *content, const char *const *wanted,
                               size_t wanted_count, fb_csv_layout *layout);
