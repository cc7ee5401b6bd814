/* What a rule can see of the agents, and the tests that it has passed on its way. */
#pragma once

#include "cone.h"
#include "sites.h"

enum { MOST_QUANTILES = 6, MOST_SIZE_LIMITS = 80, MOST_TESTS = 200 };

typedef struct {
    unsigned set;
    form share;
} quantile;

/* Class sizes for which every test on sizes goes one way. */
typedef struct {
    inequality *limits[MOST_SIZE_LIMITS];
    size_t limit_count;
    cone sizes;
    unsigned classes; /* that can have agents */
    quantile quantiles[MOST_QUANTILES];
    size_t quantile_count;
    inequality *open_test; /* one that goes both ways, so that this is no branch yet */
} branch;

typedef struct {
    /* In the reduction: a branch, and the place of each of its quantiles. One that the rule needs
     * is added to the branch, if `is_exploring`. */
    branch *branch;
    form places[MOST_QUANTILES];
    bool is_exploring;

    /* Otherwise: every agent, in lists of one class each. */
    list lists[CLASSES + MOST_LIARS];
    unsigned class_of[CLASSES + MOST_LIARS];
    size_t list_count;

    /* The way through tests on positions. The first `planned` have their sides chosen. */
    inequality *way[MOST_TESTS];
    bool fails[MOST_TESTS];
    size_t passed, planned;
} reports;

/* Whether it holds on the way at hand. */
bool holds(reports *seen, inequality *test);

/* Moves on to the next way that agrees in its first `kept` tests. False if there is none. */
bool next_way(reports *seen, size_t kept);

form size_of(const reports *seen, unsigned set);
form size_below(reports *seen, unsigned set, form point); /* of agents who are written out */
form quantile_of(reports *seen, quantile wanted);         /* whose set is not empty */

/* max(1, ceil(share * count)) */
size_t rank_of(form share, size_t count);
