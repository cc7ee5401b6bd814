/* A checked lower bound for a reader: the claim, and the argument. */
#pragma once

#include "render/table.h"
#include "verifier/argument.h"

/* One sentence, or if the argument fails, why. */
void fb_write_argument_claim(fb_text *out, const fb_bound_argument *argument);

/* Step by step. As LaTeX it is an appendix. */
void fb_write_argument(fb_text *out, fb_bound_argument *argument, bool is_tex);

void fb_write_argument_csv(fb_text *out, const fb_bound_argument *argument);

/* "the social cost in the max variant", and after it any limits on other ratios. */
void fb_add_what_is_measured(fb_text *line, const fb_bound_setting *setting);

/* The columns that the tables of a bound and of a design both end in. */
#define FB_DEMAND_COLUMNS "lotteries,lie,subject_to"
void fb_add_demand_cells(fb_table *table, const fb_bound_setting *setting);
