#include "render/figures/figure_data.h"

#include "render/figures/script.h"
#include "render/wording.h"

#include <gsl/gsl_sort_double.h>
#include <stdio.h>

enum { MOST_TICKS = 8, TICK_LETTERS = 40 };

static double value_at(const fb_figure_axis *along, size_t rank)
{
    return along->axis->values[along->steps[rank]];
}

bool fb_figure_axis_of(fb_arena *arena, const fb_axis *axis, fb_figure_axis *out)
{
    size_t *steps = fb_arena_allocate(arena, axis->count, sizeof *steps);
    if (steps == NULL)
        return false;
    gsl_sort_index(steps, axis->values, 1, axis->count);
    *out = (fb_figure_axis){axis, steps, FB_SPACED_LINEARLY};
    double least = value_at(out, 0);
    double span = value_at(out, axis->count - 1) - least;
    bool crowds_at_start =
        value_at(out, (axis->count - 1) / 2) - least < span / 4 && axis->count > 2;
    if (axis->names != NULL || span < 1e-4 * fabs(least) || !(span > 1e-100 && span < 1e100))
        out->spacing = FB_SPACED_EVENLY;
    else if (crowds_at_start)
        out->spacing = least > 0 && span > 5 * least ? FB_SPACED_BY_LOGARITHM : FB_SPACED_EVENLY;
    return true;
}

size_t fb_point_along(const fb_results *results, size_t point, const fb_figure_axis *along,
                      size_t rank)
{
    size_t step = fb_axis_step(along->axis, results->experiment->points[point].number);
    return point - step * along->axis->stride + along->steps[rank] * along->axis->stride;
}

static double place_of(const fb_figure_axis *along, size_t rank)
{
    if (along->spacing == FB_SPACED_EVENLY)
        return (double)rank;
    return along->spacing == FB_SPACED_LINEARLY ? value_at(along, rank)
                                                : log10(value_at(along, rank));
}

/* Along x, names stand upright if they have no room side by side. */
static void write_named_ticks(fb_text *out, char name, const fb_axis *axis)
{
    enum { LONGEST_NAME = 14 };
    size_t most = name == 'x' ? 20 : 12;
    size_t letters = 0;
    fb_text_format(out, "set %ctics (", name);
    for (size_t i = 0; i < axis->count; i += 1 + (axis->count - 1) / most) {
        fb_text_add(out, i == 0 ? "" : ", ");
        fb_text_add(out, "\"\".replaced("); /* a tick's label is a format, and starts as a string */
        fb_script_add_text(out, axis->names[i], LONGEST_NAME);
        fb_text_format(out, ", \"%%\", \"%%%%\") %zu", i);
        letters =
            fb_display_width(axis->names[i]) > letters ? fb_display_width(axis->names[i]) : letters;
    }
    fb_text_add(out, ")\n");
    fb_digits room = fb_rounded_digits(0.16 * fmin((double)letters, LONGEST_NAME), 2);
    if (name == 'y')
        fb_text_format(out, "left = larger(left, 0.8 + %s)\n", room.text);
    else if (axis->count * (letters + 2) > TICK_LETTERS)
        fb_text_format(out, "set xtics rotate by 90 right; tick_room = %s\n", room.text);
}

void fb_write_axis_settings(fb_text *out, char name, const fb_figure_axis *along, double margin)
{
    size_t count = along->axis->count;
    double first = place_of(along, 0);
    double span = place_of(along, count - 1) - first;
    margin = margin > 0 ? margin : 0.03 * span;
    fb_text_format(out, "set %crange [%s:%s]\n", name, fb_exact_digits(first - margin).text,
                   fb_exact_digits(first + span + margin).text);
    if (along->axis->names != NULL) {
        write_named_ticks(out, name, along->axis);
        return;
    }
    if (along->spacing == FB_SPACED_LINEARLY && count > MOST_TICKS) {
        fb_script_set_tick_step(out, first - margin, first + span + margin, TICK_LETTERS);
        return;
    }
    fb_text_format(out, "set %ctics (", name);
    double free_from = -INFINITY;
    for (size_t rank = 0; rank < count; rank++) {
        char label[32];
        int letters = snprintf(label, sizeof label, "%.10g", value_at(along, rank));
        double room = (span + 2 * margin) * (name == 'x' ? (letters + 1.5) / TICK_LETTERS : 0.09);
        if (place_of(along, rank) - room / 2 < free_from)
            continue;
        free_from = place_of(along, rank) + room / 2;
        fb_text_format(out, "%s\"%s\" %s", rank == 0 ? "" : ", ", label,
                       fb_exact_digits(place_of(along, rank)).text);
    }
    fb_text_add(out, ")\n");
}

/* Blocks go measure by measure. Comments name no label, since they are not quoted. */
static fb_series start_block(fb_text *out, const fb_results *results, size_t point, size_t block)
{
    size_t mechanisms = results->experiment->mechanism_count;
    fb_series series = fb_series_of(results, point, block % mechanisms, block / mechanisms);
    fb_text_format(out, "%s# Block %zu: mechanism %zu, %s\n", block == 0 ? "" : "\n\n", block,
                   series.mechanism_index + 1,
                   fb_name_of_measure(series.measure, &results->experiment->model).text);
    return series;
}

