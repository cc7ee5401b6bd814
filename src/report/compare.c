#include "report/compare.h"

#include "model/measure.h"
#include "report/workload.h"
#include "stats/inference.h"

static bool add_change(fb_comparison *comparison, fb_change change)
{
    fb_change *added = fb_arena_push(&comparison->arena, &comparison->changes,
                                     &comparison->change_count, sizeof change);
    if (added != NULL)
        *added = change;
    return added != NULL;
}

/* Mood's test, moved from the median to the tail: if the two p99 differ, so do the shares above a
 * ratio between them. Where the stored steps leave a share open, the less telling end is used. */
static double tail_p(const fb_summary *a, const fb_summary *b)
{
    const fb_summary *low = a->p99 < b->p99 ? a : b;
    const fb_summary *high = a->p99 < b->p99 ? b : a;
    double weight = (double)high->samples / (double)(low->samples + high->samples);
    double between = isinf(high->p99) ? low->p99 : low->p99 + weight * (high->p99 - low->p99);
    double low_share[2];
    double high_share[2];
    fb_share_above(low, between, &low_share[0], &low_share[1]);
    fb_share_above(high, between, &high_share[0], &high_share[1]);
    return low_share[1] >= high_share[0] ? 1
                                         : fb_share_p(low_share[1], (double)low->samples,
                                                      high_share[0], (double)high->samples);
}

static fb_change_kind direction(double before, double after, double tolerance)
{
    if (!fb_at_least(before * (1 + tolerance), after))
        return FB_WORSE;
    return fb_at_least(after * (1 + tolerance), before) ? FB_UNCHANGED : FB_BETTER;
}

static bool compare_series(fb_comparison *comparison, fb_series base, fb_series new)
{
    const fb_summary *before = base.summary;
    const fb_summary *after = new.summary;
    bool exact = comparison->same_instances;
    comparison->series_compared++;
    /* The maximum of fresh samples is all noise, so it is compared only on the same instances. */
    static const fb_statistic statistics[] = {FB_MEAN, FB_P99, FB_MAX};
    for (size_t i = 0; i < (exact ? 3U : 2U); i++) {
        fb_change change = {FB_UNCHANGED,
                            base,
                            new,
                            fb_statistic_names[statistics[i]],
                            fb_statistic_of(before, statistics[i]),
                            fb_statistic_of(after, statistics[i]),
                            NAN};
        change.kind = direction(change.before, change.after, comparison->tolerance);
        if (!exact)
            change.p_value =
                i == 0 ? fb_welch_p(&before->finite, &after->finite) : tail_p(before, after);
        if (!add_change(comparison, change))
            return false;
    }
    if (before->infinite == 0 && after->infinite == 0)
        return true;
    fb_change change = {
        FB_UNCHANGED, base, new, "infinite", (double)before->infinite, (double)after->infinite,
        NAN};
    double shares[] = {change.before / (double)before->samples,
                       change.after / (double)after->samples};
    change.kind = direction(shares[0], shares[1], 0);
    if (!exact && before->infinite > 0)
        change.p_value =
            fb_share_p(shares[0], (double)before->samples, shares[1], (double)after->samples);
    return add_change(comparison, change);
}

static bool correct_p_values(fb_comparison *comparison)
{
    double *p_values =
        fb_arena_allocate(&comparison->arena, comparison->change_count, sizeof *p_values);
    if (p_values == NULL)
        return false;
    size_t tests = 0;
    for (size_t i = 0; i < comparison->change_count; i++)
        if (!isnan(comparison->changes[i].p_value))
            p_values[tests++] = comparison->changes[i].p_value;
    if (!fb_holm(p_values, tests))
        return false;
    for (size_t i = 0; i < comparison->change_count; i++) {
        fb_change *change = &comparison->changes[i];
        if (!isnan(change->p_value) && (change->p_value = *p_values++) >= FB_SIGNIFICANCE)
            change->kind = FB_UNCHANGED;
    }
    return true;
}

static bool conclude(fb_comparison *comparison)
{
    if (!correct_p_values(comparison))
        return false;
    fb_change_kind gravest = FB_UNCHANGED;
    for (size_t i = 0; i < comparison->change_count; i++) {
        const fb_change *change = &comparison->changes[i];
        gravest = change->kind > gravest ? change->kind : gravest;
        if (i + 1 == comparison->change_count || change[1].base.summary != change->base.summary) {
            comparison->counts[gravest]++;
            gravest = FB_UNCHANGED;
        }
    }
    return true;
}

static bool find_counterpart(const fb_results *results, fb_series base, size_t point,
                             fb_series *found)
{
    const fb_experiment *experiment = results->experiment;
    size_t rule = 0;
    size_t measure = 0;
    while (rule < experiment->rule_count &&
           strcmp(experiment->rules[rule].label, base.rule->label) != 0)
        rule++;
    while (measure < fb_measure_count(experiment) &&
           !fb_same_measure(fb_measure_at(experiment, measure), base.measure))
        measure++;
    if (point == FB_EVERY || rule == experiment->rule_count ||
        measure == fb_measure_count(experiment))
        return false;
    *found = fb_series_of(results, point, rule, measure);
    return true;
}

bool fb_compare_runs(const fb_stored *base, const fb_stored *new, fb_comparison *comparison)
{
    comparison->new_directory = new->directory;
    comparison->same_instances = base->experiment.seed == new->experiment.seed &&
                                 base->experiment.samples == new->experiment.samples;
    size_t *matches =
        fb_arena_allocate(&comparison->arena, base->experiment.point_count, sizeof *matches);
    bool ok = matches != NULL && fb_match_points(&base->experiment, &new->experiment, matches);
    for (size_t i = 0; ok && i < fb_series_count(&base->results); i++) {
        fb_series series = fb_series_at(&base->results, i);
        fb_series counterpart = {0};
        ok = find_counterpart(&new->results, series, matches[series.point_index], &counterpart)
                 ? compare_series(comparison, series, counterpart)
                 : add_change(comparison, (fb_change){FB_GONE, series, counterpart, "mean",
                                                      series.summary->finite.mean, NAN, NAN});
    }
    comparison->series_added = fb_series_count(&new->results) - comparison->series_compared;
    return ok && conclude(comparison);
}

bool fb_compare_rules(const fb_stored *run, size_t base, size_t new, fb_comparison *comparison)
{
    comparison->new_directory = run->directory;
    comparison->same_instances = true;
    for (size_t point = 0; point < run->experiment.point_count; point++)
        for (size_t measure = 0; measure < fb_measure_count(&run->experiment); measure++)
            if (!compare_series(comparison, fb_series_of(&run->results, point, base, measure),
                                fb_series_of(&run->results, point, new, measure)))
                return false;
    return conclude(comparison);
}
