/* The domains that the search for a lower bound tries, in a form that it can change step by step.
 */
#pragma once

#include "bounds/domain.h"
#include "sampling/stream.h"
#include "support/memory.h"

enum { FB_SETUP_SITES = 5, FB_SETUP_GROUPS = 6, FB_SETUP_NODES = 10 };

/* Positions are whole numbers of ticks. */
enum { FB_TICKS = 10000 /* to a unit */ };

/* The set-ups that one search may try. */
typedef struct {
    const fb_demands *demands;
    fb_set classes;
    size_t agents; /* fixed at this number, or free if 0 */
    size_t most_profiles;
    bool is_wide;  /* with large groups, and positions outside the sites */
    int64_t nudge; /* that set-ups start with */
} fb_setup_family;

typedef struct {
    size_t site_count, group_count;
    size_t gaps[FB_SETUP_SITES]; /* in units, from the first site at 0; the last closes a circle */
    size_t margin;               /* in half units: how far outside the sites a group may stand */
    int64_t nudge;               /* in ticks: how far beside a midpoint a group stands */
    size_t nodes[FB_SETUP_NODES], node_count; /* of a graph: the sites, then other positions */
    size_t predicted[2];                      /* sites */
    fb_class approves[FB_SETUP_GROUPS];
    size_t counts[FB_SETUP_GROUPS], weights[FB_SETUP_GROUPS];
    bool has_any_class[FB_SETUP_GROUPS];
} fb_setup;

size_t fb_setup_profiles(const fb_setup_family *family, const fb_setup *setup);

/* With an arena, the domain gets its texts too. Without one it cannot fail. */
FB_CHECKED bool fb_domain_of_setup(const fb_setup_family *family, const fb_setup *setup,
                                   fb_arena *arena, fb_finite_domain *domain);
