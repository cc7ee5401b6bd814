#include "render/html_report.h"

#include "formats/quote.h"
#include "notation/write_instance.h"
#include "render/findings.h"
#include "render/table.h"
#include "render/wording.h"
#include "support/file.h"
#include <string.h>

enum { MOST_ROWS = 5000, MOST_GROUPS_SHOWN = 200, MOST_CONFIG_BYTES = 1 << 20 };

typedef struct {
    const fb_results *results;
    const fb_folder *folder;
    const fb_gallery *gallery;
    fb_vantage vantage;
} report;

static const char HEAD[] =
    "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
    "<meta name=viewport content=\"width=device-width\">\n"
    "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'\">\n<style>\n"
    "body{font:15px/1.45 system-ui,sans-serif;max-width:66em;margin:2em auto;padding:0 1em;"
    "color:#222;background:#fff}\n"
    "table{border-collapse:collapse;font-size:13px;margin:.5em 0}\n"
    "th{border-bottom:1px solid #222;text-align:left}td,th{padding:2px 8px}\n"
    "tr:nth-child(even){background:#f3f3f3}.n{text-align:right;font-variant-numeric:tabular-nums}\n"
    "pre{background:#f3f3f3;padding:.7em;overflow:auto;font-size:13px}.found{background:#fde5d9}\n"
    "figure{margin:1.5em 0}img{max-width:100%}figcaption{color:#555;font-size:13px}\n"
    "summary{cursor:pointer;margin:.4em 0}details{overflow-x:auto}"
    "h2{margin-top:1.6em;border-bottom:1px solid #ccc}\n"
    "</style>\n";

static void add_element(fb_text *out, const char *opening, const char *text, const char *closing)
{
    fb_text_add(out, opening);
    fb_quote_html(out, text);
    fb_text_format(out, "%s\n", closing);
}

/* Adds the element and empties `text`. */
static void move_element(fb_text *out, const char *opening, fb_text *text, const char *closing)
{
    add_element(out, opening, fb_text_string(text), closing);
    out->failed = out->failed || text->failed;
    fb_text_free(text);
}

static void add_base64(fb_text *out, const fb_text *data)
{
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < data->length; i += 3) {
        uint32_t bits = 0;
        for (size_t k = 0; k < 3; k++)
            bits = bits << 8 | (i + k < data->length ? (unsigned char)data->bytes[i + k] : 0U);
        char quad[4];
        for (size_t k = 0; k < 4; k++)
            quad[k] = (char)(i + k <= data->length ? alphabet[bits >> (18 - 6 * k) & 63] : '=');
        fb_text_add_bytes(out, quad, sizeof quad);
    }
}

/* Links to the formats in which it was drawn, and to its script. */
static void add_caption(fb_text *out, const fb_folder *folder, const fb_picture *picture)
{
    static const char *const suffixes[] = {"pdf", "png", "svg", "gp"};
    add_element(out, "", picture->caption, "");
    for (size_t i = 0; i < FB_COUNT_OF(suffixes); i++) {
        fb_text path = {0};
        fb_text_format(&path, "plots/%s.%s", picture->name, suffixes[i]);
        if (fb_manifest_find(&folder->staged, fb_text_string(&path)) != NULL)
            fb_text_format(out, "<a href=\"%s\">%s</a>\n", fb_text_string(&path), suffixes[i]);
        out->failed = out->failed || path.failed;
        fb_text_free(&path);
    }
}

static bool add_main_picture(fb_text *out, const report *page, const void *subject)
{
    for (size_t i = 0; i < page->gallery->count; i++) {
        const fb_picture *picture = &page->gallery->pictures[i];
        if (picture->subject != subject || picture->preview == NULL)
            continue;
        fb_text image = {0};
        bool ok = fb_read_file(picture->preview, SIZE_MAX, &image);
        fb_text_format(out, "<figure><img width=%d src=\"data:image/svg+xml;base64,",
                       picture->is_wide ? 900 : 520);
        add_base64(out, &image);
        fb_text_free(&image);
        add_element(out, "\" alt=\"", picture->caption, "\"><figcaption>");
        add_caption(out, page->folder, picture);
        fb_text_add(out, "</figcaption></figure>\n");
        return ok;
    }
    return true;
}

