#include "render/csv_files.h"

#include "analysis/trends.h"
#include "formats/quote.h"
#include "model/measure.h"
#include "notation/write_instance.h"
#include "stats/inference.h"
#include "store/stored.h"
#include "support/digits.h"
#include "support/names.h"

#include <inttypes.h>
#include <stdio.h>

/* Each of these adds a comma and then its cells. */
static void add_text(fb_text *out, const char *text)
{
    fb_text_add_char(out, ',');
    fb_quote_csv(out, text);
}

static void add_whole(fb_text *out, uint64_t value)
{
    fb_text_add_char(out, ',');
    fb_text_add(out, fb_whole_digits(value).text);
}

/* NaN stands for an empty cell. */
static void add_numbers(fb_text *out, size_t count, const double *values)
{
    for (size_t i = 0; i < count; i++) {
        fb_text_add_char(out, ',');
        if (!isnan(values[i]))
            fb_text_add_number(out, values[i]);
    }
}

static void add_measure(fb_text *out, fb_measure measure)
{
    add_text(out, fb_variant_name(measure.variant));
    add_text(out, fb_name_of_objective(measure.objective).text);
}

static void add_positions(fb_text *out, const fb_model_spec *model, const fb_layout *layout)
{
    for (size_t i = 0; i < fb_coordinates_of_layout(model); i++) {
        fb_text_add_char(out, ',');
        fb_write_coordinate_cell(out, model, fb_coordinate_in(model, layout, i));
    }
}

static void start_row(fb_text *out, const fb_point *point)
{
    fb_quote_csv(out, point->scenario->name);
    add_whole(out, point->number);
}

typedef struct {
    const char **keys;
    size_t count, capacity;
} key_list;

static bool collect_swept_keys(const fb_experiment *experiment, key_list *list)
{
    for (size_t i = 0; i < experiment->scenario_count; i++)
        for (size_t k = 0; k < experiment->scenarios[i].axis_count; k++) {
            const char *key = experiment->scenarios[i].axes[k].key;
            size_t index = fb_name_index(key, list->keys, list->count);
            if (index < list->count && strcmp(list->keys[index], key) == 0)
                continue;
            if (!fb_grow(&list->keys, &list->capacity, list->count + 1, sizeof key))
                return false;
            list->keys[list->count++] = key;
        }
    return true;
}

static void add_summary(fb_text *out, const fb_summary *summary)
{
    const fb_estimate *finite = &summary->finite;
    add_whole(out, summary->samples);
    add_numbers(out, 10,
                (double[]){finite->mean, finite->sd, finite->ci_low, finite->ci_high, summary->min,
                           summary->p50, summary->p90, summary->p99, summary->max,
                           summary->optimal_share});
    add_whole(out, summary->infinite);
    add_numbers(out, 1, (double[]){summary->bound > 0 ? summary->bound : NAN});
    add_whole(out, summary->worst.index);
}

void fb_write_summary_csv(fb_text *out, const fb_results *results)
{
    key_list swept = {0};
    out->failed = out->failed || !collect_swept_keys(results->experiment, &swept);
    fb_text_add(out, FB_SUMMARY_COLUMNS);
    for (size_t k = 0; k < swept.count; k++)
        add_text(out, swept.keys[k]);
    fb_text_add_char(out, '\n');
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        start_row(out, series.point);
        add_whole(out, series.point->population.agents);
        add_whole(out, series.point->population.site_count);
        add_text(out, series.mechanism->label);
        add_measure(out, series.measure);
        add_summary(out, series.summary);
        for (size_t k = 0; k < swept.count; k++) {
            const fb_axis *axis = fb_axis_of(series.point->scenario, swept.keys[k]);
            fb_digits digits;
            const char *value =
                axis == NULL ? "" : fb_axis_text(axis, series.point->number, &digits);
            if (axis != NULL && axis->names != NULL)
                add_text(out, value);
            else
                fb_text_format(out, ",%s", value);
        }
        fb_text_add_char(out, '\n');
    }
    free(swept.keys);
}

void fb_write_costs_csv(fb_text *out, const fb_results *results)
{
    fb_text_add(
        out, "scenario,point,mechanism,variant,objective,mean_cost,mean_optimum,ratio_of_means\n");
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        fb_mean_costs means = series.summary->means;
        start_row(out, series.point);
        add_text(out, series.mechanism->label);
        add_measure(out, series.measure);
        add_numbers(
            out, 3,
            (double[]){means.cost, means.optimum,
                       fb_ratio_of_means(means, fb_is_maximised(series.measure.objective,
                                                                &series.point->population.model))});
        fb_text_add_char(out, '\n');
    }
}

