/* proof.tex: an appendix that needs no package, in one column or two. It also compiles alone. */
#pragma once

#include "proof/theorem.h"

void fb_write_proof_tex(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem);

/* Its parts. */

void fb_write_tex_rule(fb_text *out, const fb_proof_request *request);
void fb_write_tex_lemmas(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem);
void fb_write_tex_cases(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem);

/* These are for math mode. A NULL fraction is infinite. */
void fb_write_tex_fraction(fb_text *out, mpq_srcptr value);
void fb_write_tex_set(fb_text *out, const fb_model_spec *model, fb_set set);

/* "the social cost" */
void fb_write_tex_goal(fb_text *out, fb_goal goal, const fb_model_spec *model);
