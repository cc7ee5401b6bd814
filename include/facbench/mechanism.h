/* What a mechanism is written against, be it built in or a plug-in.
 *
 * A plug-in defines `facbench_mechanism`. Its `decide` runs on several threads at once, each with
 * its own instance, and must depend on its arguments alone: a randomised one returns a lottery. */
#ifndef FACBENCH_MECHANISM_H
#define FACBENCH_MECHANISM_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

#define FB_INTERFACE_VERSION 3
#define FB_MAX_PARAMETERS 16
#define FB_NO_SITE ((size_t)-1)

typedef enum { FB_F1, FB_F2 } fb_facility;

/* A union of classes; combine with |. */
typedef unsigned fb_set;
enum { FB_ONLY_F1 = 1, FB_ONLY_F2 = 2, FB_BOTH = 4, FB_EVERYONE = 7 };

typedef struct fb_outcome fb_outcome;

typedef enum {
    FB_PARAMETER_NUMBER,
    FB_PARAMETER_POSITIVE, /* a number above 0 */
    FB_PARAMETER_VARIANT,  /* arrives as an fb_variant */
    FB_PARAMETER_OBJECTIVE /* read it with fb_objective_of_parameter */
} fb_parameter_kind;

typedef struct {
    const char *name;
    const char *help;
    double default_value;
    double min, max; /* inclusive; leave both 0 for any number */
    fb_parameter_kind kind;
} fb_parameter;

/* A ratio of constant + per_agent * n, and never less than 1. Both 0 claim nothing. */
typedef struct {
    double constant, per_agent;
} fb_claimed_ratio;

/* What is claimed of a mechanism in some models. */
typedef struct {
    size_t facilities;   /* 0 for any number */
    unsigned placements; /* a bit, 1 << kind, for each */
    unsigned variants;   /* the same */
    bool needs_alike;    /* only where everyone approves all facilities */
    bool truthful;
    fb_claimed_ratio social, max;
    const char *source;
} fb_claim;

typedef struct {
    int interface_version; /* FB_INTERFACE_VERSION */
    const char *name;
    const char *summary;
    /* Ends at the first entry without a name. `decide` gets the values in this order. */
    fb_parameter parameters[FB_MAX_PARAMETERS];
    void (*decide)(fb_instance *instance, const double *parameters, fb_outcome *outcome);
    /* Optional: the ratio claimed for this measure, or 0 for none. Exceeding it is a finding.
     * Without `serves`, it is asked only about distinct sites and the max and sum variants. */
    double (*bound)(const double *parameters, fb_measure measure, size_t agents);
    const char *bound_summary;
    bool truthful; /* claimed there: no agent gains by a false position */

    /* Optional: the models that it can decide. By default, two facilities on sites. */
    bool (*serves)(fb_model model);
    size_t facilities;      /* if not 0, the only number of them that it serves */
    const fb_claim *claims; /* model by model, in place of `bound` and `truthful` */
    size_t claim_count;
    /* Optional: its lottery has up to n^this layouts, for estimates of time and memory. */
    unsigned lottery_power;

    bool sees_weights;     /* otherwise it is refused on weighted agents */
    bool needs_prediction; /* then it is refused where there is none */
    unsigned spaces;       /* a bit, 1 << kind, for each that it serves; 0 for the line alone */
} fb_mechanism;

FB_API extern const fb_mechanism facbench_mechanism;

/* A mechanism that is a function of the host program. Its strings are copied. */
typedef struct {
    const char *label;
    void *context; /* passed to the two functions; it must outlive their use */
    /* Answers as a plug-in's `decide` does. Returning false ends the job as a failure. */
    bool (*decide)(void *context, fb_instance *instance, fb_outcome *outcome);
    /* Optional: the ratio claimed, or 0. It is asked in whatever model the job has. */
    double (*bound)(void *context, fb_measure measure, size_t agents);
    bool is_thread_safe; /* otherwise a job calls it on one thread, the caller's */
    /* Optional: any text that changes when its behaviour does, so that shards can be told apart. */
    const char *version;
    /* Optional: about how long a call takes. The searches ask a slow one less often. */
    double microseconds;
} fb_callback;

/* For a host that handles SIGSEGV and the like: if this thread is inside a plug-in, the call does
 * not return, and the job fails with the instance at hand. The library sets no handlers itself. */
FB_API void fb_leave_crashed_plugin(int signal_number);

FB_API fb_model fb_model_of(const fb_instance *instance);
FB_API size_t fb_site_count(const fb_instance *instance);
FB_API const double *fb_sites(const fb_instance *instance);
FB_API size_t fb_set_size(const fb_instance *instance, fb_set set);

/* The positions of one class in ascending order, valid until `decide` returns. */
FB_API const double *fb_sorted_positions(fb_instance *instance, fb_class class_index);

/* Their weights, in that order; NULL if agents have none. */
FB_API const double *fb_sorted_weights(fb_instance *instance, fb_class class_index);

/* The sum of the set's weights, or without weights its size. */
FB_API double fb_set_weight(const fb_instance *instance, fb_set set);

/* A point for each facility; NULL if there is no prediction. */
FB_API const double *fb_prediction_of(const fb_instance *instance);

FB_API bool fb_is_obnoxious(const fb_instance *instance);

/* False if there is no domain, and then the ends are infinite. */
FB_API bool fb_domain_of(const fb_instance *instance, double *low, double *high);

/* The max(1, ceil(q * k))-th from the left of the set's k agents; with weights, the first at whom
 * the running weight reaches q of the set's. The set must not be empty. */