void fb_write_ecdf_csv(fb_text *out, const fb_results *results)
{
    fb_text_add(out, "scenario,point,mechanism,variant,objective,ratio,share\n");
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        for (size_t k = 0; k < series.summary->step_count; k++) {
            fb_step step = series.summary->steps[k];
            start_row(out, series.point);
            add_text(out, series.mechanism->label);
            add_measure(out, series.measure);
            add_numbers(out, 2, (double[]){step.ratio, step.share});
            fb_text_add_char(out, '\n');
        }
    }
}

void fb_write_ratios_csv(fb_text *out, const fb_results *results)
{
    fb_text_add(out, "scenario,point,index,mechanism,variant,objective,ratio\n");
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        for (size_t k = 0; k < series.summary->first_count; k++) {
            start_row(out, series.point);
            add_whole(out, k);
            add_text(out, series.mechanism->label);
            add_measure(out, series.measure);
            add_numbers(out, 1, &series.summary->first_ratios[k]);
            fb_text_add_char(out, '\n');
        }
    }
}

void fb_write_pairs_csv(fb_text *out, const fb_results *results)
{
    const fb_hosted *baseline = &results->experiment->mechanisms[results->experiment->baseline];
    fb_text_add(out, "scenario,point,variant,objective,base,mechanism,wins,ties,losses,mean_diff,"
                     "ci_low,ci_high,p_value\n");
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        const fb_summary *summary = series.summary;
        if (series.mechanism == baseline)
            continue;
        start_row(out, series.point);
        add_measure(out, series.measure);
        add_text(out, baseline->label);
        add_text(out, series.mechanism->label);
        add_whole(out, summary->wins);
        add_whole(out, summary->samples - summary->wins - summary->losses);
        add_whole(out, summary->losses);
        add_numbers(out, 4,
                    (double[]){summary->difference.mean, summary->difference.ci_low,
                               summary->difference.ci_high, summary->p_value});
        fb_text_add_char(out, '\n');
    }
}

static void add_trend(fb_text *out, const fb_results *results, fb_series series, size_t axis)
{
    fb_trend trend = {0};
    out->failed = out->failed || !fb_fit_trend(results, series, axis, &trend);
    if (trend.points == 0)
        return;
    fb_text held = {0};
    fb_write_swept_values(&held, series.point, UINT64_C(1) << axis);
    fb_quote_csv(out, series.point->scenario->name);
    add_text(out, series.point->scenario->axes[axis].key);
    add_text(out, fb_text_string(&held));
    add_text(out, series.mechanism->label);
    add_measure(out, series.measure);
    add_whole(out, trend.points);
    add_numbers(out, 4,
                (double[]){trend.law.exponent, trend.law.standard_error, trend.law.coefficient,
                           trend.law.r_squared});
    fb_text_add_char(out, '\n');
    out->failed = out->failed || held.failed;
    fb_text_free(&held);
}

void fb_write_trends_csv(fb_text *out, const fb_results *results)
{
    fb_text_add(out, "scenario,key,held,mechanism,variant,objective,points,exponent,std_error,"
                     "coefficient,r_squared\n");
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        const fb_scenario *scenario = series.point->scenario;
        for (size_t axis = 0; axis < scenario->axis_count; axis++)
            if (!scenario->axes[axis].follows &&
                fb_axis_step(&scenario->axes[axis], series.point->number) == 0)
                add_trend(out, results, series, axis);
    }
}

void fb_write_worst_csv(fb_text *out, const fb_results *results)
{
    fb_model_spec model = results->experiment->model;
    bool has_positions = !fb_same_model(model, FB_USUAL_MODEL);
    fb_text_add(
        out, "scenario,point,mechanism,variant,objective,index,ratio,f1_site,f2_site,lottery,file");
    if (has_positions)
        fb_write_facility_columns(out, &model);
    fb_text_add_char(out, '\n');
    for (size_t i = 0; i < results->experiment->mechanism_count; i++) {
        const fb_worst_case *worst = &results->worst[i];
        fb_series series = fb_series_of(results, worst->point, i, worst->measure);
        start_row(out, series.point);
        add_text(out, series.mechanism->label);
        add_measure(out, series.measure);
        add_whole(out, worst->seen.index);
        add_numbers(out, 1, &worst->seen.ratio);
        for (size_t k = FB_F1; k <= FB_F2; k++) {
            if (fb_has_sites(model) && k < model.facilities)
                add_whole(out, worst->seen.layout.at[k].site);
            else
                add_text(out, "");
        }
        add_whole(out, worst->seen.is_lottery);
        add_text(out, worst->profile.group_count > 0 ? fb_worst_file_name(i).text : "");
        if (has_positions)
            add_positions(out, &model, &worst->seen.layout);
        fb_text_add_char(out, '\n');
    }
}
