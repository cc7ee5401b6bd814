/* What a certificate states: its JSON up to the cases. */
#pragma once

#include "proof/theorem.h"

void fb_write_ratio_statement(fb_text *out, const fb_proof_request *request,
                              const fb_theorem *theorem, const fb_ratio_theorem *row);
void fb_write_truthful_statement(fb_text *out, const fb_proof_request *request,
                                 const fb_truthfulness *truthfulness);
