/* Tells the delimiter of a user's file, and which row is most likely its header. */
#pragma once

#include "config/data/csv_sample.h"

typedef struct {
    fb_csv_sample sample;
    size_t header;
    uint64_t score; /* of this delimiter against the others */
} fb_csv_reading;

FB_CHECKED bool fb_choose_reading(const fb_csv_request *request, const char *content,
                                  fb_csv_reading *best);
