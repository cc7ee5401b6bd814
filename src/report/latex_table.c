#include "report/overview.h"
#include "report/wording.h"
#include "support/quote.h"

enum { ROWS_PER_PAGE = 36 };

typedef struct {
    fb_text *out;
    const fb_results *results;
    size_t first_measure, measures;
} tabular;

static void add_ratio(fb_text *out, double ratio, int decimals)
{
    if (isinf(ratio))
        fb_text_add(out, " & $\\infty$");
    else
        fb_text_format(out, " & %s", fb_rounded_digits(ratio, decimals).text);
}

static void begin(const tabular *table)
{
    fb_text *out = table->out;
    fb_text_format(out, "\\begin{tabular}{@{}l*{%zu}{r}@{}}\n\\toprule\n", 2 * table->measures);
    for (size_t line = 0; line < 2; line++) {
        for (size_t i = 0; i < table->measures; i++) {
            fb_measure measure =
                fb_measure_at(table->results->experiment, table->first_measure + i);
            fb_text_add(out, " & \\multicolumn{2}{c}{");
            fb_quote_latex(out, line == 0 ? fb_variant_names[measure.variant]
                                          : fb_name_of_objective(measure.objective).text);
            fb_text_add(out, line == 0 ? " variant}" : " cost}");
        }
        fb_text_add(out, " \\\\\n");
    }
    for (size_t i = 0; i < table->measures; i++)
        fb_text_format(out, "\\cmidrule(l){%zu-%zu}", 2 * i + 2, 2 * i + 3);
    fb_text_add(out, "\nmechanism");
    for (size_t i = 0; i < table->measures; i++)
        fb_text_add(out, " & mean & max");
    fb_text_add(out, " \\\\\n");
}

static void end(const tabular *table)
{
    fb_text_add(table->out, "\\bottomrule\n\\end{tabular}\\par\n");
}

static void write_point(const tabular *table, size_t point)
{
    fb_text *out = table->out;
    const fb_experiment *experiment = table->results->experiment;
    fb_text name = {0};
    fb_write_point_name(&name, &experiment->points[point], 0);
    fb_text_format(out, "\\midrule\n\\multicolumn{%zu}{@{}l}{\\textit{", 2 * table->measures + 1);
    fb_quote_latex(out, fb_text_string(&name));
    fb_text_add(out, "}} \\\\\n");
    out->failed = out->failed || name.failed;
    fb_text_free(&name);
    for (size_t rule = 0; rule < experiment->rule_count; rule++) {
        fb_quote_latex(out, experiment->rules[rule].label);
        for (size_t i = 0; i < table->measures; i++) {
            const fb_summary *summary =
                fb_series_of(table->results, point, rule, table->first_measure + i).summary;
            add_ratio(out, summary->finite.mean, 3);
            add_ratio(out, summary->max, 2);
        }
        fb_text_add(out, " \\\\\n");
    }
}

void fb_write_latex_table(fb_text *out, const fb_results *results)
{
    const fb_experiment *experiment = results->experiment;
    size_t measures = fb_measure_count(experiment);
    size_t points_per_page = ROWS_PER_PAGE / (experiment->rule_count + 1);
    fb_text_format(
        out,
        "%% Mean and largest ratio of %s instances a point. Needs \\usepackage{booktabs}.\n"
        "%s\n\\begingroup\\small\\setlength\\tabcolsep{4pt}\n",
        fb_grouped_digits(experiment->samples).text, FB_LATEX_CHARACTER_MACRO);
    for (tabular table = {out, results, 0, 0}; table.first_measure < measures;
         table.first_measure += FB_MEASURES_PER_TABLE) {
        table.measures = measures - table.first_measure;
        table.measures =
            table.measures < FB_MEASURES_PER_TABLE ? table.measures : FB_MEASURES_PER_TABLE;
        for (size_t point = 0; point < experiment->point_count; point++) {
            bool starts_page = points_per_page == 0 || point % points_per_page == 0;
            if (starts_page && point > 0)
                end(&table);
            if (starts_page) {
                fb_text_add(out,
                            point + table.first_measure > 0 ? "\\medskip\\noindent" : "\\noindent");
                begin(&table);
            }
            write_point(&table, point);
        }
        end(&table);
    }
    fb_text_add(out, "\\endgroup\n");
}
