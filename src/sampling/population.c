#include "sampling/population.h"

#include "sampling/value_set.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"
#include "support/memory.h"
#include "support/order.h"
#include <math.h>

enum { QUICK_REJECTIONS = 64 };
enum { WEIGHTS_KEY = 1, PREDICTION_KEY }; /* each has a stream, so neither changes the agents */

fb_instance_spec fb_population_spec(const fb_population *population)
{
    fb_set classes = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        classes |= (fb_set)(population->approvals[c] > 0) << c;
    for (size_t i = 0; population->around != NULL && i < population->around->group_count; i++)
        classes |= 1U << population->around->groups[i].truth.approves;
    for (size_t i = 0; population->row_classes != NULL && i < population->rows->choice.count &&
                       classes != FB_EVERYONE;
         i++)
        classes |= 1U << population->row_classes[i];
    return (fb_instance_spec){population->model, classes, population->agents,
                              population->site_count};
}

fb_instance_spec fb_population_spec_for(const fb_population *population, fb_measure measure)
{
    const fb_predictor *predictor = &population->predictor;
    fb_instance_spec spec = fb_population_spec(population);
    spec.model.limits_error = (predictor->kind == FB_WITH_ERROR ||
                               (predictor->kind == FB_AT_DISTANCE && predictor->amount == 0)) &&
                              fb_same_measure(predictor->of, measure);
    spec.model.most_error = spec.model.limits_error ? predictor->amount : 0;
    return spec;
}

static void set_class_limits(fb_sampler *sampler)
{
    const double *weights = sampler->population->approvals;
    double total = weights[0] + weights[1] + weights[2];
    sampler->class_limits[0] = (uint64_t)round(weights[0] / total * 0x1p32);
    sampler->class_limits[1] = (uint64_t)round((weights[0] + weights[1]) / total * 0x1p32);
}

/* Keyed by the point's values, not its place in a sweep, so other points never change it. Nor does
 * the model, so that two models with the same agents and sites see the same instances. */
static uint64_t key_with_population(uint64_t key, const fb_sampler *sampler)
{
    const fb_population *population = sampler->population;
    key = fb_key_with(fb_key_with(key, population->agents), population->site_count);
    key = population->site_positions == NULL
              ? fb_key_with_numbers(key, population->fixed_sites, population->site_count)
              : fb_key_with_distribution(key, population->site_positions);
    if (population->fixed_site_ys != NULL)
        key = fb_key_with_numbers(key, population->fixed_site_ys, population->site_count);
    if (population->around != NULL)
        return fb_key_with(fb_key_with_profile(key, population->around),
                           fb_double_bits(population->noise));
    key = fb_key_with(fb_key_with(key, sampler->class_limits[0]), sampler->class_limits[1]);
    if (population->rows != NULL) /* whose digest covers the classes */
        return fb_key_with(fb_key_with_distribution(key, population->rows), population->draws_rows);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (population->approvals[c] > 0)
            key = fb_key_with_distribution(key, population->positions[c]);
    return key;
}

uint64_t fb_sampler_identity(const fb_sampler *sampler)
{
    const fb_population *population = sampler->population;
    uint64_t key = fb_key_with_predictor(sampler->key, &population->predictor);
    if (population->listed_weights != NULL)
        return fb_key_with_numbers(key, population->listed_weights, population->agents);
    return population->weights == NULL ? key : fb_key_with_distribution(key, population->weights);
}

static size_t site_scratch_count(const fb_population *population)
{
    return 2 * population->site_count + FB_KERNEL_PADDING;
}

double fb_sampler_bytes(const fb_population *population)
{
    return fb_instance_bytes(population->model, population->agents, population->site_count) +
           (double)(site_scratch_count(population) * sizeof(double));
}

bool fb_sampler_open(fb_sampler *sampler, const fb_population *population, uint64_t seed,
                     const char *scenario)
{
    *sampler = (fb_sampler){.population = population};
    if (population->around == NULL && population->row_classes == NULL)
        set_class_limits(sampler);
    sampler->key = key_with_population(fb_key_with_text(seed, scenario), sampler);
    if (population->predictor.kind == FB_WITH_ERROR || population->predictor.kind == FB_AT_DISTANCE)
        sampler->predicted =
            fb_problem_of(fb_population_spec(population), population->predictor.of);
    sampler->instance =
        fb_instance_reserve(population->model, population->agents, population->site_count);
    if (sampler->instance != NULL)
        sampler->site_scratch = fb_allocate(site_scratch_count(population), sizeof(double));
    if (sampler->instance != NULL)
        sampler->instance->names = population->names;
    return sampler->site_scratch != NULL;
}

