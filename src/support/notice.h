/* Lines for the user that are no result and no error. They go to the thread's caller. */
#pragma once

#include "support/error.h"

FB_PRINTF(1) void fb_notify(const char *format, ...);
