/* A rule's questions, put to the solver on several threads. */
#pragma once

#include "hosts/hosted.h"
#include "proof/question.h"
#include "proof/smt_solver.h"
#include "search/shape.h"

typedef struct {
    const fb_hosted *mechanism;
    fb_topic topic;
    fb_set classes;
    bool writes_out; /* every agent; otherwise it reduces the rule to its: */
    fb_branches branches;
    const char *preamble; /* a script that shows that the rule never fails */
    size_t preamble_questions;
    fb_smt_solver solver; /* never started: each thread works with a copy */
    size_t threads;
    fb_pool *pool;   /* for what outlives the proof */
    double progress; /* the share of all work that one round of questions is */
} fb_prover;

/* Gets room for a question, and frees its formula. */
typedef bool (*fb_questioner)(void *context, fb_smt_solver *solver, fb_question *room,
                              size_t index);
FB_CHECKED bool fb_ask_all(const fb_prover *prover, size_t count, fb_questioner ask, void *context);

/* Poses question `index`, or leaves *is_asked false. Its formula must be freed either way. */
typedef bool (*fb_question_poser)(const void *context, fb_question *question, size_t index,
                                  bool *is_asked);

/* Finds the first of `count` questions that has a solution; *found is `count` if none has. Then
 * they are added to the script, and counted on in *asked. */
FB_CHECKED bool fb_refute_all(const fb_prover *prover, size_t count, fb_question_poser pose,
                              const void *context, size_t *found, fb_text *script, size_t *asked);

/* One part of a script that a solver can check by itself. */
void fb_add_to_script(fb_text *script, const fb_question *question, size_t number);

/* The instances that the proof is about. */
static inline fb_search_space fb_search_space_of(const fb_prover *prover)
{
    const fb_topic *topic = &prover->topic;
    return (fb_search_space){topic->model, topic->sites, prover->classes,
                             fb_range_of(&topic->model, 0)};
}
