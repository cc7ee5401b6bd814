/* Joins the shards of a run into the folder that the unsplit run would have written. */
#pragma once

#include "report/folder.h"
#include "report/stored.h"

typedef struct {
    const char *const *directories;
    size_t count;
    const char *out;
    bool render;
    fb_notifier notify;
} fb_merge_request;

/* Leaves the experiment and its results in `merged`, which the caller closes even after failure. */
FB_CHECKED bool fb_merge_shards(const fb_merge_request *request, fb_stored *merged);
