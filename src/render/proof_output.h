/* A theorem in words, as CSV, as files that can be checked again, and for a paper. */
#pragma once

#include "proof/theorem.h"
#include "render/table.h"

void fb_write_theorem(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem,
                      fb_table_format format);

/* The CSV with the model and the parameters too, for a file that is read on its own. */
void fb_write_theorem_file(fb_text *out, const fb_proof_request *request,
                           const fb_theorem *theorem);

/* Scripts for a solver, with comments. They ask nothing where nothing is proved. */
void fb_write_ratio_script(fb_text *out, const fb_proof_request *request,
                           const fb_ratio_theorem *row);
void fb_write_truthfulness_script(fb_text *out, const fb_proof_request *request,
                                  const fb_truthfulness *truthfulness);

/* An instance file. */
void fb_write_witness(fb_text *out, const fb_witness *witness);

/* "two facilities on distinct sites, for every number of agents and every set of sites" */
void fb_write_proof_scope(fb_text *out, const fb_proof_request *request);

/* "top-100/3%", where its usual name has only the nearest decimal. */
void fb_write_goal(fb_text *out, fb_goal goal);

/* " in expectation" if the rule has a lottery, and otherwise "". */
const char *fb_in_expectation(const fb_proof_request *request);

/* "no agent gains by a false position", or its opposite. */
void fb_write_no_gain(fb_text *out, const fb_proof_request *request, bool is_proved);

const char *fb_name_of_method(bool is_written_out);
