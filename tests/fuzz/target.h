/* What the fuzz targets share. Besides crashes, each looks for answers that cannot be right. */
#pragma once

#include "support/text.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline fb_text text_of(const uint8_t *data, size_t size)
{
    fb_text text = {0};
    fb_text_add_bytes(&text, data, size);
    return text;
}

static inline void insist(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "violated: %s (last error: %s)\n", what, fb_error_message());
        abort();
    }
}
