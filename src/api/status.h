/* What every public function that can fail does on its way in and out. */
#pragma once

#include "support/error.h"
#include "support/plain_locale.h"

/* Gives the thread back the locale that fb_use_plain_locale returned, and `ok` as a status. */
fb_status fb_leave(locale_t host_locale, bool ok);

fb_status fb_status_of(bool ok);

/* Records that `function` was given NULL, and returns FB_BAD_INPUT. */
fb_status fb_refuse_null(const char *function);

/* What messages call an input that is no file. */
#define FB_UNNAMED_INPUT "<text>"
