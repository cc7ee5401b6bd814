/* The literals that are set, why, and the clauses that are learnt from conflicts among them. */
#pragma once

#include "linear/step.h"

typedef struct {
    fb_step *reason; /* NULL for a split */
    fb_step *unit;   /* at level 0, once it is needed: a step with this literal alone */
    uint32_t level, place;
    double activity;
    bool is_marked;
} fb_atom_state;

typedef struct {
    struct fb_watch {
        fb_step *clause;
        fb_literal other; /* if it is set, the clause need not be looked at */
    } * items;
    size_t count, capacity;
} fb_watches;

/* Start from the first three fields. Like the problem, it remembers a failed allocation. */
typedef struct {
    fb_arena *arena;
    size_t most_atoms;
    bool keeps_reasons;
    bool failed;

    bool *is_set;        /* by literal */
    fb_watches *watches; /* the same */
    fb_atom_state *atoms;
    fb_literal *literals; /* in the order of setting */
    size_t count, propagated, level;
    fb_literal *learnt, *used; /* scratch */
    double bump;
} fb_trail;

void fb_trail_start(fb_trail *trail);
void fb_trail_free(fb_trail *trail);

/* NULL on failure. */
fb_step *fb_new_step(fb_trail *trail, const fb_literal *literals, size_t count);

/* Before any split. Returns the clause if it is false already. */
fb_step *fb_add_given(fb_trail *trail, fb_step *clause);

void fb_split_on(fb_trail *trail, fb_literal literal);
void fb_go_back(fb_trail *trail, size_t level);

/* Sets what follows. Returns a clause that has become false, or NULL. */
fb_step *fb_propagate(fb_trail *trail);

/* Learns from a false clause, goes back, and sets what then follows. Returns the learnt clause,
 * which is empty if there is no solution; NULL on failure. */
fb_step *fb_learn(fb_trail *trail, fb_step *conflict);

/* At level 0: stops watching learnt clauses that are longer than this. */
void fb_forget_long_clauses(fb_trail *trail, size_t longest);
