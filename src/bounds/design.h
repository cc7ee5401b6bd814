/* The best truthful mechanism on a finite domain, and a proof that none is better. */
#pragma once

#include "bounds/climb.h"
#include "bounds/proof_file.h"
#include "verifier/whole_domain.h"

/* Start from a zeroed one, and read `file`. */
typedef struct {
    fb_whole_domain file;
    fb_demands demands;
    fb_workbench *bench;
    double ratio;            /* infinite if no mechanism has a finite one within the limits */
    const char *exact_ratio; /* NULL unless both the table and the bound show this fraction */
    double *chances;         /* by profile and outcome; NULL if the ratio is infinite */
    mpq_ptr exact_chances;   /* the same, if the table was checked; that of a lottery may not be */
    fb_checked_bound bound;
} fb_design;

FB_CHECKED bool fb_find_design(fb_design *design);
void fb_design_free(fb_design *design);
