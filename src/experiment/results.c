#include "experiment/results.h"

#include "stats/inference.h"

bool fb_results_start(fb_results *results, const fb_experiment *experiment)
{
    *results = (fb_results){.experiment = experiment};
    results->summaries =
        fb_arena_allocate(&results->arena, fb_series_count(results), sizeof(fb_summary));
    results->worst =
        fb_arena_allocate(&results->arena, experiment->mechanism_count, sizeof(fb_worst_case));
    return results->summaries != NULL && results->worst != NULL;
}

void fb_results_free(fb_results *results)
{
    fb_arena_free(&results->arena);
    *results = (fb_results){0};
}

size_t fb_series_count(const fb_results *results)
{
    return results->experiment->point_count * fb_series_per_point(results->experiment);
}

fb_series fb_series_of(const fb_results *results, size_t point, size_t mechanism, size_t measure)
{
    const fb_experiment *experiment = results->experiment;
    size_t index =
        (point * experiment->mechanism_count + mechanism) * fb_measure_count(experiment) + measure;
    return (fb_series){&experiment->points[point],
                       &experiment->mechanisms[mechanism],
                       point,
                       mechanism,
                       measure,
                       fb_measure_at(experiment, measure),
                       &results->summaries[index]};
}

fb_series fb_series_at(const fb_results *results, size_t index)
{
    size_t measures = fb_measure_count(results->experiment);
    size_t mechanisms = results->experiment->mechanism_count;
    return fb_series_of(results, index / measures / mechanisms, index / measures % mechanisms,
                        index % measures);
}

bool fb_results_test_pairs(fb_results *results)
{
    size_t baseline = results->experiment->baseline;
    double *p_values = fb_allocate(fb_series_count(results), sizeof *p_values);
    if (p_values == NULL)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < fb_series_count(results); i++)
        if (fb_series_at(results, i).mechanism_index != baseline)
            p_values[count++] = fb_paired_p(&results->summaries[i].difference);
    bool ok = fb_holm(p_values, count);
    for (size_t i = 0, next = 0; i < fb_series_count(results); i++)
        results->summaries[i].p_value =
            fb_series_at(results, i).mechanism_index == baseline ? 1 : p_values[next++];
    free(p_values);
    return ok;
}

void fb_results_find_worst(fb_results *results)
{
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        fb_worst_case *worst = &results->worst[series.mechanism_index];
        if (series.summary->worst.ratio > worst->seen.ratio)
            *worst =
                (fb_worst_case){series.point_index, series.measure_index, series.summary->worst};
    }
}
