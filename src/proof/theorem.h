/* All that is proved about one rule in one model. */
#pragma once

#include "model/measure.h"
#include "proof/case_table.h"
#include "proof/truthfulness.h"
#include "proof/witness.h"
#include "search/audit.h"

typedef struct {
    fb_variant variant;
    fb_objective objective; /* unless it is about every top-K */
    bool is_top_any;
} fb_goal;

typedef enum { FB_ANY_METHOD, FB_BY_REDUCTION, FB_WRITTEN_OUT } fb_proof_method;

typedef struct {
    const fb_hosted *mechanism;
    fb_model_spec model;
    fb_set classes;
    size_t agents, sites; /* 0 for any number */
    bool needs_weights;   /* the theorem must cover them; the model has none */
    fb_proof_method method;
    fb_lie_kind lie;
    size_t coalition;
    const fb_goal *goals; /* those of one variant stand together */
    size_t goal_count;
    mpq_srcptr bound;     /* that the user asks about, or NULL */
    fb_smt_solver solver; /* not started */
    size_t threads;
    bool lists_cases, certifies;
} fb_proof_request;

typedef struct {
    fb_goal goal;
    const fb_truthfulness *truthfulness;
    mpq_srcptr upper; /* NULL if no finite bound is proved */
    const char *upper_text, *script;
    bool is_shared_bound; /* one top-K has the bound of them all */
    fb_subject subject;
    size_t case_count;
    const fb_proof_case *cases; /* NULL unless they are listed */
    fb_witness witness;
    bool is_tight;    /* the witness is within 0.1% of the bound, or above 1,000 if there is none */
    mpq_srcptr claim; /* NULL if there is none */
    bool claim_grows; /* with n; `claim` is then for the witness's */
    fb_verdict on_claim, on_bound;
} fb_ratio_theorem;

/* A zeroed one is safe to free. */
typedef struct {
    fb_pool pool;
    bool is_written_out; /* the ratios were proved so, and not by the reduction */
    fb_branches branches;
    fb_ratio_theorem *ratios;          /* by goal */
    fb_truthfulness *truthfulness;     /* by variant */
    size_t ratio_count, variant_count; /* those that are settled, also after a failure */
} fb_theorem;

/* "social", "top-any" */
fb_objective_name fb_name_of_goal(fb_goal goal);

/* Refuses by name what cannot be proved. */
FB_CHECKED bool fb_check_provable(const fb_proof_request *request);

/* For a request that has passed that check. */
FB_CHECKED bool fb_prove(const fb_proof_request *request, fb_theorem *theorem);

/* Whether all that is proved holds for weighted agents too. */
bool fb_covers_weights(const fb_proof_request *request);

/* A lie, a claim that is refuted, or a bound that the user asked about and is not proved. */
bool fb_has_proof_finding(const fb_theorem *theorem);
