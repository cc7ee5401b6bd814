/* The CSV files of a result folder. */
#pragma once

#include "experiment/results.h"
#include "model/outcome.h"
#include "support/number.h"

void fb_write_summary_csv(fb_text *out, const fb_results *results);
void fb_write_costs_csv(fb_text *out, const fb_results *results);
void fb_write_ecdf_csv(fb_text *out, const fb_results *results);
void fb_write_ratios_csv(fb_text *out, const fb_results *results);
void fb_write_pairs_csv(fb_text *out, const fb_results *results);
void fb_write_trends_csv(fb_text *out, const fb_results *results);
void fb_write_worst_csv(fb_text *out, const fb_results *results);
