/* A theorem needs the rule to have an outcome on every instance. */
#pragma once

#include "proof/questioning.h"

/* Proves that, sets the prover's preamble, and drops the branches in which the rule could only
 * fail. */
FB_CHECKED bool fb_rule_out_failures(fb_prover *prover);
