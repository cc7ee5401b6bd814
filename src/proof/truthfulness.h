/* Whether a lie can pay under a rule. */
#pragma once

#include "proof/questioning.h"
#include "search/audit.h"

typedef enum { FB_NOT_ASKED, FB_PROVED, FB_REFUTED, FB_UNDECIDED } fb_verdict;

typedef struct {
    fb_variant variant;
    fb_verdict verdict;
    bool is_written_out; /* what settled it had every agent written out */
    /* If refuted: a lie, and what each liar truly pays without it and with it. */
    fb_profile lie;
    double honest[FB_MOST_WRITTEN_AGENTS], lying[FB_MOST_WRITTEN_AGENTS];
    fb_audit_request search;  /* says who lies how */
    fb_audit_result searched; /* if undecided */
    size_t questions;
    const char *script;
} fb_truthfulness;

/* For the variant of the prover's topic. Anything but one agent's false position needs a number of
 * agents that can be written out. */
FB_CHECKED bool fb_settle_truthfulness(const fb_prover *prover, fb_lie_kind kind, size_t coalition,
                                       fb_truthfulness *out);
