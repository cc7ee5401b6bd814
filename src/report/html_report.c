#include "report/html_report.h"

#include "config/instance_file.h"
#include "report/findings.h"
#include "report/wording.h"
#include "support/file.h"
#include "support/quote.h"
#include "support/table.h"

enum { MOST_ROWS = 5000, MOST_GROUPS_SHOWN = 200, MOST_CONFIG_BYTES = 1 << 20 };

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
    "summary{cursor:pointer;margin:.4em 0}h2{margin-top:1.6em;border-bottom:1px solid #ccc}\n"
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

static bool add_pictures(fb_text *out, const fb_gallery *gallery, const void *subject)
{
    for (size_t i = 0; i < gallery->count; i++) {
        const fb_picture *picture = &gallery->pictures[i];
        if (picture->subject != subject || picture->preview == NULL)
            continue;
        fb_text image = {0};
        bool ok = fb_read_file(picture->preview, SIZE_MAX, &image);
        fb_text_format(out, "<figure><img width=%d src=\"data:image/%s;base64,",
                       picture->is_wide ? 900 : 520,
                       gallery->preview_format == FB_PNG ? "png" : "svg+xml");
        add_base64(out, &image);
        fb_text_free(&image);
        if (!ok)
            return false;
        add_element(out, "\" alt=\"", picture->caption, "\">");
        add_element(out, "<figcaption>", picture->caption, "");
        fb_text_format(out, "<code>plots/%s.gp</code></figcaption></figure>\n", picture->name);
    }
    return true;
}

static void add_series_cells(fb_table *table, fb_series series)
{
    fb_text values = {0};
    fb_write_point_values(&values, series.point);
    fb_table_add_text(table, &values);
    fb_table_add(table, series.rule->label);
    fb_table_add(table, fb_variant_names[series.measure.variant]);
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

static void add_tables(fb_text *out, const fb_results *results, const fb_scenario *scenario)
{
    size_t per_point = fb_series_per_point(results->experiment);
    size_t count = scenario->point_count * per_point;
    fb_table summaries =
        fb_table_start("ttttnnnnnnnnn", "swept,mechanism,variant,objective,mean,± 95%,p50,p90,"
                                        "p99,max,optimal %,infinite,bound");
    fb_table pairs =
        fb_table_start("ttttnnnnnnn", "swept,mechanism,variant,objective,wins,ties,losses,"
                                      "mean difference,from,to,p (Holm)");
    for (size_t i = 0; i < count && i < MOST_ROWS; i++) {
        fb_series series = fb_series_at(results, scenario->first_point * per_point + i);
        add_summary_row(&summaries, series);
        if (series.rule_index != results->experiment->baseline)
            add_pair_row(&pairs, series);
    }
    for (size_t i = 0; i < scenario->axis_count; i++)
        fb_text_format(out, "%s<code>%s</code>", i == 0 ? "<p>Swept: " : ", ",
                       scenario->axes[i].key);
    if (count > MOST_ROWS)
        fb_text_format(out, "<p>The first %d of %zu series; the CSV files have all.", MOST_ROWS,
                       count);
    fb_text_format(out, "<details%s><summary>Ratios</summary>\n", count <= 40 ? " open" : "");
    fb_table_finish(&summaries, FB_TABLE_HTML, out);
    fb_text_add(
        out,
        "</details>\n<details><summary>Against the baseline, on the same instances</summary>\n");
    fb_table_finish(&pairs, FB_TABLE_HTML, out);
    fb_text_add(out, "</details>\n");
}

static bool add_worst_case(fb_text *out, const fb_results *results, size_t rule,
                           const fb_gallery *gallery)
{
    const fb_worst_case *worst = &results->worst[rule];
    fb_series series = fb_series_of(results, worst->point, rule, worst->measure);
    fb_text text = {0};
    add_element(out, "<h3>", series.rule->label, "</h3>");
    fb_text_format(&text, "Ratio %s (%s) in ", fb_rounded_digits(worst->seen.ratio, 4).text,
                   fb_name_of_measure(series.measure).text);
    fb_write_point_name(&text, series.point, 0);
    move_element(out, "<p>", &text, ". In the result folder:");
    fb_write_look_command(&text, ".", series);
    move_element(out, "<pre>", &text, "</pre>");
    if (worst->profile.group_count > 0 && worst->profile.group_count <= MOST_GROUPS_SHOWN) {
        fb_write_profile(&text, &worst->profile);
        move_element(out, "<details><summary>The instance</summary><pre>", &text,
                     "</pre></details>");
    }
    return add_pictures(out, gallery, worst);
}

static void add_opening(fb_text *out, const fb_results *results, const fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    fb_text text = {0};
    fb_text_add(out, HEAD);
    add_element(out, "<title>", experiment->name, " - facbench</title>");
    add_element(out, "<h1>", experiment->name, "</h1>");
    fb_text_format(out,
                   "<p>The ratio is a mechanism's cost over the optimum. Instances a point: %s. "
                   "Points: %zu.\n",
                   fb_grouped_digits(experiment->samples).text, experiment->point_count);
    if (fb_write_findings(&text, results, ".") > 0)
        move_element(out, "<pre class=found>", &text, "</pre>");
    fb_text_add(out, "<ul>\n");
    for (size_t rule = 0; rule < experiment->rule_count; rule++)
        if (rule != experiment->baseline) {
            fb_write_verdict(&text, results, rule);
            move_element(out, "<li>", &text, "");
        }
    fb_text_add(out, "</ul>\n");
    if (!gallery->is_rendered)
        fb_text_add(out, "<p>Figures were not drawn. <code>facbench plot</code> adds them.\n");
}

bool fb_write_html_report(fb_text *out, const fb_results *results, const char *run_yaml,
                          const fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    add_opening(out, results, gallery);
    for (size_t i = 0; i < experiment->scenario_count; i++) {
        add_element(out, "<h2>Scenario ", experiment->scenarios[i].name, "</h2>");
        add_tables(out, results, &experiment->scenarios[i]);
        if (!add_pictures(out, gallery, &experiment->scenarios[i]))
            return false;
    }
    fb_text_add(out, "<h2>Worst instances</h2>\n");
    for (size_t rule = 0; rule < experiment->rule_count; rule++)
        if (!add_worst_case(out, results, rule, gallery))
            return false;
    add_element(out, "<h2>Config</h2>\n<pre>",
                strlen(run_yaml) <= MOST_CONFIG_BYTES ? run_yaml : "See run.yaml.",
                "</pre>\n</html>");
    return fb_text_ok(out);
}
