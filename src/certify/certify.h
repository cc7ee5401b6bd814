/* Makes a certificate: the checker lists its questions, and the solver of linear/ refutes each.
 * Nothing of the prover enters but the statement, so a wrong statement gets no certificate. */
#pragma once

#include "support/text.h"

typedef struct {
    size_t threads;
    double timeout; /* seconds for one question */
} fb_certify_limits;

/* `statement` is a certificate's text up to its cases. Adds it, and them. The checker has accepted
 * the result. */
FB_CHECKED bool fb_certify(fb_text *out, const char *statement, fb_certify_limits limits);

/* Runs the checker on this request's behalf. A malformed file is bad input. */
FB_CHECKED bool fb_check_certificate(const fb_text *content, bool *is_proved, fb_text *report);

/* As against a lower bound. It need not be well formed. */
bool fb_looks_like_certificate(const fb_text *content);

enum { FB_LARGEST_CERTIFICATE = 64 << 20 };