static void add_other_pictures(fb_text *out, const report *page, const fb_scenario *scenario)
{
    size_t listed = 0;
    for (size_t i = 0; i < page->gallery->count; i++) {
        const fb_picture *picture = &page->gallery->pictures[i];
        if (picture->subject != scenario || picture->preview != NULL)
            continue;
        if (listed++ == 0)
            fb_text_add(out, "<details><summary>More figures, in plots/</summary><ul>\n");
        fb_text_add(out, "<li>");
        add_caption(out, page->folder, picture);
    }
    fb_text_add(out, listed > 0 ? "</ul></details>\n" : "");
}

static void add_series_cells(fb_table *table, fb_series series)
{
    fb_text values = {0};
    fb_write_point_in_words(&values, series.point, 0);
    fb_table_add_text(table, &values);
    fb_table_add(table, series.mechanism->label);
    fb_table_add(table, fb_variant_name(series.measure.variant));
    fb_table_add(table, fb_name_of_objective(series.measure.objective).text);
}

static void add_figures(fb_table *table, int decimals, size_t count, const double *values)
{
    for (size_t i = 0; i < count; i++)
        fb_table_add(table, fb_rounded_digits(values[i], decimals).text);
}

static void add_summary_row(fb_table *table, fb_series series)
{
    const fb_summary *summary = series.summary;
    add_series_cells(table, series);
    add_figures(
        table, 4, 2,
        (double[]){summary->finite.mean, (summary->finite.ci_high - summary->finite.ci_low) / 2});
    add_figures(table, 3, 4, (double[]){summary->p50, summary->p90, summary->p99, summary->max});
    add_figures(table, 1, 1, (double[]){100 * summary->optimal_share});
    fb_table_add(table, fb_grouped_digits(summary->infinite).text);
    fb_table_add_number(table, summary->bound > 0 ? summary->bound : NAN);
}

static void add_pair_row(fb_table *table, fb_series series)
{
    const fb_summary *summary = series.summary;
    add_series_cells(table, series);
    fb_table_add(table, fb_grouped_digits(summary->wins).text);
    fb_table_add(table, fb_grouped_digits(summary->samples - summary->wins - summary->losses).text);
    fb_table_add(table, fb_grouped_digits(summary->losses).text);
    add_figures(table, 4, 4,
                (double[]){summary->difference.mean, summary->difference.ci_low,
                           summary->difference.ci_high, summary->p_value});
}

static void add_cost_row(fb_table *table, fb_series series)
{
    fb_mean_costs means = series.summary->means;
    if (isnan(means.cost))
        return;
    add_series_cells(table, series);
    double costs[] = {means.cost, means.optimum};
    for (size_t i = 0; i < FB_COUNT_OF(costs); i++) {
        fb_text cell = {0};
        fb_text_format(&cell, "%#.5g", costs[i]);
        fb_table_add_text(table, &cell);
    }
    add_figures(
        table, 4, 1,
        (double[]){fb_ratio_of_means(
            means, fb_is_maximised(series.measure.objective, &series.point->population.model))});
}

static void fold_table(fb_text *out, const char *title, fb_table *table)
{
    add_element(out, "<details><summary>", title, "</summary>");
    fb_table_finish(table, FB_TABLE_HTML, out);
    fb_text_add(out, "</details>\n");
}

#define SERIES_COLUMNS "point,mechanism,variant,objective,"

