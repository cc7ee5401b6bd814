/* An objective as a formula over the agents' costs and weights.
 *
 * The public fb_objective is a plain value, so formulas are kept here, once each, for as long as
 * the process lives. Any thread may add one. */
#pragma once

#include "expression/parse.h"
#include "model/objective.h"

/* The words. From FB_WORD_SUM on they go over a set's agents, and take the last operand for each.
 */
enum {
    FB_WORD_COST,
    FB_WORD_WEIGHT,
    FB_WORD_SET_SIZE,
    FB_WORD_SUM,
    FB_WORD_MEAN,
    FB_WORD_GEOMEAN,
    FB_WORD_GINI,
    FB_WORD_TOP,
    FB_WORD_LARGEST,
    FB_WORD_LEAST,
    FB_OBJECTIVE_WORDS
};

enum { FB_MOST_AGGREGATES = 32 };

typedef struct fb_objective_formula {
    fb_objective objective;
    const char *name, *text; /* these three only of a user's own */
    bool is_maximised;
    const fb_expression *value;
    /* The words that go over agents, by their index: inner ones first. */
    const fb_expression *aggregates[FB_MOST_AGGREGATES];
    size_t aggregate_count;
    size_t number; /* from 0, in the order of adding */
    fb_arena arena;
    const struct fb_objective_formula *earlier;
} fb_objective_formula;

/* Of an objective that has one. NULL on failure. */
FB_CHECKED const fb_objective_formula *fb_formula_of(fb_objective objective);

/* NULL if there is none. */
const fb_objective_formula *fb_formula_numbered(size_t number);

/* A user's own. The same name, sense and formula give the same objective again. */
FB_CHECKED bool fb_define_objective(const char *name, bool is_maximised, const fb_node *formula,
                                    fb_objective *objective);

/* Finds an own objective among those that this thread has defined since it last forgot their names.
 * So the parts of one config or command can speak of it. */
bool fb_find_own_objective(const char *name, fb_objective *objective);
void fb_forget_objective_names(void);
