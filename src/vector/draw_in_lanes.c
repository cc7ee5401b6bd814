/* What stream.h, population.c and uniform.c do for one instance, to the bit, for a whole batch.
 * Compiled once for each processor path. */
#include "vector/batch_sampler.h"
#include "vector/sort_rows.h"

typedef struct {
    lane_words word[4];
} streams;

FB_DEFINE_STREAM_STEP(next_bits, lane_words)

/* Only AVX-512 converts such integers. So the first 52 bits become the mantissa of a number from 1
 * to 2, and the 53rd goes into one near 2^-12. Both sums are exact. */
static inline lanes next_unit(streams *self)
{
    lane_words bits = next_bits(self->word);
    lanes leading = (lanes)(bits >> 12 | fb_double_bits(1));
    lanes last = (lanes)((bits & 1 << 11) | fb_double_bits(0x1p-12));
    return (leading - (1 + 0x1p-12)) + last;
}

static inline void draw_units(streams *self, double *rows, size_t count)
{
    for (size_t i = 0; i < count; i++)
        store_row(rows, i, next_unit(self));
}

/* Stretches the units of each lane's rows from `begin` up to `end` over the distribution's range.
 */
static void stretch(const fb_distribution *uniform, double *rows, lanes begin, lanes end)
{
    double min = uniform->parameters[0];
    double max = uniform->parameters[1];
    if (min == 0 && max == 1)
        return;
    lanes last = broadcast(nextafter(max, min));
    size_t row_count = (size_t)greatest_lane(end);
    for (size_t i = (size_t)least_lane(begin); i < row_count; i++) {
        lanes number = broadcast((double)(ptrdiff_t)i);
        lanes unit = load_row(rows, i);
        lanes position = larger(smaller(min * (1 - unit) + max * unit, last), broadcast(min));
        position = where_below(number, end, position, unit);
        store_row(rows, i, where_below(number, begin, unit, position));
    }
}

static inline bool draw_sites(streams *self, const fb_population *population, double *rows)
{
    size_t count = population->site_count;
    if (population->fixed_sites != NULL || count == 0) {
        for (size_t i = 0; i < count; i++)
            store_row(rows, i, broadcast(population->fixed_sites[i]));
        return true;
    }
    draw_units(self, rows, count);
    stretch(population->site_positions, rows, (lanes){0}, broadcast((double)count));
    sort_rows(rows, count);
    lanes least_gap = broadcast(INFINITY);
    for (size_t i = 1; i < count; i++)
        least_gap = smaller(least_gap, load_row(rows, i) - load_row(rows, i - 1));
    return least_lane(least_gap) > 0;
}

/* 1 where the 32-bit draw is below the limit, which is at most 2^32. */
static inline lane_words is_below(lane_words draw, uint64_t limit)
{
    return (draw - limit) >> 63;
}

static inline void draw_class_sizes(streams *self, const fb_sampler *sampler, fb_batch *batch)
{
    size_t agents = batch->agent_count;
    uint64_t first = sampler->class_limits[0];
    uint64_t second = sampler->class_limits[1];
    lane_words below_first = {0};
    lane_words below_second = {0};
    size_t pair = 0;
    for (; second == 0 && pair < agents / 2; pair++) /* all approve both, but the streams move on */
        next_bits(self->word);
    for (; pair < agents / 2; pair++) {
        lane_words bits = next_bits(self->word);
        below_first += is_below(bits >> 32, first) + is_below(bits & UINT32_MAX, first);
        below_second += is_below(bits >> 32, second) + is_below(bits & UINT32_MAX, second);
    }
    if (agents % 2 == 1) {
        lane_words bits = next_bits(self->word);
        below_first += is_below(bits >> 32, first);
        below_second += is_below(bits >> 32, second);
    }
    for (size_t lane = 0; lane < FB_LANES; lane++) {
        batch->size[lane][FB_CLASS_F1] = below_first[lane];
        batch->size[lane][FB_CLASS_F2] = below_second[lane] - below_first[lane];
        batch->size[lane][FB_CLASS_BOTH] = agents - below_second[lane];
    }
}

static void stretch_classes(const fb_population *population, fb_batch *batch)
{
    lanes end = {0};
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        lanes begin = end;
        for (size_t lane = 0; lane < FB_LANES; lane++)
            end[lane] += (double)(ptrdiff_t)batch->size[lane][c];
        if (population->positions[c] != NULL)
            stretch(population->positions[c], batch->agents, begin, end);
    }
}

static inline streams streams_at(uint64_t key, uint64_t first)
{
    uint64_t words[4][FB_LANES];
    for (size_t lane = 0; lane < FB_LANES; lane++) {
        fb_stream stream = fb_stream_at(key, first + lane);
        for (size_t i = 0; i < 4; i++)
            words[i][lane] = stream.word[i];
    }
    streams self;
    memcpy(&self, words, sizeof self);
    return self;
}

static bool draw_weights(const fb_sampler *sampler, uint64_t first, fb_batch *batch)
{
    const fb_distribution *weights = sampler->population->weights;
    if (weights != NULL && weights->type == &fb_uniform &&
        weights->parameters[0] >= 1 / FB_MAX_WEIGHT && weights->parameters[1] <= FB_MAX_WEIGHT) {
        streams self = streams_at(fb_key_of_weights(sampler), first);
        draw_units(&self, batch->weights, batch->agent_count);
        stretch(weights, batch->weights, (lanes){0}, broadcast((double)batch->agent_count));
        return true;
    }
    for (size_t lane = 0; lane < FB_LANES; lane++) {
        if (!fb_draw_weights(sampler, first + lane))
            return false;
        fb_batch_put_weights(batch, lane, sampler->instance->weights);
    }
    return true;
}

bool FB_FOR_THIS_PATH(fb_draw_in_lanes)(const fb_sampler *sampler, uint64_t first, fb_batch *batch)
{
    streams self = streams_at(sampler->key, first);
    if (!draw_sites(&self, sampler->population, batch->sites))
        return false;
    draw_class_sizes(&self, sampler, batch);
    draw_units(&self, batch->agents, batch->agent_count);
    stretch_classes(sampler->population, batch);
    return batch->weights == NULL || draw_weights(sampler, first, batch);
}
