/* A rule's questions, put to the solver on several threads. */
#pragma once

#include "hosts/hosted.h"
#include "proof/question.h"
#include "proof/smt_solver.h"

typedef struct {
    const fb_hosted *mechanism;
    fb_topic topic;
    fb_set classes;
    fb_branches branches;
    fb_smt_solver solver; /* never started: each thread works with a copy */
    size_t threads;
    fb_pool *pool;   /* for what outlives the proof */
    double progress; /* the share of all work that one round of questions is */
} fb_prover;

/* Gets room for a question, and frees its formula. */
typedef bool (*fb_questioner)(void *context, fb_smt_solver *solver, fb_question *room,
                              size_t index);
FB_CHECKED bool fb_ask_all(const fb_prover *prover, size_t count, fb_questioner ask, void *context);

/* One part of a script that a solver can check by itself. Frees the formula. */
void fb_add_to_script(fb_text *script, fb_question *question, size_t index, size_t count);

/* The least ratio that no pattern exceeds. */
typedef struct {
    fb_patterns patterns;
    mpq_ptr ratio;
    bool is_unbounded;
    mpq_ptr cleared; /* for each pattern, a ratio that it was shown not to exceed, or 0 */
} fb_upper_bound;

/* Start from a zeroed one, and free the pool of its patterns. */
FB_CHECKED bool fb_find_upper_bound(const fb_prover *prover, fb_upper_bound *bound);
void fb_write_bound_script(fb_text *script, const fb_prover *prover, const fb_upper_bound *bound);

/* Adds to the script only if it is proved. */
FB_CHECKED bool fb_prove_truthful(const fb_prover *prover, bool *is_proved, size_t *questions,
                                  fb_text *script);
