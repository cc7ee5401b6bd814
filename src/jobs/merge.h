/* Joins the shards of a run into the folder that the unsplit run would have written. */
#pragma once

#include "store/stored.h"

typedef struct {
    const char *const *directories;
    size_t count;
    const char *out;
    bool render;
} fb_merge_request;

/* Leaves the whole run in `merged` and `files`, which the caller frees even after failure. */
FB_CHECKED bool fb_merge_shards(const fb_merge_request *request, fb_stored *merged,
                                fb_files *files);
