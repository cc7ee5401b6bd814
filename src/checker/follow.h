/* The rule, followed both ways at every test on positions. */
#pragma once

#include "reports.h"

/* A layout or a failure. It happens with its chance where all of its guard holds. */
typedef struct draw {
    struct draw *next;
    form chance, at[2];
    size_t guard_count;
    inequality *guard[];
} draw;

typedef struct {
    draw *layouts, *failures;
    size_t most_entries; /* of a lottery */
} outcome;

outcome follow_rule(reports *seen);

/* chance * amount where the guard holds, and 0 elsewhere. */
form by_chance(const draw *layout, form amount);

form expected_cost(outcome result, unsigned approves, form position);

/* Requires one of the options wherever the guard holds. */
void require_under(const draw *way, inequality *const *options, size_t count);
