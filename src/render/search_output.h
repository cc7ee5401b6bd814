/* What `worst`, `audit` and `survey` found, in words and as CSV. */
#pragma once

#include "model/lie_kind.h"
#include "render/table.h"
#include "search/audit.h"
#include "search/limit.h"
#include "search/survey.h"
#include "search/worst.h"

extern const char *const fb_lie_words[3];

void fb_write_worst(fb_text *out, const fb_worst_request *request, const fb_worst_found *found,
                    const fb_limit *limit);
void fb_write_worst_row(fb_text *out, const fb_worst_request *request, const fb_worst_found *found);
/* A line for each of several searches, to stand before the worst of them. */
void fb_write_worst_overview(fb_text *out, const fb_worst_request *requests,
                             const fb_worst_found *found, size_t count);
/* A lie in words and as an instance. `honest` and `lying` are what each group pays. */
void fb_write_lie(fb_text *out, const fb_audit_request *request, const fb_profile *lie,
                  const double *honest, const double *lying);

void fb_write_audit(fb_text *out, const fb_audit_request *request, const fb_audit_result *result,
                    fb_table_format format);
void fb_write_survey(fb_text *out, const fb_experiment *experiment,
                     const fb_misreport_stats *entries, fb_table_format format);
