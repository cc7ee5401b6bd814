/* The summary of a run for a terminal, and for a paper. Both show the mean and the largest ratio
 * of each series, a few measures at a time. */
#pragma once

#include "runner/results.h"

enum { FB_MEASURES_PER_TABLE = 4 };

void fb_write_terminal_summary(fb_text *out, const fb_results *results);

/* Bare booktabs tabulars, each short enough for a page. */
void fb_write_latex_table(fb_text *out, const fb_results *results);