void fb_sampler_free(fb_sampler *sampler)
{
    fb_instance_free(sampler->instance);
    free(sampler->site_scratch);
    *sampler = (fb_sampler){0};
}

/* Each agent takes 32 bits. Counting them is a multinomial draw without a logarithm. */
static void draw_class_sizes(const fb_sampler *sampler, fb_stream *stream)
{
    size_t agents = sampler->population->agents;
    uint64_t first = sampler->class_limits[0];
    uint64_t second = sampler->class_limits[1];
    size_t below_first = 0;
    size_t below_second = 0;
    fb_stream local = *stream;
    for (size_t pair = 0; pair < agents / 2; pair++) {
        uint64_t bits = fb_stream_bits(&local);
        below_first += (size_t)(bits >> 32 < first) + (size_t)((uint32_t)bits < first);
        below_second += (size_t)(bits >> 32 < second) + (size_t)((uint32_t)bits < second);
    }
    if (agents % 2 == 1) {
        uint64_t bits = fb_stream_bits(&local);
        below_first += bits >> 32 < first;
        below_second += bits >> 32 < second;
    }
    *stream = local;
    size_t size[] = {below_first, below_second - below_first, agents - below_second};
    fb_instance_set_sizes(sampler->instance, size);
}

static void draw_agents(const fb_sampler *sampler, fb_stream *stream)
{
    fb_instance *instance = sampler->instance;
    const fb_distribution *const *positions = sampler->population->positions;
    draw_class_sizes(sampler, stream);
    if (positions[0] == positions[1] && positions[1] == positions[2]) {
        fb_draw_positions(positions[0], stream, instance->positions[0], fb_ys_of_agents(instance),
                          instance->agent_count);
        return;
    }
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (instance->size[c] > 0)
            fb_draw_positions(positions[c], stream, instance->positions[c],
                              instance->second == NULL ? NULL : instance->second->positions[c],
                              instance->size[c]);
}

static fb_agent_type draw_row(const fb_sampler *sampler, fb_stream *stream, size_t agent)
{
    const fb_population *population = sampler->population;
    size_t row = population->draws_rows ? fb_pick(&population->rows->choice, stream) : agent;
    fb_position position = fb_position_in(population->rows->values, population->rows->ys, row);
    if (population->row_classes != NULL)
        return (fb_agent_type){position.x, (fb_class)population->row_classes[row], position.y};
    uint64_t bits = fb_stream_bits(stream) >> 32;
    fb_class approves = bits < sampler->class_limits[0]   ? FB_CLASS_F1
                        : bits < sampler->class_limits[1] ? FB_CLASS_F2
                                                          : FB_CLASS_BOTH;
    return (fb_agent_type){position.x, approves, position.y};
}

/* Classes lie back to back, so the same draws are made twice: to count them, and to fill them. */
static void draw_rows(const fb_sampler *sampler, fb_stream *stream)
{
    size_t agents = sampler->population->agents;
    size_t size[FB_CLASS_COUNT] = {0};
    fb_stream rehearsal = *stream;
    for (size_t i = 0; i < agents; i++)
        size[draw_row(sampler, &rehearsal, i).approves]++;
    fb_instance *instance = sampler->instance;
    const double *weights =
        sampler->population->draws_rows ? NULL : sampler->population->rows->choice.weights;
    fb_instance_set_sizes(instance, size);
    size_t next[FB_CLASS_COUNT] = {0, size[FB_CLASS_F1], size[FB_CLASS_F1] + size[FB_CLASS_F2]};
    for (size_t i = 0; i < agents; i++) {
        fb_agent_type agent = draw_row(sampler, stream, i);
        size_t place = next[agent.approves]++;
        fb_put_agent(instance, place, FB_POSITION_OF(agent));
        if (weights != NULL)
            instance->weights[place] = weights[i];
    }
}

