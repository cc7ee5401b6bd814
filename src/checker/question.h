/* A question asks whether real and whole unknowns can meet some conditions. A condition says that
 * at least one of some linear inequalities holds. */
#pragma once

#include "form.h"

/* Unknowns 1 to 3 are the sizes of the classes. They shape the branches, and enter no condition. */
enum { CLASSES = 3, MOST_UNKNOWNS = 4096, MOST_LISTS = 64 };

/* form >= 0, or form > 0, in lowest terms. Over whole unknowns it is rounded, and never strict.
 * Equal ones are the same pointer. */
typedef struct inequality {
    form form;
    bool is_strict;
    struct inequality *negation;
    bool is_assumed; /* while a step is checked */
} inequality;

typedef struct condition {
    struct condition *next;
    size_t count;
    inequality *options[];
} condition;

typedef struct question {
    size_t last_unknown;
    const char *names[MOST_UNKNOWNS];
    bool is_whole[MOST_UNKNOWNS];
    condition *conditions;
    struct site *sites, *fixed_sites; /* the last made come first */
    form prediction[2];
} question;

/* The one that is being built. */
extern _Thread_local question *asked;

void start_question(void);

/* Its name is the role, and its number among the unknowns of that role. */
form new_unknown(const char *role, bool is_whole);
form unknown_named(const char *name); /* or NULL */

inequality *at_most(form a, form b);
inequality *below(form a, form b);
inequality *new_choice(void); /* which may hold or not */
bool always_holds(const inequality *option);

/* NULL options are left out. */
void require_one_of(inequality *const *options, size_t count);
#define REQUIRE(...)                                                                               \
    require_one_of((inequality *[]){__VA_ARGS__}, COUNT_OF(((inequality *[]){__VA_ARGS__})))

typedef struct {
    const form *items; /* ascending */
    size_t count;
} list;

/* Number `rank`, from 1, of all items in ascending order. */
form ranked_in_lists(const list *lists, size_t count, size_t rank);
form ranked(const form *items, size_t count, size_t rank);
form distance(form a, form b);
