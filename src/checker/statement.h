/* What a certificate says is so. */
#pragma once

#include "question.h"

#include <jansson.h>

enum { ONLY_F1, ONLY_F2, BOTH, EVERYONE = 7 }; /* a set has a bit for each class */
enum { MOST_AGENTS = 100, MOST_WRITTEN = 32, MOST_LIARS = 8 };
enum { DISTINCT, SHARED, ANYWHERE };
enum { MAX_VARIANT, SUM_VARIANT, MIN_VARIANT };
enum { LIE_POSITION, LIE_APPROVAL, LIE_BOTH };
typedef enum { ALL_COSTS, WORST_COST, TOP_COSTS } objective;

extern const char *const class_names[CLASSES];

typedef struct {
    json_t *file, *rule; /* the rule in lower case, with `values` for its parameters */
    size_t facilities, placement, variant;
    size_t agents, sites; /* 0 for any number */
    unsigned classes;
    form low, high; /* NULL without a domain */
    bool is_obnoxious, has_prediction, has_weights, is_written_out;
    form error; /* of the prediction; NULL for any */

    form ratio; /* NULL if it says that the rule is truthful */
    objective objective;
    size_t counted; /* of the largest costs, where that is one number; otherwise 0 */
    size_t lie, coalition;
} statement;

extern _Thread_local statement claim;

void read_statement(const certificate *file);

/* In words, with the rule's cases as they were read. */
const char *statement_in_words(void);

/* A whole number, or text such as "-7/2". */
form read_number(const json_t *value, const char *what);

/* Stops unless it is a mapping with no keys but these, each of which has a blank on both sides. */
void check_keys(json_t *mapping, const char *keys);

/* Into claim.rule. */
void read_rule(const char *text);
