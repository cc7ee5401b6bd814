/* What a finished run has to say in words. */
#pragma once

#include "render/wording.h"

/* Exceeded bounds and failed expectations, each with a command that shows an instance. Returns
 * how many there are. */
size_t fb_write_findings(fb_text *out, const fb_results *results, fb_vantage vantage);

/* One sentence on how a mechanism did against the baseline, without a line end. */
void fb_write_verdict(fb_text *out, const fb_results *results, size_t mechanism);
