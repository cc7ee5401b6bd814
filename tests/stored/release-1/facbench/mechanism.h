/* What a mechanism is written against, be it built in or a plug-in.
 *
 * A plug-in defines `facbench_mechanism`. Its `decide` runs on several threads at once, each with
 * its own instance, and must depend on its arguments alone: a randomised rule returns a lottery. */
#ifndef FACBENCH_MECHANISM_H
#define FACBENCH_MECHANISM_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

#define FB_INTERFACE_VERSION 1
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

typedef struct {
    int interface_version; /* FB_INTERFACE_VERSION */
    const char *name;
    const char *summary;
    /* Ends at the first entry without a name. `decide` gets the values in this order. */
    fb_parameter parameters[FB_MAX_PARAMETERS];
    void (*decide)(fb_instance *instance, const double *parameters, fb_outcome *outcome);
    /* Optional: the ratio claimed for this measure, or 0 for none. Exceeding it is a finding. */
    double (*bound)(const double *parameters, fb_measure measure, size_t agents);
    const char *bound_summary;
    bool truthful; /* claimed: no agent gains by a false position */
} fb_mechanism;

FB_API extern const fb_mechanism facbench_mechanism;

FB_API size_t fb_site_count(const fb_instance *instance);
FB_API const double *fb_sites(const fb_instance *instance);
FB_API size_t fb_set_size(const fb_instance *instance, fb_set set);

/* The positions of one class in ascending order, valid until `decide` returns. */
FB_API const double *fb_sorted_positions(fb_instance *instance, fb_class class_index);

/* The max(1, ceil(q * k))-th from the left of the set's k agents. The set must not be empty. */
FB_API double fb_quantile(fb_instance *instance, fb_set set, double q);

/* The site nearest to `position` other than `taken` (or FB_NO_SITE); on a tie, the left one. */
FB_API size_t fb_nearest_site(const fb_instance *instance, double position, size_t taken);

/* `first` goes to the site nearest to `position`, the other to the free site nearest to `next`. */
FB_API fb_placement fb_place_at(const fb_instance *instance, fb_facility first, double position,
                                double next);

/* fb_place_at with quantile q of `leaders`, then of `followers` (or of `leaders` if none). */
FB_API fb_placement fb_place(fb_instance *instance, fb_facility first, fb_set leaders,
                             fb_set followers, double q);

/* F1, unless more agents approve only F2 than only F1. */
FB_API fb_facility fb_major_facility(const fb_instance *instance);
FB_API fb_facility fb_other_facility(fb_facility facility);
FB_API fb_set fb_approving_only(fb_facility facility);

/* a >= b, where a difference of a few units in the last place is a tie. */
FB_API bool fb_at_least(double a, double b);

FB_API fb_objective fb_objective_of_parameter(double value);

/* `decide` calls fb_choose once, or fb_add_chance with probabilities that sum to 1. */
FB_API void fb_choose(fb_outcome *outcome, fb_placement placement);
FB_API void fb_add_chance(fb_outcome *outcome, fb_placement placement, double probability);

#ifdef __cplusplus
}
#endif

#endif