FB_API double fb_quantile(fb_instance *instance, fb_set set, double q);

/* The site nearest to `position` other than `taken` (or FB_NO_SITE); on a tie, the left one. */
FB_API size_t fb_nearest_site(const fb_instance *instance, double position, size_t taken);

/* `first` goes to the site nearest to `position`, the other to the nearest to `next` that it may
 * take. For two facilities on sites. */
FB_API fb_placement fb_place_at(const fb_instance *instance, fb_facility first, double position,
                                double next);

/* fb_place_at with quantile q of `leaders`, then of `followers` (or of `leaders` if none). */
FB_API fb_placement fb_place(fb_instance *instance, fb_facility first, fb_set leaders,
                             fb_set followers, double q);

/* F1, unless more agents, or more weight, approve only F2 than only F1. */
FB_API fb_facility fb_major_facility(const fb_instance *instance);
FB_API fb_facility fb_other_facility(fb_facility facility);
FB_API fb_set fb_approving_only(fb_facility facility);

/* For bindings to other languages, where each call is dear: all of an instance at once. The
 * three classes lie back to back. */
typedef struct {
    fb_model model;
    size_t counts[1 + FB_CLASS_COUNT];           /* of the sites, then of each class */
    const double *positions[1 + FB_CLASS_COUNT]; /* ascending, and valid until `decide` returns */
} fb_instance_view;
FB_API void fb_view_instance(fb_instance *instance, fb_instance_view *view);

/* The same in one call, and whether the instance has more than that view shows: weights, a
 * prediction, a domain or obnoxious facilities. */
FB_API bool fb_view_instance_has_more(fb_instance *instance, fb_instance_view *view);

/* Which of `count` values, from 0 and from the left, is their quantile q. */
FB_API size_t fb_quantile_index(double q, size_t count);

/* fb_nearest_site with up to FB_MAX_FACILITIES sites taken. FB_NO_SITE if none is left. */
FB_API size_t fb_nearest_site_except(const fb_instance *instance, double position,
                                     const size_t *taken, size_t count);

/* Where fb_choose_near would put them, by facility, as a program would answer: a site's index, or
 * in a model without sites a position. */
FB_API void fb_answer_near(const fb_instance *instance, fb_facility first, const double *points,
                           double *answer);

/* a >= b, where a difference of a few units in the last place is a tie. */
FB_API bool fb_at_least(double a, double b);

FB_API fb_objective fb_objective_of_parameter(double value);

/* `decide` calls fb_choose once, or fb_add_chance with probabilities that sum to 1. */
FB_API void fb_choose(fb_outcome *outcome, fb_placement placement);
FB_API void fb_add_chance(fb_outcome *outcome, fb_placement placement, double probability);

/* The same for any number of facilities, with a site for each. */
FB_API void fb_choose_sites(fb_outcome *outcome, const size_t *sites);
FB_API void fb_add_chance_of_sites(fb_outcome *outcome, const size_t *sites, double probability);

/* The same with a point for each facility to go near. They are placed in turn: F1, F2 and so on, or
 * F2 before F1 if that is `first`. points[0] is for the one that is placed first. */
FB_API void fb_choose_near(fb_outcome *outcome, fb_facility first, const double *points);
FB_API void fb_add_chance_near(fb_outcome *outcome, fb_facility first, const double *points,
                               double probability);

/* The same with one row of a program's answer: a number for each facility, or two anywhere in the
 * plane, and in a lottery the chance after them. False if a site's index is no whole number. */
FB_API bool fb_add_answer(fb_outcome *outcome, const double *numbers, bool has_chance);

/* The rest serves every space. Where a position has two coordinates, the functions above see only
 * x, and those that take a point give no site. Sites and agents are in the order of x, then y. */
FB_API fb_space_kind fb_space_kind_of(const fb_instance *instance);

/* NaN if one of the two is no node of the graph. */
FB_API double fb_distance_between(const fb_instance *instance, fb_position a, fb_position b);

/* The y beside fb_sites, fb_sorted_positions and fb_prediction_of; NULL where y is always 0. */
FB_API const double *fb_site_ys(const fb_instance *instance);
FB_API const double *fb_sorted_ys(fb_instance *instance, fb_class class_index);
FB_API const double *fb_prediction_ys(const fb_instance *instance);

/* fb_quantile of each coordinate. */
FB_API fb_position fb_quantile_position(fb_instance *instance, fb_set set, double q);

/* As fb_nearest_site_except, fb_answer_near, fb_choose_near and fb_add_chance_near. */
FB_API size_t fb_site_near(const fb_instance *instance, fb_position point, const size_t *taken,
                           size_t count);
FB_API void fb_answer_near_positions(const fb_instance *instance, fb_facility first,
                                     const fb_position *points, double *answer);
FB_API void fb_choose_near_positions(fb_outcome *outcome, fb_facility first,
                                     const fb_position *points);
FB_API void fb_add_chance_near_positions(fb_outcome *outcome, fb_facility first,
                                         const fb_position *points, double probability);

/* A graph's edge by its index, or false past the last; and a node's name, or NULL. */
FB_API bool fb_edge_of(const fb_instance *instance, size_t index, size_t ends[2], double *length);
FB_API const char *fb_node_name(const fb_instance *instance, size_t node);

/* The graph as the JSON of a program's request, or NULL. It lasts as long as the process. */
FB_API const char *fb_graph_json(const fb_instance *instance);

#ifdef __cplusplus
}
#endif

#endif
