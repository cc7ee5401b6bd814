#include "analysis/workload.h"

#include "experiment/sameness.h"
#include "support/number.h"

/* An fb_path_filter: a key that both scenarios have, and that at least one sweeps. */
static bool is_swept_in_either(const char *key, const void *context)
{
    const fb_scenario *const *pair = context;
    return (fb_axis_of(pair[0], key) != NULL || fb_axis_of(pair[1], key) != NULL) &&
           fb_setting_at(&pair[0]->settings, key) != NULL &&
           fb_setting_at(&pair[1]->settings, key) != NULL;
}

static bool never(const char *key, const void *context)
{
    (void)key, (void)context;
    return false;
}

static double value_of(const fb_point *point, const char *key)
{
    double value = NAN;
    if (!fb_swept_value(point, key, &value))
        fb_scan_decimal(fb_setting_at(&point->scenario->settings, key), &value);
    return value;
}

static size_t match_point(const fb_point *point, const fb_experiment *new,
                          const fb_scenario *scenario)
{
    size_t match = scenario->first_point;
    for (size_t i = 0; i < scenario->axis_count; i++) {
        const fb_axis *axis = &scenario->axes[i];
        if (axis->follows)
            continue;
        double wanted = value_of(point, axis->key);
        size_t step = 0;
        while (step < axis->count && axis->values[step] != wanted)
            step++;
        if (step == axis->count)
            return FB_EVERY;
        match += step * axis->stride;
    }
    for (size_t i = 0; i < point->scenario->axis_count; i++) {
        const char *key = point->scenario->axes[i].key;
        if (value_of(point, key) != value_of(&new->points[match], key))
            return FB_EVERY;
    }
    return match;
}

/* For scenarios that are spelt differently. Fails only if memory runs out. */
static bool match_by_identity(const fb_experiment *base, const fb_experiment *new,
                              const fb_scenario *pair[2], size_t *matches, bool *any)
{
    size_t count = pair[1]->point_count;
    uint64_t *identities = fb_allocate(count, sizeof *identities);
    bool ok = identities != NULL;
    for (size_t k = 0; ok && k < count; k++)
        ok = fb_point_identity(&new->points[pair[1]->first_point + k], &identities[k]);
    for (size_t i = pair[0]->first_point; ok && i < pair[0]->first_point + pair[0]->point_count;
         i++) {
        uint64_t wanted = 0;
        ok = fb_point_identity(&base->points[i], &wanted);
        for (size_t k = 0; ok && k < count && matches[i] == FB_EVERY; k++)
            matches[i] = identities[k] == wanted ? pair[1]->first_point + k : FB_EVERY;
        *any = *any || matches[i] != FB_EVERY;
    }
    free(identities);
    return ok;
}

static bool match_scenario(const fb_experiment *base, const fb_experiment *new,
                           const fb_scenario *pair[2], size_t *matches)
{
    bool ok =
        fb_check_same_settings(&pair[0]->settings, &pair[1]->settings, is_swept_in_either, pair);
    bool any = false;
    for (size_t i = pair[0]->first_point; ok && i < pair[0]->first_point + pair[0]->point_count;
         i++) {
        matches[i] = match_point(&base->points[i], new, pair[1]);
        any = any || matches[i] != FB_EVERY;
    }
    if (!any && !match_by_identity(base, new, pair, matches, &any))
        return false;
    if (any || (ok && fb_check_same_settings(&pair[0]->settings, &pair[1]->settings, never, NULL)))
        return true;
    fb_error_prepend("the runs describe different workloads: in scenario '%.200s', ",
                     pair[0]->name);
    fb_error_append("; compare runs of the same scenarios");
    return false;
}

/* Weights and predictions are compared scenario by scenario. */
static bool check_same_model(const fb_experiment *base, const fb_experiment *new)
{
    fb_model_spec other = new->model;
    other.is_weighted = base->model.is_weighted;
    other.has_prediction = base->model.has_prediction;
    return fb_same_model(base->model, other) ||
           fb_fail_input("the runs describe different workloads: one has %s, the other %s; "
                         "compare runs of one model",
                         fb_name_of_model(base->model).text, fb_name_of_model(new->model).text);
}

static bool check_same_formulas(const fb_experiment *base, const fb_experiment *new)
{
    for (size_t i = 0; i < base->objective_count * new->objective_count; i++) {
        const fb_objective_formula *old =
            fb_own_formula(base->objectives[i / new->objective_count]);
        const fb_objective_formula *now = fb_own_formula(new->objectives[i % new->objective_count]);
        if (old != NULL && now != NULL && old != now && strcmp(old->name, now->name) == 0)
            return fb_fail_input(
                "the objective '%s' has changed: one run %ss %.200s, the other %ss "
                "%.200s; compare runs of one formula",
                old->name, old->is_maximised ? "maximise" : "minimise", old->text,
                now->is_maximised ? "maximise" : "minimise", now->text);
    }
    return true;
}

bool fb_match_points(const fb_experiment *base, const fb_experiment *new, size_t *matches)
{
    if (!check_same_model(base, new) || !check_same_formulas(base, new))
        return false;
    for (size_t i = 0; i < base->point_count; i++)
        matches[i] = FB_EVERY;
    bool shares_one = false;
    for (size_t i = 0; i < base->scenario_count; i++)
        for (size_t k = 0; k < new->scenario_count; k++) {
            const fb_scenario *pair[] = {&base->scenarios[i], &new->scenarios[k]};
            if (strcmp(pair[0]->name, pair[1]->name) != 0)
                continue;
            if (!match_scenario(base, new, pair, matches))
                return false;
            shares_one = true;
        }
    return shares_one ||
           fb_fail_input(
               "the runs describe different workloads: one has the scenario '%.200s', the "
               "other '%.200s', and they share none; compare runs of the same scenarios",
               base->scenarios[0].name, new->scenarios[0].name);
}