static void draw_around(const fb_sampler *sampler, fb_stream *stream)
{
    fb_instance *instance = sampler->instance;
    gsl_rng rng = fb_as_gsl(stream);
    fb_profile_expand(sampler->population->around, FB_AS_TRUE, instance);
    for (size_t i = 0; i < instance->agent_count && sampler->population->noise > 0; i++) {
        fb_position moved = fb_agent_position(instance, i);
        moved.x += gsl_ran_gaussian(&rng, sampler->population->noise);
        moved.y +=
            instance->second == NULL ? 0 : gsl_ran_gaussian(&rng, sampler->population->noise);
        fb_put_agent(instance, i, fb_wrapped(&instance->model, moved));
    }
}

/* Draws sites one by one, passing over repeats. */
static bool draw_distinct_sites(const fb_sampler *sampler, fb_stream *stream)
{
    const fb_distribution *distribution = sampler->population->site_positions;
    size_t count = sampler->population->site_count;
    double *sites = sampler->instance->sites;
    double *ys = fb_ys_of_sites(sampler->instance);
    fb_value_set taken = {sampler->site_scratch, 2 * count};
    fb_value_set_clear(&taken);
    /* The last of `count` equally likely values outlasts this with probability e^-64. */
    size_t patience = QUICK_REJECTIONS * count + 100000;
    for (size_t found = 0, rejections = 0; found < count;) {
        fb_position site = {0, 0};
        if (rejections >= QUICK_REJECTIONS && distribution->type->draw_other != NULL)
            site = distribution->type->draw_other(distribution, stream, &taken);
        else
            fb_draw_positions(distribution, stream, &site.x, ys == NULL ? NULL : &site.y, 1);
        site = fb_wrapped(&sampler->instance->model, site);
        fb_put_position(sites, ys, found, site);
        bool is_new = fb_value_set_add(&taken, fb_value_for(site));
        found += is_new;
        rejections = is_new ? 0 : rejections + 1;
        if (rejections > patience)
            return fb_fail_input("the sites' distribution gives only %zu distinct positions, but "
                                 "%zu are asked for; widen it or lower candidates.count",
                                 found, count);
    }
    fb_sort_positions(sites, ys, count);
    return true;
}

/* Repeats are rare, so first try all at once; after one, start again from the same state. */
static bool draw_sites(const fb_sampler *sampler, fb_stream *stream)
{
    const fb_distribution *distribution = sampler->population->site_positions;
    size_t count = sampler->population->site_count;
    double *sites = sampler->instance->sites;
    if (!fb_is_on_line(&sampler->instance->model))
        return draw_distinct_sites(sampler, stream);
    fb_stream start = *stream;
    bool distinct = true;
    if (count <= FB_SORTED_BY_COUNTING) {
        distribution->type->draw(distribution, stream, sampler->site_scratch, count);
        distinct = sampler->instance->kernels->sort_distinct(sampler->site_scratch, count, sites);
    } else {
        distribution->type->draw(distribution, stream, sites, count);
        fb_sort(sites, count);
        for (size_t i = 1; i < count; i++)
            distinct = distinct && sites[i - 1] < sites[i];
    }
    if (distinct)
        return true;
    *stream = start;
    return draw_distinct_sites(sampler, stream);
}

uint64_t fb_key_of_weights(const fb_sampler *sampler)
{
    return fb_key_with(sampler->key, WEIGHTS_KEY);
}

/* Listed weights are shuffled, since the agents lie class by class. */
bool fb_draw_weights(const fb_sampler *sampler, uint64_t index)
{
    const fb_population *population = sampler->population;
    double *weights = sampler->instance->weights;
    fb_stream stream = fb_stream_at(fb_key_of_weights(sampler), index);
    for (size_t i = 0; population->listed_weights != NULL && i < population->agents; i++) {
        size_t other = (size_t)(fb_stream_unit(&stream) * (double)(i + 1));
        weights[i] = weights[other];
        weights[other] = population->listed_weights[i];
    }
    if (population->weights == NULL)
        return true;
    population->weights->type->draw(population->weights, &stream, weights, population->agents);
    fb_extremes ends = sampler->instance->kernels->find_extremes(weights, population->agents);
    if (fb_check_weight(ends.left) && fb_check_weight(ends.right))
        return true;
    fb_error_append(", so narrow their distribution");
    return false;
}