void fb_write_steps_data(fb_text *out, const fb_results *results, size_t point)
{
    fb_text_add(out, "# The staircase of the distribution: ratio, share of instances\n");
    for (size_t block = 0; block < fb_series_per_point(results->experiment); block++) {
        const fb_summary *summary = start_block(out, results, point, block).summary;
        fb_data_add_row(out, 2, (double[]){1, 0});
        double before = 0;
        for (size_t i = 0; i < summary->step_count; i++) {
            fb_step step = summary->steps[i];
            /* Corners too small to see would only break up the dashes of a line. */
            if (step.share - before > fmin(0.0075, 0.25 * (1 - before)))
                fb_data_add_row(out, 2, (double[]){step.ratio, before});
            fb_data_add_row(out, 2, (double[]){step.ratio, step.share});
            before = step.share;
        }
    }
}

void fb_write_box_data(fb_text *out, const fb_results *results, size_t point)
{
    fb_text_add(out, "# mean, p99, max, min, p25, p50, p75\n");
    for (size_t block = 0; block < fb_series_per_point(results->experiment); block++) {
        const fb_summary *summary = start_block(out, results, point, block).summary;
        fb_data_add_row(out, 7,
                        (double[]){summary->finite.mean, summary->p99, summary->max, summary->min,
                                   fmin(fb_step_quantile(summary, 0.25), summary->p50),
                                   summary->p50,
                                   fmin(fb_step_quantile(summary, 0.75), summary->p99)});
    }
}

size_t fb_scatter_instances(const fb_results *results, size_t point)
{
    size_t least = FB_MOST_FIRST_RATIOS;
    size_t per_point = fb_series_per_point(results->experiment);
    for (size_t i = 0; i < per_point; i++) {
        size_t count = fb_series_at(results, point * per_point + i).summary->first_count;
        least = count < least ? count : least;
    }
    return least;
}

void fb_write_scatter_data(fb_text *out, const fb_results *results, size_t point,
                           const size_t objectives[2])
{
    static const fb_statistic statistics[] = {FB_MEAN, FB_P99, FB_MAX};
    const fb_experiment *experiment = results->experiment;
    size_t instances = fb_scatter_instances(results, point);
    fb_text_format(out, "# social-cost ratio, max-cost ratio; the rows are %s\n",
                   instances > 0 ? "instances 0, 1, ..." : "the mean, p99 and the largest");
    for (size_t block = 0; block < experiment->variant_count * experiment->mechanism_count;
         block++) {
        size_t mechanism = block % experiment->mechanism_count;
        size_t variant = block / experiment->mechanism_count;
        fb_text_format(out, "%s# Block %zu: mechanism %zu, %s variant\n", block == 0 ? "" : "\n\n",
                       block, mechanism + 1, fb_variant_name(experiment->variants[variant]));
        for (size_t i = 0; i < (instances > 0 ? instances : FB_COUNT_OF(statistics)); i++) {
            double row[2];
            for (size_t k = 0; k < 2; k++) {
                size_t measure = variant * experiment->objective_count + objectives[k];
                const fb_summary *summary =
                    fb_series_of(results, point, mechanism, measure).summary;
                row[k] = instances > 0 ? summary->first_ratios[i]
                                       : fb_statistic_of(summary, statistics[i]);
            }
            fb_data_add_row(out, 2, row);
        }
    }
}

void fb_write_sweep_data(fb_text *out, const fb_results *results, size_t point,
                         const fb_figure_axis *along)
{
    fb_text_add(out, "# place on the axis, mean, p99, max, the mean's interval (from, to), swept "
                     "value, p50, p90\n");
    for (size_t block = 0; block < fb_series_per_point(results->experiment); block++) {
        fb_series series = start_block(out, results, point, block);
        for (size_t rank = 0; rank < along->axis->count; rank++) {
            const fb_summary *summary =
                fb_series_of(results, fb_point_along(results, point, along, rank),
                             series.mechanism_index, series.measure_index)
                    .summary;
            if (summary->samples == 0)
                continue;
            const fb_estimate *mean = &summary->finite;
            bool has_interval = isfinite(mean->ci_high);
            fb_data_add_row(out, 9,
                            (double[]){place_of(along, rank), mean->mean, summary->p99,
                                       summary->max,
                                       has_interval ? fmax(mean->ci_low, 1) : mean->mean,
                                       has_interval ? mean->ci_high : mean->mean,
                                       value_at(along, rank), summary->p50, summary->p90});
        }
    }
}

void fb_write_heat_data(fb_text *out, const fb_results *results, size_t point,
                        const fb_figure_axis axes[2], fb_statistic statistic)
{
    fb_text_add(out, "# column, row, ratio, the two swept values\n");
    for (size_t block = 0; block < fb_series_per_point(results->experiment); block++) {
        fb_series series = start_block(out, results, point, block);
        for (size_t x = 0; x < axes[0].axis->count; x++)
            for (size_t y = 0; y < axes[1].axis->count; y++) {
                size_t cell = fb_point_along(results, fb_point_along(results, point, &axes[0], x),
                                             &axes[1], y);
                double ratio = fb_statistic_of(
                    fb_series_of(results, cell, series.mechanism_index, series.measure_index)
                        .summary,
                    statistic);
                fb_data_add_row(out, 5,
                                (double[]){(double)x, (double)y, ratio, value_at(&axes[0], x),
                                           value_at(&axes[1], y)});
            }
    }
}
