/* The best mechanism on a finite domain, for a reader. */
#pragma once

#include "bounds/design.h"

/* `folder` is where its files are, or NULL. */
void fb_write_design_report(fb_text *out, const fb_design *design, const char *folder);

/* One row of figures. */
void fb_write_design_csv(fb_text *out, const fb_design *design);

/* A row for each profile and each outcome that has a chance there. */
void fb_write_design_table(fb_text *out, const fb_design *design);

/* Below this, a chance from floating point is none. */
#define FB_LEAST_CHANCE 1e-9
