#include "runner/point_tally.h"

#include "support/order.h"
#include "support/threads.h"

enum { WORTH_A_THREAD = 2000, SORTED_TOGETHER = 16, FEW_POINTS = 12 };

bool fb_point_tally_open(fb_point_tally *tally, const fb_experiment *experiment)
{
    size_t count = fb_series_per_point(experiment);
    size_t kept = fb_keeps_ratios(experiment) ? experiment->samples : 0;
    *tally = (fb_point_tally){.experiment = experiment,
                              .tallies = fb_allocate(count, sizeof(fb_tally)),
                              .bounds = fb_allocate(count, (1 + kept) * sizeof(double))};
    if (tally->tallies == NULL || tally->bounds == NULL)
        return false;
    tally->series_count = count;
    tally->ratios = kept > 0 ? tally->bounds + count : NULL;
    return true;
}

void fb_point_tally_reset(fb_point_tally *tally, uint64_t first)
{
    for (size_t i = 0; i < tally->series_count; i++)
        fb_tally_clear(&tally->tallies[i]);
    tally->span = (fb_span){first, 0};
    tally->sample_bytes = 0;
}

void fb_point_tally_free(fb_point_tally *tally)
{
    fb_point_tally_reset(tally, 0);
    free(tally->tallies);
    free(tally->bounds);
    *tally = (fb_point_tally){0};
}

static double *ratios_of(const fb_point_tally *tally, size_t series)
{
    return tally->ratios == NULL ? NULL : tally->ratios + series * tally->experiment->samples;
}

static void code_figures(fb_codec *codec, fb_point_tally *tally, size_t series, fb_span span)
{
    fb_code_double(codec, &tally->bounds[series]);
    double *ratios = ratios_of(tally, series);
    for (uint64_t i = span.first; ratios != NULL && i < span.first + span.count; i++) {
        fb_code_double(codec, &ratios[i]);
        codec->is_damaged = codec->is_damaged || !(ratios[i] >= 1);
    }
}

void fb_point_tally_write(fb_codec *codec, fb_point_tally *tally)
{
    fb_code_word(codec, &tally->span.first);
    fb_code_word(codec, &tally->span.count);
    fb_code_word(codec, &tally->sample_bytes);
    for (size_t i = 0; i < tally->series_count && fb_tally_code(codec, &tally->tallies[i]); i++)
        code_figures(codec, tally, i, tally->span);
}

static bool is_in_model(const fb_layout *layout, const fb_population *population)
{
    bool ok = layout->count == population->model.facilities;
    for (size_t i = 0; i < layout->count; i++)
        ok = ok && isfinite(layout->at[i].position + layout->at[i].y) &&
             (population->model.graph == NULL ||
              fb_is_within(&population->model, FB_POSITION_OF(layout->at[i]))) &&
             (layout->at[i].site < population->site_count || !fb_has_sites(population->model));
    return ok;
}

static bool is_plausible(const fb_tally *part, fb_span span, const fb_point *point)
{
    return part->infinite <= span.count && part->finite.count == span.count - part->infinite &&
           part->optimal <= part->finite.count && part->differences.count <= span.count &&
           (span.count == 0
                ? part->worst.ratio == 0
                : part->worst.ratio >= 1 && is_in_model(&part->worst.layout, &point->population));
}

bool fb_point_tally_read(fb_codec *codec, fb_point_tally *tally, const fb_point *point)
{
    fb_span span = {tally->span.first + tally->span.count, 0};
    size_t count = 0;
    uint64_t sample_bytes = 0;
    fb_code_constant(codec, span.first);
    fb_code_size(codec, &count, tally->experiment->samples - span.first);
    fb_code_word(codec, &sample_bytes);
    span.count = count;
    bool ok = true;
    for (size_t i = 0; ok && !codec->is_damaged && i < tally->series_count; i++) {
        fb_tally part = {0};
        ok = fb_tally_code(codec, &part) && fb_tally_merge(&tally->tallies[i], &part);
        codec->is_damaged = codec->is_damaged || !is_plausible(&part, span, point);
        fb_tally_clear(&part);
        code_figures(codec, tally, i, span);
    }
    tally->span.count += span.count;
    tally->sample_bytes += sample_bytes;
    return ok;
}

/* The tally stays in index order, for the first ratios and for a checkpoint after an interrupt. */
typedef struct {
    const fb_point_tally *tally;
    size_t first;   /* of the series that are sorted together */
    double *sorted; /* room for each of them */
} sorting;

static bool sort_series(void *context, size_t thread, size_t index)
{
    (void)thread;
    const sorting *job = context;
    size_t count = job->tally->span.count;
    double *sorted = job->sorted + index * count;
    memcpy(sorted, ratios_of(job->tally, job->first + index), count * sizeof *sorted);
    fb_sort(sorted, count);
    return fb_may_finish();
}

static bool keep_first_ratios(const fb_point_tally *tally, fb_series series, size_t index,
                              fb_arena *arena)
{
    bool is_last = series.point->number + 1 == series.point->scenario->point_count;
    if (tally->ratios == NULL || !(is_last || tally->experiment->point_count <= FEW_POINTS))
        return true;
    fb_summary *summary = series.summary;
    summary->first_count =
        tally->span.count < FB_MOST_FIRST_RATIOS ? tally->span.count : FB_MOST_FIRST_RATIOS;
    summary->first_ratios =
        fb_arena_copy(arena, ratios_of(tally, index), summary->first_count, sizeof(double));
    return summary->first_ratios != NULL;
}

bool fb_point_tally_summarise(fb_point_tally *tally, size_t point, size_t threads,
                              fb_results *results)
{
    size_t count = tally->ratios == NULL ? 0 : tally->span.count;
    sorting job = {tally, 0, fb_allocate(SORTED_TOGETHER * count + 1, sizeof(double))};
    bool ok = job.sorted != NULL;
    for (size_t i = 0; ok && i < tally->series_count; i++) {
        if (count > 0 && i % SORTED_TOGETHER == 0) {
            size_t left = tally->series_count - i;
            job.first = i;
            ok = fb_run_tasks(count < WORTH_A_THREAD ? 1 : threads,
                              left < SORTED_TOGETHER ? left : SORTED_TOGETHER, sort_series, &job);
        }
        fb_series series = fb_series_at(results, point * tally->series_count + i);
        const double *sorted = count == 0 ? NULL : job.sorted + (i - job.first) * count;
        ok = ok && fb_summarise(&tally->tallies[i], sorted, &results->arena, series.summary);
        ok = ok && keep_first_ratios(tally, series, i, &results->arena);
        series.summary->bound = tally->bounds[i];
    }
    free(job.sorted);
    return ok;
}
