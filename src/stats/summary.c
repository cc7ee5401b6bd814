#include "stats/summary.h"

#include "support/order.h"

#include <math.h>

enum { EVEN_STEPS = 200 };
#define TAIL_FACTOR 0.7943282347242815 /* 10^-0.1 */

const char *const fb_statistic_names[FB_STATISTIC_COUNT] = {"mean", "p50", "p90", "p99", "max"};

/* Ascending ratios. Each stands for one sample, or, with `up_to`, for several. */
typedef struct {
    const double *ratios;
    const double *up_to; /* how many samples have at most this ratio */
    size_t count;
    double samples;
} ladder;

static double ratio_at(const ladder *sorted, double rank)
{
    size_t rung = sorted->up_to == NULL ? (size_t)rank
                                        : fb_count_below(sorted->up_to, sorted->count, rank + 1);
    return sorted->ratios[rung < sorted->count ? rung : sorted->count - 1];
}

static double samples_up_to(const ladder *sorted, double ratio)
{
    size_t rungs = isinf(ratio)
                       ? sorted->count
                       : fb_count_below(sorted->ratios, sorted->count, nextafter(ratio, INFINITY));
    return sorted->up_to == NULL || rungs == 0 ? (double)rungs : sorted->up_to[rungs - 1];
}

static double quantile(const ladder *sorted, double share)
{
    double place = share * (sorted->samples - 1);
    double below = ratio_at(sorted, floor(place));
    double above = ratio_at(sorted, ceil(place));
    return below == above ? below : fmin(below + (place - floor(place)) * (above - below), above);
}

static size_t find_steps(const ladder *sorted, fb_step *steps)
{
    size_t count = 0;
    double beyond = sorted->samples; /* the samples that the next step leaves above it */
    for (size_t i = 0; count < FB_MOST_STEPS && beyond >= 1; i++) {
        double even = floor(sorted->samples * (1 - (double)i / EVEN_STEPS) + 1e-6);
        beyond = fmin(fmax(even, floor(beyond * TAIL_FACTOR)), sorted->samples - 1);
        if (count + 1 == FB_MOST_STEPS)
            beyond = 0;
        double ratio = ratio_at(sorted, sorted->samples - 1 - beyond);
        if (count == 0 || ratio > steps[count - 1].ratio)
            steps[count++] = (fb_step){ratio, samples_up_to(sorted, ratio) / sorted->samples};
    }
    return count;
}

static bool describe(const ladder *sorted, fb_arena *arena, fb_summary *summary)
{
    summary->min = sorted->ratios[0];
    summary->p50 = quantile(sorted, 0.5);
    summary->p90 = quantile(sorted, 0.9);
    summary->p99 = quantile(sorted, 0.99);
    summary->max = sorted->ratios[sorted->count - 1];
    fb_step steps[FB_MOST_STEPS];
    summary->step_count = find_steps(sorted, steps);
    summary->steps = fb_arena_copy(arena, steps, summary->step_count, sizeof *steps);
    return summary->steps != NULL;
}

typedef struct {
    double *ratios, *up_to;
    size_t count;
} ladder_draft;

static void add_rung(ladder_draft *draft, double ratio, uint64_t up_to)
{
    if ((double)up_to <= (draft->count == 0 ? 0 : draft->up_to[draft->count - 1]))
        return;
    draft->ratios[draft->count] = ratio;
    draft->up_to[draft->count++] = (double)up_to;
}

/* A bucket stands at its middle. The optimal samples, the least and the greatest stay exact. */
static bool describe_histogram(const fb_tally *tally, fb_arena *arena, fb_summary *summary)
{
    const fb_moments *finite = &tally->finite;
    size_t room = 4;
    for (size_t bucket = 0; fb_histogram_next(&tally->histogram, &bucket) > 0; bucket++)
        room++;
    double *memory = fb_allocate(2 * room, sizeof *memory);
    if (memory == NULL)
        return false;
    ladder_draft draft = {memory, memory + room, 0};
    add_rung(&draft, 1, tally->optimal);
    add_rung(&draft, finite->min, finite->count > 0);
    uint64_t seen = 0;
    uint64_t count = 0;
    for (size_t bucket = 0; (count = fb_histogram_next(&tally->histogram, &bucket)) > 0; bucket++) {
        seen += count;
        add_rung(&draft, fmin(fmax(fb_bucket_middle(bucket), finite->min), finite->max),
                 seen - (seen == finite->count));
    }
    add_rung(&draft, finite->max, finite->count);
    add_rung(&draft, INFINITY, summary->samples);
    ladder sorted = {draft.ratios, draft.up_to, draft.count, (double)summary->samples};
    bool ok = describe(&sorted, arena, summary);
    free(memory);
    return ok;
}

