/* A trial as `eval` shows it. */
#pragma once

#include "analysis/trial.h"
#include "experiment/figure_choice.h"
#include "render/figures/single_figure.h"
#include "render/table.h"
#include "store/files.h"

/* Values and ratios are those of truthful reports. The readable form goes on to the lotteries and,
 * if someone lies, to both outcomes and each liar's gain. */
void fb_write_trial(fb_text *out, const fb_trial *trial, fb_table_format format);

/* What each liar pays with and without the lies. */
void fb_write_gains(fb_text *out, const fb_trial *trial, fb_table_format format);

/* Each layout once, with its chance. The readable form has only the lotteries. */
void fb_write_outcomes(fb_text *out, const fb_trial *trial, fb_table_format format);

/* Draws the instance, with every layout and the optimum of the first measure. */
FB_CHECKED bool fb_draw_trial(const fb_trial *trial, fb_figure_look look, const char *path);

/* The same figure for fb_draw_kept_figure. A width of 0 is the usual one. */
FB_CHECKED bool fb_keep_trial_figure(const fb_trial *trial, double width, fb_files *files);
