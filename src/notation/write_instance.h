/* Instances as text. */
#pragma once

#include "model/profile.h"
#include "support/text.h"

/* "[0, 2, 6]" */
void fb_write_numbers(fb_text *out, const double *values, size_t count);

void fb_write_profile(fb_text *out, const fb_profile *profile);

/* For programs that read no YAML. A group is [position, class, count], and then any report. */
void fb_write_profile_json(fb_text *out, const fb_profile *profile);

/* In the order of the draw, so that reading it back gives the same sums to the last bit. */
void fb_write_instance(fb_text *out, const fb_instance *instance);
