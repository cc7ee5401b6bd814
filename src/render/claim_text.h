/* Where a mechanism applies and what is claimed of it, in words. */
#pragma once

#include "rules/rule.h"
#include "support/text.h"

/* Lines that each start after `indent` blanks. */
void fb_write_claims(fb_text *out, const fb_mechanism *definition, const fb_rule *rule, int indent);
