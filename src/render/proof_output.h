/* A theorem in words, as CSV, as files that can be checked again, and for a paper. */
#pragma once

#include "proof/theorem.h"
#include "render/table.h"

void fb_write_theorem(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem,
                      fb_table_format format);

/* Scripts for a solver, with comments. They ask nothing where nothing is proved. */
void fb_write_ratio_script(fb_text *out, const fb_proof_request *request,
                           const fb_ratio_theorem *row);
void fb_write_truthfulness_script(fb_text *out, const fb_proof_request *request,
                                  const fb_truthfulness *truthfulness);

/* An instance file. */
void fb_write_witness(fb_text *out, const fb_witness *witness);

/* "two facilities on distinct sites, for every number of agents" */
void fb_write_proof_scope(fb_text *out, const fb_proof_request *request);

/* A whole LaTeX document. */
void fb_write_proof_tex(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem);
