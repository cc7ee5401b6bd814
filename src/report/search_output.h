/* What `worst`, `audit` and `survey` found, in words and as CSV. */
#pragma once

#include "search/audit.h"
#include "search/survey.h"
#include "search/worst.h"
#include "support/table.h"

extern const char *const fb_lie_names[3];

void fb_write_worst(fb_text *out, const fb_worst_request *request, const fb_worst_found *found,
                    fb_table_format format);
void fb_write_audit(fb_text *out, const fb_audit_request *request, const fb_audit_result *result,
                    fb_table_format format);
void fb_write_survey(fb_text *out, const fb_experiment *experiment, const fb_temptation *entries,
                     fb_table_format format);

/* An instance file, whole or not at all. */
FB_CHECKED bool fb_save_sketch(const char *path, const fb_sketch *sketch);
