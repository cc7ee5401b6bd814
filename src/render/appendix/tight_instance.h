/* A tight case's instance in terms of epsilon, as a sentence. */
#pragma once

#include "proof/theorem.h"

void fb_write_tight_instance(fb_text *out, const fb_model_spec *model, const fb_ratio_theorem *row,
                             const fb_proof_case *one);