static void add_tables(fb_text *out, const fb_results *results, const fb_scenario *scenario)
{
    size_t per_point = fb_series_per_point(results->experiment);
    size_t count = scenario->point_count * per_point;
    fb_table summaries =
        fb_table_start("ttttnnnnnnnnn", SERIES_COLUMNS "mean,± 95%,p50,p90,p99,largest,"
                                                       "optimal %,infinite,bound");
    bool is_obnoxious = results->experiment->model.is_obnoxious;
    fb_table costs = fb_table_start(
        "ttttnnn", is_obnoxious ? SERIES_COLUMNS "mean utility,mean optimum,ratio of the means"
                                : SERIES_COLUMNS "mean cost,mean optimum,ratio of the means");
    fb_table pairs = fb_table_start("ttttnnnnnnn", SERIES_COLUMNS
                                    "wins,ties,losses,mean difference,from,to,p (Holm)");
    bool has_costs = false;
    for (size_t i = 0; i < count && i < MOST_ROWS; i++) {
        fb_series series = fb_series_at(results, scenario->first_point * per_point + i);
        add_summary_row(&summaries, series);
        add_cost_row(&costs, series);
        has_costs = has_costs || !isnan(series.summary->means.cost);
        if (series.mechanism_index != results->experiment->baseline)
            add_pair_row(&pairs, series);
    }
    if (count > MOST_ROWS)
        fb_text_format(out, "<p>The first %d of %zu series; the CSV files have all.", MOST_ROWS,
                       count);
    fold_table(out, "Ratios", &summaries);
    fold_table(out,
               is_obnoxious ? "Mean utilities"
               : has_costs  ? "Mean costs"
                            : "Mean costs (not stored in this folder)",
               &costs);
    fold_table(out, "Against the baseline, on the same instances", &pairs);
}

static bool add_scenario(fb_text *out, const report *page, size_t index, bool shows_picture)
{
    const fb_scenario *scenario = &page->results->experiment->scenarios[index];
    fb_text_format(out, "<h2 id=scenario-%zu>", index + 1);
    add_element(out, "Scenario ", scenario->name, "</h2>");
    for (size_t i = 0; i < scenario->axis_count; i++) {
        fb_text words = {0};
        fb_write_key_in_words(&words, scenario->axes[i].key);
        move_element(out, i == 0 ? "<p>Swept: " : "", &words,
                     i + 1 < scenario->axis_count ? ";" : ".</p>");
    }
    if (shows_picture) {
        fb_text_add(out, "<details><summary>Main figure</summary>\n");
        if (!add_main_picture(out, page, scenario))
            return false;
        fb_text_add(out, "</details>\n");
    }
    add_tables(out, page->results, scenario);
    add_other_pictures(out, page, scenario);
    return true;
}

static bool add_worst_case(fb_text *out, const report *page, size_t mechanism)
{
    const fb_worst_case *worst = &page->results->worst[mechanism];
    fb_series series = fb_series_of(page->results, worst->point, mechanism, worst->measure);
    fb_text text = {0};
    add_element(out, "<details><summary><b>", series.mechanism->label, "</b>:");
    fb_text_format(&text, "ratio %s (%s) in ", fb_rounded_digits(worst->seen.ratio, 4).text,
                   fb_name_of_measure(series.measure, &series.point->population.model).text);
    fb_write_point_in_words(&text, series.point, 0);
    move_element(out, "", &text, "</summary>");
    if (!add_main_picture(out, page, worst))
        return false;
    fb_write_look_command(&text, page->vantage, series);
    move_element(out, "<p>In the result folder:<pre>", &text, "</pre>");
    if (worst->profile.group_count > 0 && worst->profile.group_count <= MOST_GROUPS_SHOWN) {
        fb_write_profile(&text, &worst->profile);
        move_element(out, "<details><summary>The instance</summary><pre>", &text,
                     "</pre></details>");
    }
    fb_text_add(out, "</details>\n");
    return true;
}

