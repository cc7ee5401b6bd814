#pragma once

#include "analysis/compare.h"
#include "render/table.h"

/* CSV lists every statistic; the other formats only what changed. */
void fb_write_comparison(fb_text *out, const fb_comparison *comparison, fb_table_format format);
