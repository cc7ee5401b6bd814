#include "runner/point_tally.h"

#include "support/order.h"
#include "support/threads.h"

enum { WORTH_A_THREAD = 2000 };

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

static bool is_plausible(const fb_tally *part, fb_span span, const fb_point *point)
{
    size_t sites = point->population.site_count;
    return part->infinite <= span.count && part->finite.count == span.count - part->infinite &&
           part->optimal <= part->finite.count && part->differences.count <= span.count &&
           part->worst.placement.f1 < sites && part->worst.placement.f2 < sites &&
           (span.count == 0 ? part->worst.ratio == 0 : part->worst.ratio >= 1);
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

static bool sort_series(void *context, size_t thread, size_t series)
{
    (void)thread;
    const fb_point_tally *tally = context;
    fb_sort(ratios_of(tally, series), tally->span.count);
    return true;
}

bool fb_point_tally_summarise(fb_point_tally *tally, size_t point, size_t threads,
                              fb_results *results)
{
    if (tally->ratios != NULL && !fb_run_tasks(tally->span.count < WORTH_A_THREAD ? 1 : threads,
                                               tally->series_count, sort_series, tally))
        return false;
    fb_summary *summaries = fb_series_of(results, point, 0, 0).summary;
    for (size_t i = 0; i < tally->series_count; i++) {
        if (!fb_summarise(&tally->tallies[i], ratios_of(tally, i), &results->arena, &summaries[i]))
            return false;
        summaries[i].bound = tally->bounds[i];
    }
    return true;
}