static bool draw_instance(fb_sampler *sampler, uint64_t index)
{
    const fb_population *population = sampler->population;
    fb_stream stream = fb_stream_at(sampler->key, index);
    if (population->around != NULL) {
        draw_around(sampler, &stream);
        return true;
    }
    if (population->fixed_site_ys != NULL)
        memcpy(fb_ys_of_sites(sampler->instance), population->fixed_site_ys,
               population->site_count * sizeof(double));
    if (population->fixed_sites != NULL)
        memcpy(sampler->instance->sites, population->fixed_sites,
               population->site_count * sizeof(double));
    else if (population->site_count > 0 && !draw_sites(sampler, &stream))
        return false;
    if (population->rows != NULL)
        draw_rows(sampler, &stream);
    else
        draw_agents(sampler, &stream);
    if (population->rows == NULL && !fb_is_on_line(&population->model))
        fb_wrap_positions(&population->model, sampler->instance->positions[0],
                          fb_ys_of_agents(sampler->instance), population->agents);
    if (population->model.is_weighted && !fb_draw_weights(sampler, index))
        return false;
    fb_instance_seal(sampler->instance, population->site_count);
    return true;
}

/* A space's positions are a box, so the corners of the agents' own tell whether all are in it. */
static bool are_agents_within(fb_instance *instance)
{
    const fb_extremes *xs = fb_instance_extremes(instance);
    const fb_extremes *ys = fb_instance_extremes(instance->second);
    bool are = true;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        are &= instance->size[c] == 0 ||
               (fb_is_within(&instance->model, (fb_position){xs[c].left, ys[c].left}) &&
                fb_is_within(&instance->model, (fb_position){xs[c].right, ys[c].right}));
    return are;
}

static bool check_ends(fb_instance *instance)
{
    const fb_model_spec *model = &instance->model;
    const fb_extremes *extremes = fb_instance_extremes(instance);
    size_t sites = instance->site_count;
    bool ok = sites == 0 || (fb_check_within(model, (fb_position){instance->sites[0]}) &&
                             fb_check_within(model, (fb_position){instance->sites[sites - 1]}));
    for (size_t c = 0; ok && c < FB_CLASS_COUNT; c++)
        ok = instance->size[c] == 0 || (fb_check_within(model, (fb_position){extremes[c].left}) &&
                                        fb_check_within(model, (fb_position){extremes[c].right}));
    return ok;
}

static bool check_within(fb_instance *instance)
{
    const fb_model_spec *model = &instance->model;
    bool ok = instance->second != NULL || check_ends(instance);
    for (size_t i = 0; ok && instance->second != NULL && i < instance->site_count; i++)
        ok = fb_check_within(model, FB_POSITION_OF(fb_site_spot(instance, i)));
    bool has_stray = instance->second != NULL && !are_agents_within(instance);
    for (size_t i = 0; ok && has_stray && i < instance->agent_count; i++)
        ok = fb_check_within(model, fb_agent_position(instance, i));
    if (!ok)
        fb_error_append("; narrow the distribution%s",
                        fb_space_of(model)->is_flat ? ", or widen the domain" : "");
    return ok;
}

bool fb_sampler_draw(fb_sampler *sampler, uint64_t index)
{
    const fb_population *population = sampler->population;
    bool ok = draw_instance(sampler, index);
    if (!ok || fb_is_bare_line(&population->model))
        return ok;
    fb_stream stream = fb_stream_at(fb_key_with(sampler->key, PREDICTION_KEY), index);
    return check_within(sampler->instance) &&
           fb_predict(&population->predictor, &sampler->predicted, &stream, sampler->instance);
}

double fb_different_positions(const fb_population *population)
{
    double agents = (double)population->agents;
    if (population->around != NULL)
        return population->noise > 0 ? agents : (double)population->around->group_count;
    if (population->rows != NULL && !population->draws_rows)
        return population->rows->different_values;
    double variety = population->rows == NULL ? 1 : population->rows->different_values;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (population->positions[c] != NULL && population->approvals[c] > 0)
            variety = fmax(variety, fb_variety_in(&population->model, population->positions[c]));
    return isinf(variety) ? agents : -variety * expm1(-agents / variety);
}
