/* The CSV files of a result folder, read back. Their rows follow the order of the experiment. */
#include "config/instance_file.h"
#include "formats/csv.h"
#include "formats/encoding.h"
#include "formats/quote.h"
#include "model/graph.h"
#include "model/measure.h"
#include "store/stored.h"
#include "support/caller.h"
#include "support/file.h"

#include <inttypes.h>
#include <stdio.h>

enum { MOST_COLUMNS = 32, SHORTEST_ROW = 20 };

/* A bad cell sets is_damaged, which is checked once a row. */
typedef struct {
    fb_text content;
    fb_csv csv;
    const char *columns[MOST_COLUMNS];
    bool is_damaged;
} result_file;

static bool open_file(fb_stored *stored, const char *name, result_file *file)
{
    const char *path = fb_join_path(&stored->arena, stored->directory, name);
    if (path == NULL || !fb_stored_read(stored, name, &file->content) ||
        !fb_decode_text(path, &file->content))
        return false;
    file->csv = (fb_csv){
        .path = path, .cursor = fb_text_string(&file->content), .line = 1, .delimiter = ','};
    if (!fb_csv_next(&file->csv))
        return false;
    for (size_t i = 0; i < MOST_COLUMNS; i++)
        if ((file->columns[i] =
                 fb_arena_format(&stored->arena, "%s", fb_csv_cell(&file->csv, i))) == NULL)
            return false;
    return fb_csv_next(&file->csv);
}

static const char *cell(result_file *file, const char *column)
{
    for (size_t i = 0; i < MOST_COLUMNS; i++)
        if (strcmp(file->columns[i], column) == 0)
            return fb_csv_cell(&file->csv, i);
    file->is_damaged = true;
    return "";
}

static double number(result_file *file, const char *column, double min, double max)
{
    const char *text = cell(file, column);
    double value = text[0] == '-' ? -INFINITY : INFINITY;
    const char *end =
        strcmp(text + (text[0] == '-'), "inf") == 0 ? "" : fb_scan_decimal(text, &value);
    if (end != NULL && *end == '\0' && value >= min && value <= max)
        return value;
    file->is_damaged = true;
    return min;
}

static double ratio(result_file *file, const char *column)
{
    return number(file, column, 1, INFINITY);
}

static double any_number(result_file *file, const char *column)
{
    return number(file, column, -INFINITY, INFINITY);
}

static uint64_t whole(result_file *file, const char *column, uint64_t max)
{
    return (uint64_t)number(file, column, 0, (double)max);
}

static bool holds_text(result_file *file, const char *column, const char *text)
{
    return strcmp(fb_csv_unguard(cell(file, column)), text) == 0;
}

static bool is_row_of(result_file *file, fb_series series)
{
    return file->csv.cell_count > 0 && holds_text(file, "mechanism", series.mechanism->label) &&
           holds_text(file, "objective", fb_name_of_objective(series.measure.objective).text) &&
           holds_text(file, "variant", fb_variant_name(series.measure.variant)) &&
           holds_text(file, "scenario", series.point->scenario->name) &&
           whole(file, "point", FB_MAX_POINTS) == series.point->number;
}

static bool fail_damaged(const result_file *file)
{
    return fb_fail_at(
        fb_csv_location(&file->csv, 0),
        "this row does not fit run.yaml; restore the folder, or run the config again");
}

static bool end_row(result_file *file, fb_series series)
{
    return ((is_row_of(file, series) && !file->is_damaged) || fail_damaged(file)) &&
           fb_csv_next(&file->csv);
}

static bool read_summary(fb_stored *stored, result_file *file, fb_series series)
{
    fb_summary *summary = series.summary;
    summary->samples = stored->experiment.samples;
    summary->infinite = whole(file, "infinite", summary->samples);
    summary->finite = (fb_estimate){summary->samples - summary->infinite, ratio(file, "mean"),
                                    number(file, "sd", 0, FB_LARGEST_RATIO),
                                    any_number(file, "ci_low"), any_number(file, "ci_high")};
    summary->min = ratio(file, "min");
    summary->p50 = ratio(file, "p50");
    summary->p90 = ratio(file, "p90");
    summary->p99 = ratio(file, "p99");
    summary->max = summary->worst.ratio = ratio(file, "max");
    summary->optimal_share = number(file, "optimal_share", 0, 1);
    summary->bound =
        cell(file, "bound")[0] == '\0' ? 0 : number(file, "bound", 0, FB_LARGEST_RATIO);
    summary->means = (fb_mean_costs){NAN, NAN};
    summary->worst.index = whole(file, "worst_index", summary->samples - 1);
    return end_row(file, series);
}

static bool read_steps(fb_stored *stored, result_file *file, fb_series series)
{
    fb_step steps[FB_MOST_STEPS];
    size_t count = 0;
    do {
        steps[count++] = (fb_step){ratio(file, "ratio"), number(file, "share", 0, 1)};
        if (!end_row(file, series))
            return false;
    } while (count < FB_MOST_STEPS && is_row_of(file, series));
    series.summary->steps = fb_arena_copy(&stored->results.arena, steps, count, sizeof *steps);
    series.summary->step_count = count;
    return series.summary->steps != NULL;
}

static bool read_first_ratios(fb_stored *stored, result_file *file, fb_series series)
{
    double ratios[FB_MOST_FIRST_RATIOS];
    size_t count = 0;
    for (; count < FB_MOST_FIRST_RATIOS && is_row_of(file, series); count++) {
        ratios[count] = ratio(file, "ratio");
        if (whole(file, "index", series.summary->samples - 1) != count)
            file->is_damaged = true;
        if (!end_row(file, series))
            return false;
    }
    if (count == 0)
        return true;
    series.summary->first_ratios =
        fb_arena_copy(&stored->results.arena, ratios, count, sizeof *ratios);
    series.summary->first_count = count;
    return series.summary->first_ratios != NULL;
}

