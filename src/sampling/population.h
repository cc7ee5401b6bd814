/* The instances of one point of a scenario: how they are distributed, and how they are drawn. */
#pragma once

#include "model/profile.h"
#include "sampling/predictor.h"

/* Does not own what it points to. */
typedef struct {
    fb_model_spec model;
    size_t agents;
    double approvals[FB_CLASS_COUNT];                 /* weights */
    const fb_distribution *positions[FB_CLASS_COUNT]; /* may be NULL where the weight is 0 */

    const fb_distribution *rows; /* of a file, in place of `positions` */
    const uint8_t *row_classes;  /* in place of `approvals`, or NULL */
    bool draws_rows;             /* with replacement; otherwise agent i is row i */

    const fb_profile *around; /* in place of all above, with normal noise of this sd: */
    double noise;

    /* In a weighted model one of these, or else the weights of the rows or of `around`. */
    const fb_distribution *weights;
    const double *listed_weights; /* one for each agent, dealt at random */

    fb_predictor predictor;

    size_t site_count;
    const double *fixed_sites; /* sorted; or NULL, and then, if there are any: */
    const fb_distribution *site_positions;
    const double *fixed_site_ys; /* beside `fixed_sites`, or NULL */

    fb_place_names names;
} fb_population;

fb_instance_spec fb_population_spec(const fb_population *population);

/* The same, with what is known of the prediction's error under this measure. */
fb_instance_spec fb_population_spec_for(const fb_population *population, fb_measure measure);

/* About how many different positions the agents of an instance have. */
double fb_different_positions(const fb_population *population);

/* One thread's means of drawing. */
typedef struct {
    const fb_population *population;
    uint64_t key;
    uint64_t class_limits[2]; /* a 32-bit draw below the first is F1, below the second F2 */
    fb_problem predicted;
    fb_instance *instance;
    double *site_scratch;
} fb_sampler;

FB_CHECKED bool fb_sampler_open(fb_sampler *sampler, const fb_population *population, uint64_t seed,
                                const char *scenario);
void fb_sampler_free(fb_sampler *sampler);

/* The same for two samplers that draw the same instances. Their `key` is the same already if only
 * the weights or the predictions differ. */
uint64_t fb_sampler_identity(const fb_sampler *sampler);

double fb_sampler_bytes(const fb_population *population);

/* Fills sampler->instance. Fails if the distribution will not give enough distinct sites, or
 * leaves the domain. */
FB_CHECKED bool fb_sampler_draw(fb_sampler *sampler, uint64_t index);

/* Its step that fills the instance's weights, and the key of that step's streams. */
FB_CHECKED bool fb_draw_weights(const fb_sampler *sampler, uint64_t index);
uint64_t fb_key_of_weights(const fb_sampler *sampler);