bool fb_summarise(const fb_tally *tally, const double *ratios, fb_arena *arena, fb_summary *summary)
{
    uint64_t samples = tally->finite.count + tally->infinite;
    *summary = (fb_summary){.samples = samples,
                            .infinite = tally->infinite,
                            .finite = fb_estimate_of(&tally->finite, INFINITY),
                            .optimal_share = (double)tally->optimal / (double)samples,
                            .means = fb_means_of(&tally->totals, samples),
                            .worst = tally->worst,
                            .wins = tally->wins,
                            .losses = tally->losses,
                            .difference = fb_estimate_of(&tally->differences, 0)};
    if (ratios == NULL)
        return describe_histogram(tally, arena, summary);
    return describe(&(ladder){ratios, NULL, samples, (double)samples}, arena, summary);
}

static bool code_first_ratios(fb_codec *codec, fb_arena *arena, fb_summary *summary)
{
    if (codec->is_format_1)
        return true;
    fb_code_size(codec, &summary->first_count, FB_MOST_FIRST_RATIOS);
    if (summary->first_count == 0)
        return true;
    if (codec->out == NULL)
        summary->first_ratios = fb_arena_allocate(arena, summary->first_count, sizeof(double));
    for (size_t i = 0; summary->first_ratios != NULL && i < summary->first_count; i++) {
        fb_code_double(codec, &summary->first_ratios[i]);
        codec->is_damaged = codec->is_damaged || !(summary->first_ratios[i] >= 1);
    }
    return summary->first_ratios != NULL;
}

bool fb_summary_code(fb_codec *codec, fb_arena *arena, fb_summary *summary)
{
    uint64_t *counts[] = {&summary->samples, &summary->infinite, &summary->wins, &summary->losses};
    double *figures[] = {&summary->min, &summary->p50,           &summary->p90,  &summary->p99,
                         &summary->max, &summary->optimal_share, &summary->bound};
    for (size_t i = 0; i < FB_COUNT_OF(counts); i++)
        fb_code_word(codec, counts[i]);
    for (size_t i = 0; i < FB_COUNT_OF(figures); i++)
        fb_code_double(codec, figures[i]);
    fb_estimate_code(codec, &summary->finite);
    fb_estimate_code(codec, &summary->difference);
    fb_worst_seen_code(codec, &summary->worst);
    fb_mean_costs_code(codec, &summary->means);
    fb_code_size(codec, &summary->step_count, FB_MOST_STEPS);
    if (codec->out == NULL)
        summary->steps = fb_arena_allocate(arena, summary->step_count, sizeof *summary->steps);
    for (size_t i = 0; summary->steps != NULL && i < summary->step_count; i++) {
        fb_code_double(codec, &summary->steps[i].ratio);
        fb_code_double(codec, &summary->steps[i].share);
    }
    return summary->steps != NULL && code_first_ratios(codec, arena, summary);
}

double fb_statistic_of(const fb_summary *summary, fb_statistic statistic)
{
    const double figures[FB_STATISTIC_COUNT] = {summary->finite.mean, summary->p50, summary->p90,
                                                summary->p99, summary->max};
    return figures[statistic];
}

double fb_step_quantile(const fb_summary *summary, double share)
{
    for (size_t i = 0; i < summary->step_count; i++)
        if (summary->steps[i].share >= share - 1e-12)
            return summary->steps[i].ratio;
    return summary->max;
}

void fb_share_above(const fb_summary *summary, double ratio, double *least, double *most)
{
    *least = 0;
    *most = 1;
    for (size_t i = 0; i < summary->step_count; i++) {
        if (summary->steps[i].ratio <= ratio)
            *most = 1 - summary->steps[i].share;
        if (summary->steps[i].ratio >= ratio) {
            *least = 1 - summary->steps[i].share;
            return;
        }
    }
}
