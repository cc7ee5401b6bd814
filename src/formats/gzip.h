/* A user's file, unpacked if it is gzipped. */
#pragma once

#include "support/text.h"

/* As fb_read_file. The limit holds for the unpacked size too. */
FB_CHECKED bool fb_read_unpacked(const char *path, size_t limit, fb_text *content);

/* In place. Content that is not packed stays as it is. */
FB_CHECKED bool fb_unpack(const char *path, size_t limit, fb_text *content);