/* " for each of 6 numbers of agents." */
static void write_points_in_words(fb_text *out, const fb_experiment *experiment)
{
    const fb_scenario *first = experiment->scenarios;
    bool sweeps_agents = experiment->scenario_count == 1 && first->axis_count == 1 &&
                         strcmp(first->axes[0].key, "agents.count") == 0;
    if (experiment->point_count > 1)
        fb_text_format(out, " for each of %zu %s", experiment->point_count,
                       sweeps_agents ? "numbers of agents" : "settings");
    fb_text_add(out, ".\n");
}

static void add_opening(fb_text *out, const report *page)
{
    const fb_results *results = page->results;
    const fb_experiment *experiment = results->experiment;
    fb_text text = {0};
    fb_text_add(out, HEAD);
    add_element(out, "<title>", experiment->name, " - facbench</title>");
    add_element(out, "<h1>", experiment->name, "</h1>");
    fb_text_format(out,
                   "<p>The ratio is the approximation ratio: how many times worse than the optimum "
                   "a mechanism does. %s instances",
                   fb_grouped_digits(experiment->samples).text);
    write_points_in_words(out, experiment);
    fb_write_unusual_model(out, "The model has ", experiment->model, ".\n");
    if (fb_write_findings(&text, results, page->vantage) > 0)
        move_element(out, "<pre class=found>", &text, "</pre>");
    fb_text_add(out, "<ul>\n");
    for (size_t mechanism = 0; mechanism < experiment->mechanism_count; mechanism++)
        if (mechanism != experiment->baseline) {
            fb_write_verdict(&text, results, mechanism);
            move_element(out, "<li>", &text, "");
        }
    fb_text_add(out, "</ul>\n");
    if (!page->gallery->is_rendered)
        fb_text_add(out, "<p>Figures were not drawn. <code>facbench plot</code> adds them.\n");
}

static void add_contents(fb_text *out, const fb_experiment *experiment)
{
    fb_text_add(out, "<nav><h2>Contents</h2><ul>\n");
    for (size_t i = 0; i < experiment->scenario_count; i++) {
        fb_text_format(out, "<li><a href=\"#scenario-%zu\">", i + 1);
        add_element(out, "Scenario ", experiment->scenarios[i].name, "</a>");
    }
    fb_text_add(out, "<li><a href=\"#worst\">Worst instances</a>\n"
                     "<li><a href=\"#config\">Config</a>\n</ul></nav>\n");
}

static bool has_main_picture(const fb_gallery *gallery, const fb_scenario *scenario)
{
    for (size_t i = 0; i < gallery->count; i++)
        if (gallery->pictures[i].subject == scenario && gallery->pictures[i].preview != NULL)
            return true;
    return false;
}

bool fb_write_html_report(fb_text *out, const fb_results *results, const fb_folder *folder,
                          const char *run_yaml, const fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    const fb_scenario *scenarios = experiment->scenarios;
    report page = {results, folder, gallery, {folder->directory, true}};
    size_t leading = 0; /* the scenario whose figure opens the page */
    while (leading + 1 < experiment->scenario_count &&
           !has_main_picture(gallery, &scenarios[leading]))
        leading++;
    add_opening(out, &page);
    if (!add_main_picture(out, &page, &scenarios[leading]))
        return false;
    add_contents(out, experiment);
    for (size_t i = 0; i < experiment->scenario_count; i++)
        if (!add_scenario(out, &page, i, i != leading && has_main_picture(gallery, &scenarios[i])))
            return false;
    fb_text_add(out, "<h2 id=worst>Worst instances</h2>\n");
    for (size_t mechanism = 0; mechanism < experiment->mechanism_count; mechanism++)
        if (!add_worst_case(out, &page, mechanism))
            return false;
    add_element(out, "<h2 id=config>Config</h2>\n<details><summary>run.yaml</summary><pre>",
                strlen(run_yaml) <= MOST_CONFIG_BYTES ? run_yaml : "See run.yaml.",
                "</pre></details>\n</html>");
    return fb_text_ok(out);
}
