/* The CSV files of a result folder. */
#pragma once

#include "runner/results.h"
#include "support/number.h"

#define FB_SAMPLES_HEADER                                                                          \
    "scenario,point,index,mechanism,variant,objective,f1,f2,cost,optimum,ratio\n"

void fb_write_summary_csv(fb_text *out, const fb_results *results);
void fb_write_ecdf_csv(fb_text *out, const fb_results *results);
void fb_write_pairs_csv(fb_text *out, const fb_results *results);
void fb_write_trends_csv(fb_text *out, const fb_results *results);
void fb_write_worst_csv(fb_text *out, const fb_results *results);

/* An fb_sample_writer. */
void fb_write_sample_row(fb_text *out, const fb_point *point, uint64_t index, const fb_rule *rule,
                         fb_measure measure, const fb_evaluation *evaluation);

/* "worst/1.yaml" for the first mechanism. */
fb_digits fb_worst_file_name(size_t rule);
