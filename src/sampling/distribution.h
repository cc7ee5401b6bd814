/* Distributions of positions. To add one, write its file and list it here and in
 * distribution.c. */
#pragma once

#include "model/position.h"
#include "sampling/stream.h"
#include "support/error.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { FB_DISTRIBUTION_PARAMETERS = 4 };
#define FB_REQUIRED NAN

/* GSL's polar method cannot leave this many standard deviations with 53-bit uniforms. */
#define FB_NORMAL_REACH 13.0

typedef enum {
    FB_ANY_NUMBER,
    FB_NOT_NEGATIVE,
    FB_ABOVE_ZERO,
    FB_WHOLE_NUMBER,
    FB_SHAPE /* from 1e-9 to 1e12 */
} fb_domain;

typedef struct {
    const char *name;
    double default_value; /* or FB_REQUIRED */
    fb_domain domain;
} fb_distribution_parameter;

typedef struct fb_distribution fb_distribution;
typedef struct fb_value_set fb_value_set;

typedef struct {
    const char *name, *summary;
    /* Ends at the first without a name. A "max" may not be below the "min" before it. */
    fb_distribution_parameter parameters[FB_DISTRIBUTION_PARAMETERS];
    void (*draw)(const fb_distribution *self, fb_stream *stream, double *out, size_t count);
    /* No draw is larger than this in magnitude. */
    double (*reach)(const fb_distribution *self);
    /* Optional: an upper bound on how many different values it gives. */
    double (*variety)(const fb_distribution *self);
    /* Optional: a draw on the condition that it is not in `taken`, where rejection is slow. */
    fb_position (*draw_other)(const fb_distribution *self, fb_stream *stream,
                              const fb_value_set *taken);
    /* Optional: pairs, where those are not two draws of `draw`. */
    void (*draw_pairs)(const fb_distribution *self, fb_stream *stream, double *xs, double *ys,
                       size_t count);
} fb_distribution_type;

/* Options to pick from by weight: the parts of a mixture, or the rows of a data file. */
typedef struct {
    size_t count;
    const double *weights;    /* NULL if all are equal */
    const double *cumulative; /* running sums of the weights */
} fb_choice;

struct fb_distribution {
    const fb_distribution_type *type;
    double parameters[FB_DISTRIBUTION_PARAMETERS];
    fb_choice choice;
    const fb_distribution *parts; /* mixture; or by_coordinate, x and y */
    const double *values;         /* empirical, with their digest, reach and variety */
    const double *ys;             /* beside them, or NULL */
    uint64_t digest;
    double largest_value, different_values;
};

extern const fb_distribution_type fb_uniform, fb_integer, fb_normal, fb_beta, fb_exponential,
    fb_lognormal, fb_pareto, fb_cauchy, fb_mixture, fb_empirical;

/* {x: ..., y: ...}. It has no name in a config, and draws only pairs. */
extern const fb_distribution_type fb_by_coordinate;

enum { FB_MAX_DISTRIBUTION_TYPES = 32 };
extern const fb_distribution_type *const fb_distribution_types[];
extern const size_t fb_distribution_type_count;

size_t fb_distribution_parameter_count(const fb_distribution_type *type);

/* What a value outside the domain should be instead, or NULL if it is inside. */
const char *fb_domain_violation(fb_domain domain, double value);

double fb_variety(const fb_distribution *distribution);
double fb_variety_in(const fb_model_spec *model, const fb_distribution *distribution);

/* `ys` is NULL where a position is one number. */
static inline void fb_draw_positions(const fb_distribution *self, fb_stream *stream, double *xs,
                                     double *ys, size_t count)
{
    if (ys != NULL && self->type->draw_pairs != NULL) {
        self->type->draw_pairs(self, stream, xs, ys, count);
        return;
    }
    self->type->draw(self, stream, xs, count);
    if (ys != NULL)
        self->type->draw(self, stream, ys, count);
}

/* Brings what was drawn round the circle or the globe. */
void fb_wrap_positions(const fb_model_spec *model, double *xs, double *ys, size_t count);
size_t fb_pick(const fb_choice *choice, fb_stream *stream);
uint64_t fb_key_with_distribution(uint64_t key, const fb_distribution *distribution);
