#include "analysis/compare.h"

#include "analysis/workload.h"
#include "model/measure.h"
#include "stats/inference.h"

#include <inttypes.h>

static bool add_change(fb_comparison *comparison, fb_change change)
{
    fb_change *added = fb_arena_push(&comparison->arena, &comparison->changes,
                                     &comparison->change_count, sizeof change);
    if (added != NULL)
        *added = change;
    return added != NULL;
}

/* Mood's test, at any quantile: if the two differ, so do the shares above a
 * ratio between them. Where the stored steps leave a share open, the less telling end is used. */
static double tail_p(const fb_summary *a, const fb_summary *b, fb_statistic quantile)
{
    bool rises = fb_statistic_of(a, quantile) < fb_statistic_of(b, quantile);
    const fb_summary *low = rises ? a : b;
    const fb_summary *high = rises ? b : a;
    double ends[] = {fb_statistic_of(low, quantile), fb_statistic_of(high, quantile)};
    double weight = (double)high->samples / (double)(low->samples + high->samples);
    double between = isinf(ends[1]) ? ends[0] : ends[0] + weight * (ends[1] - ends[0]);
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
    if (!exact && comparison->statistics == 1U << FB_MAX)
        return fb_fail_input("the largest ratio can be compared only on the same instances; use "
                             "one seed and sample count, or add a statistic");
    for (fb_statistic statistic = FB_MEAN; statistic <= (exact ? FB_MAX : FB_P99); statistic++) {
        if (!(comparison->statistics >> statistic & 1))
            continue;
        fb_change change = {FB_UNCHANGED,
                            base,
                            new,
                            fb_statistic_names[statistic],
                            fb_statistic_of(before, statistic),
                            fb_statistic_of(after, statistic),
                            NAN};
        change.kind = direction(change.before, change.after, comparison->tolerance);
        if (!exact)
            change.p_value = statistic == FB_MEAN ? fb_welch_p(&before->finite, &after->finite)
                                                  : tail_p(before, after, statistic);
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

static bool has_samples(const fb_change *change, uint64_t least)
{
    return change->base.summary->samples >= least && change->new.summary->samples >= least;
}

/* Says how much a series that passed on fresh samples was really tested. */
static void qualify(fb_comparison *comparison, fb_change *change)
{
    if (isnan(change->p_value) || change->kind != FB_UNCHANGED)
        return;
    if (!has_samples(change, FB_SAMPLES_FOR_MEAN)) {
        change->kind = FB_UNTESTED;
        return;
    }
    comparison->has_untested_tails |=
        comparison->statistics >> FB_P99 & 1 && !has_samples(change, FB_SAMPLES_FOR_P99);
    const fb_estimate *before = &change->base.summary->finite;
    const fb_estimate *after = &change->new.summary->finite;
    double margin = hypot(before->ci_high - before->mean, after->ci_high - after->mean);
    double rise = (after->mean + margin) / before->mean - 1;
    if (change->statistic == fb_statistic_names[FB_MEAN] && isfinite(rise))
        comparison->largest_hidden_rise = fmax(comparison->largest_hidden_rise, rise);
}

static bool check_anything_tested(const fb_comparison *comparison)
{
    size_t untested = comparison->counts[FB_UNTESTED];
    if (fb_has_regressed(comparison) || untested < comparison->series_compared)
        return true;
    const fb_change *change = &comparison->changes[0];
    return fb_fail_input("too few samples to compare: the runs have %" PRIu64 " and %" PRIu64
                         " a point, on different instances; give both at least %d, or the same "
                         "seed and samples",
                         change->base.summary->samples, change->new.summary->samples,
                         FB_SAMPLES_FOR_MEAN);
}

static bool conclude(fb_comparison *comparison)
{
    if (!correct_p_values(comparison))
        return false;
    fb_change_kind gravest = FB_UNCHANGED;
    for (size_t i = 0; i < comparison->change_count; i++) {
        fb_change *change = &comparison->changes[i];
        qualify(comparison, change);
        gravest = change->kind > gravest ? change->kind : gravest;
        if (i + 1 == comparison->change_count || change[1].base.summary != change->base.summary) {
            comparison->counts[gravest]++;
            gravest = FB_UNCHANGED;
        }
    }
    return check_anything_tested(comparison);
}

/* A label that only spells out a built-in, as "NAME:threshold=0.70" does, counts by its values. */
static bool spell_same_built_in(const fb_hosted *a, const fb_hosted *b)
{
    if (a->host != &fb_host_built_in || strcmp(a->name, b->name) != 0)
        return false;
    bool same = true;
    for (size_t i = 0; i < FB_MAX_PARAMETERS; i++)
        same = same && a->parameters[i] == b->parameters[i];
    size_t length = strlen(a->name);
    return same && strncmp(a->label, a->name, length) == 0 &&
           strncmp(b->label, a->name, length) == 0;
}

static size_t find_namesake(const fb_experiment *experiment, const fb_hosted *wanted)
{
    size_t found = experiment->mechanism_count;
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        if (strcmp(experiment->mechanisms[i].label, wanted->label) == 0)
            return i;
        if (spell_same_built_in(&experiment->mechanisms[i], wanted))
            found = i;
    }
    return found;
}

static bool find_counterpart(const fb_results *results, fb_series base, size_t point,
                             fb_series *found)
{
    const fb_experiment *experiment = results->experiment;
    size_t mechanism = find_namesake(experiment, base.mechanism);
    size_t measure = 0;
    while (measure < fb_measure_count(experiment) &&
           !fb_same_measure(fb_measure_at(experiment, measure), base.measure))
        measure++;
    if (point == FB_EVERY || mechanism == experiment->mechanism_count ||
        measure == fb_measure_count(experiment))
        return false;
    *found = fb_series_of(results, point, mechanism, measure);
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
    size_t series = fb_series_count(&new->results);
    comparison->series_added =
        series > comparison->series_compared ? series - comparison->series_compared : 0;
    return ok && conclude(comparison);
}

bool fb_compare_mechanisms(const fb_stored *run, size_t base, size_t new, fb_comparison *comparison)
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
