/* How an instance gets its prediction. */
#pragma once

#include "sampling/distribution.h"
#include "solvers/solver.h"

typedef enum {
    FB_AS_GIVEN, /* none, or that of the instance under `around` */
    FB_WITH_ERROR,
    FB_AT_DISTANCE,
    FB_DRAWN_APART
} fb_predictor_kind;

typedef struct {
    fb_predictor_kind kind;
    fb_measure of; /* whose optimal layout is moved by this error or distance: */
    double amount;
    const fb_distribution *positions;
} fb_predictor;

/* Sets the prediction of a sealed instance. `problem` is for the predictor's measure. Fails if that
 * has no optimum, or a drawn point leaves the domain. */
FB_CHECKED bool fb_predict(const fb_predictor *predictor, const fb_problem *problem,
                           fb_stream *stream, fb_instance *instance);

/* The length that an error of 1 stands for: what each agent would pay if all paid the same. For
 * an index it is the optimum itself. */
double fb_unit_of_error(const fb_instance *instance, const fb_problem *problem, double optimum);

uint64_t fb_key_with_predictor(uint64_t key, const fb_predictor *predictor);
