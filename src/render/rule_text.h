/* What a rule does, without its file's comments, summary and claims, which nobody has proved. */
#pragma once

#include "hosts/hosted.h"

/* Its cases, a few lines each. Every line starts with `prefix`. */
void fb_write_cases(fb_text *out, const fb_rule *rule, const char *prefix);

/* "t = 639/77, q = 0.5": the values that a proof uses. */
void fb_write_proved_parameters(fb_text *out, const fb_hosted *mechanism);