static bool read_pair(fb_stored *stored, result_file *file, fb_series series)
{
    fb_summary *summary = series.summary;
    summary->p_value = 1;
    if (series.mechanism_index == stored->experiment.baseline)
        return true;
    summary->wins = whole(file, "wins", summary->samples);
    summary->losses = whole(file, "losses", summary->samples - summary->wins);
    summary->difference = (fb_estimate){.mean = any_number(file, "mean_diff"),
                                        .ci_low = any_number(file, "ci_low"),
                                        .ci_high = any_number(file, "ci_high")};
    summary->p_value = number(file, "p_value", 0, 1);
    return end_row(file, series);
}

static void read_spot(result_file *file, const fb_model_spec *model, size_t facility, fb_spot *spot)
{
    fb_digits column = fb_facility_column(model, facility, 0);
    if (model->graph == NULL)
        spot->position = number(file, column.text, -FB_FAR_SITE, FB_FAR_SITE);
    else if (!fb_find_node(model->graph, fb_csv_unguard(cell(file, column.text)), &spot->position))
        file->is_damaged = true;
    if (fb_has_pairs(model))
        spot->y =
            number(file, fb_facility_column(model, facility, 1).text, -FB_FAR_SITE, FB_FAR_SITE);
}

/* In the usual model the file has the sites alone, and in any other the positions. */
static void read_layout(result_file *file, const fb_population *population, fb_layout *layout)
{
    layout->count = population->model.facilities;
    for (size_t i = 0; i < layout->count; i++) {
        char column[32];
        snprintf(column, sizeof column, "f%zu_site", i + 1);
        if (fb_has_sites(population->model) && i <= FB_F2)
            layout->at[i].site = whole(file, column, population->site_count - 1);
        if (!fb_same_model(population->model, FB_USUAL_MODEL))
            read_spot(file, &population->model, i, &layout->at[i]);
    }
}

static bool read_costs(fb_stored *stored, result_file *file, fb_series series)
{
    (void)stored;
    if (cell(file, "mean_cost")[0] != '\0')
        series.summary->means = (fb_mean_costs){number(file, "mean_cost", 0, INFINITY),
                                                number(file, "mean_optimum", 0, INFINITY)};
    return end_row(file, series);
}

/* Visited once a series; the file has a row for each mechanism. */
static bool read_worst(fb_stored *stored, result_file *file, fb_series series)
{
    if (series.point_index > 0 || series.measure_index > 0)
        return true;
    fb_worst_case *worst = &stored->results.worst[series.mechanism_index];
    series = fb_series_of(&stored->results, worst->point, series.mechanism_index, worst->measure);
    size_t sites = series.point->population.site_count;
    read_layout(file, &series.point->population, &worst->seen.layout);
    worst->seen.is_lottery = whole(file, "lottery", 1) == 1;
    if (cell(file, "file")[0] != '\0') {
        const char *path =
            fb_stored_verify(stored, fb_worst_file_name(series.mechanism_index).text);
        if (path == NULL || !fb_read_instance_file(&stored->results.arena, path, &worst->profile))
            return false;
        file->is_damaged = file->is_damaged || worst->profile.site_count != sites ||
                           !fb_same_model(worst->profile.model, series.point->population.model) ||
                           fb_profile_agents(&worst->profile) != series.point->population.agents;
    }
    return end_row(file, series);
}

typedef bool (*series_reader)(fb_stored *stored, result_file *file, fb_series series);

static bool read_file(fb_stored *stored, const char *name, series_reader read)
{
    const fb_experiment *experiment = &stored->experiment;
    size_t count = experiment->point_count * fb_series_per_point(experiment);
    result_file file = {0};
    bool ok = open_file(stored, name, &file);
    if (ok && stored->results.experiment == NULL)
        ok = (count <= file.content.length / SHORTEST_ROW || fail_damaged(&file)) &&
             fb_results_start(&stored->results, experiment);
    for (size_t i = 0; ok && i < count; i++)
        ok = fb_may_finish() && read(stored, &file, fb_series_at(&stored->results, i));
    ok = ok && (file.csv.cell_count == 0 || fail_damaged(&file));
    fb_csv_free(&file.csv);
    fb_text_free(&file.content);
    return ok;
}

/* For the files that format 1 lacks. */
static bool read_file_if_listed(fb_stored *stored, const char *name, series_reader read)
{
    return fb_manifest_find(&stored->manifest, name) == NULL || read_file(stored, name, read);
}

bool fb_stored_load_results(fb_stored *stored)
{
    fb_shard shard = stored->experiment.shard;
    if (shard.count > 0)
        return fb_fail_input("'%s' is only shard %" PRIu64 " of %" PRIu64 "; join the shards with "
                             "'facbench merge' first",
                             stored->directory, shard.number, shard.count);
    if (!read_file(stored, "summary.csv", read_summary))
        return false;
    fb_results_find_worst(&stored->results);
    if (!read_file_if_listed(stored, "costs.csv", read_costs) ||
        !read_file_if_listed(stored, "ratios.csv", read_first_ratios))
        return false;
    return read_file(stored, "ecdf.csv", read_steps) && read_file(stored, "pairs.csv", read_pair) &&
           read_file(stored, "worst.csv", read_worst);
}
