/* The summary of a run for a terminal, and for a paper. Both show the mean and the largest ratio
 * of each series, a few measures at a time. */
#pragma once

#include "experiment/figure_choice.h"
#include "experiment/results.h"

enum { FB_MEASURES_PER_TABLE = 4 };

void fb_write_terminal_summary(fb_text *out, const fb_results *results);

/* Bare booktabs tabulars, each short enough for a page. */
void fb_write_latex_table(fb_text *out, const fb_results *results);

/* Of results that hold only the chosen mechanisms and measures. */
void fb_write_chosen_table(fb_text *out, const fb_results *results, const fb_figure_choice *choice);
