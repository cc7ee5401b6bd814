/* Tables that fit the line they are put on: measures that would not go side by side go below each
 * other, and a long label breaks. */
#include "formats/quote.h"
#include "render/overview.h"
#include "render/wording.h"

/* Lengths are in points, for \small in a document of 10. */
enum {
    COLUMN_WIDTH = 240,
    PAGE_WIDTH = 430,
    LEAST_LABEL_WIDTH = 90,
    NUMBER_WIDTH = 35,
    INTERVAL_WIDTH = 31,

    LEAST_MEASURE_WIDTH = 62
};
#define LETTER_EMS 0.56
enum { ROWS_PER_TABULAR = 24, LONGEST_WORD = 14 };

typedef struct {
    fb_text *out;
    const fb_results *results;
    fb_statistic statistics[2];
    size_t statistic_count;
    bool has_intervals;
    double width;                   /* of the line, in points */
    bool is_exact_width;            /* otherwise it takes the line that it is put on */
    size_t first_measure, measures; /* of the tabular at hand */
    size_t rows, tabulars;          /* so far, in it and in all */
} tables;

static size_t measure_width(const tables *self)
{
    bool has_interval = self->has_intervals && self->statistics[0] == FB_MEAN;
    size_t width = self->statistic_count * NUMBER_WIDTH + (has_interval ? INTERVAL_WIDTH : 0);
    return width > LEAST_MEASURE_WIDTH ? width : LEAST_MEASURE_WIDTH;
}

static double label_ems(const fb_experiment *experiment)
{
    size_t letters = strlen("mechanism");
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        const fb_hosted *mechanism = &experiment->mechanisms[i];
        size_t own = fb_display_width(mechanism->tex_label != NULL ? mechanism->tex_label
                                                                   : mechanism->label);
        letters = own > letters ? own : letters;
    }
    return (double)letters * LETTER_EMS;
}

static void add_headings(const tables *self)
{
    static const char *const words[FB_STATISTIC_COUNT] = {[FB_MEAN] = "mean",
                                                          [FB_P50] = "median",
                                                          [FB_P90] = "p90",
                                                          [FB_P99] = "p99",
                                                          [FB_MAX] = "largest"};
    fb_text *out = self->out;
    size_t span = self->statistic_count;
    for (size_t line = 0; line < 2; line++) {
        for (size_t i = 0; i < self->measures; i++) {
            fb_measure measure = fb_measure_at(self->results->experiment, self->first_measure + i);
            fb_text_format(out, " & \\multicolumn{%zu}{%s}{", span, span == 1 ? "r" : "c");
            fb_quote_latex(out, line == 0 ? fb_variant_name(measure.variant)
                                          : fb_objective_in_words(measure.objective,
                                                                  &self->results->experiment->model)
                                                .text);
            fb_text_add(out, line == 0 ? " variant}" : "}");
        }
        fb_text_add(out, " \\\\\n");
    }
    for (size_t i = 0; i < self->measures; i++)
        fb_text_format(out, "\\cmidrule(l){%zu-%zu}", span * i + 2, span * i + span + 1);
    fb_text_add(out, "\nmechanism");
    for (size_t i = 0; i < self->measures * span; i++)
        fb_text_format(out, " & %s", words[self->statistics[i % span]]);
    fb_text_add(out, " \\\\\n");
}

/* TeX sets the table with the labels on one line, and again with narrower ones if that is too wide.
 * Where they would get too narrow, it takes smaller type. */
static const char FITTING[] =
    "\\def\\facbenchset#1{\\dimen0=\\dimexpr#1\\relax\\ifdim\\dimen0<3em\\dimen0=3em\\fi"
    "\\edef\\facbenchlabels{\\the\\dimen0}\\edef\\facbenchall{\\the\\dimexpr\\dimen0+"
    "\\facbenchnumbers}%\n"
    "\\setbox0\\hbox{\\hfuzz=\\maxdimen\\facbenchtable}}%\n"
    "\\def\\facbenchfit#1{\\facbenchset{#1}\\ifdim\\wd0>\\linewidth"
    "\\facbenchset{\\facbenchlabels+\\linewidth-\\wd0}\\fi}%\n"
    "\\def\\facbenchshow#1{{\\facbenchfit{#1}%\n"
    "\\ifdim\\facbenchlabels<5em\\footnotesize\\tabcolsep=3pt\\facbenchfit{#1}\\fi\n"
    "\\ifdim\\facbenchlabels<5em\\scriptsize\\tabcolsep=2pt\\facbenchfit{#1}\\fi\n"
    "\\noindent\\facbenchtable\\par}}%\n";

static void begin_tabular(tables *self)
{
    size_t columns = self->measures * self->statistic_count;
    fb_text_format(self->out,
                   "%s\\def\\facbenchnumbers{%zuem}\\def\\facbenchtable{%%\n"
                   "\\begin{tabular}{@{}p{\\facbenchlabels}*{%zu}{r}@{}}\n\\toprule\n",
                   self->tabulars++ > 0 ? "\\medskip\n" : "", 3 * columns, columns);
    add_headings(self);
    self->rows = 0;
}

static void end_tabular(const tables *self)
{
    fb_text_format(self->out, "\\bottomrule\n\\end{tabular}}\\facbenchshow{%sem}\n",
                   fb_rounded_digits(label_ems(self->results->experiment), 1).text);
}

/* A label may break after punctuation, and within a word that a narrow column could not hold. */
static size_t unbroken_length(const char *text)
{
    size_t length = 0;
    for (size_t word = 0; text[length] != '\0';) {
        char letter = text[length++];
        word = letter == ' ' || letter == '-' ? 0 : word + 1;
        bool is_inside_character = (text[length] & 0xC0) == 0x80;
        if (strchr(":,=/_", letter) != NULL || (word >= LONGEST_WORD && !is_inside_character))
            break;
    }
    return length;
}

static void add_label(fb_text *out, const fb_hosted *mechanism)
{
    fb_text_add(out, "\\raggedright{}");
    if (mechanism->tex_label != NULL) {
        fb_text_add(out, mechanism->tex_label);
        return;
    }
    fb_text part = {0};
    for (const char *rest = mechanism->label; *rest != '\0';) {
        size_t length = unbroken_length(rest);
        fb_text_truncate(&part, 0);
        fb_text_add_bytes(&part, rest, length);
        fb_quote_latex(out, fb_text_string(&part));
        rest += length;
        fb_text_add(out, *rest == '\0' ? "" : "\\allowbreak{}");
    }
    out->failed |= part.failed;
    fb_text_free(&part);
}

static fb_digits shown(const fb_summary *summary, fb_statistic statistic)
{
    double ratio = fb_statistic_of(summary, statistic);
    fb_digits digits = fb_rounded_digits(
        ratio, ratio >= 1000 ? 0 : (statistic == FB_MEAN ? 3 : 2) - (ratio >= 10) - (ratio >= 100));
    return isinf(ratio) ? (fb_digits){"$\\infty$"} : digits;
}

/* Bold for the least of its column, and for any that prints the same. */
static void add_cell(const tables *self, fb_series series, fb_statistic statistic)
{
    size_t mechanisms = self->results->experiment->mechanism_count;
    const fb_summary *best = series.summary;
    for (size_t i = 0; i < mechanisms; i++) {
        const fb_summary *other =
            fb_series_of(self->results, series.point_index, i, series.measure_index).summary;
        best = fb_statistic_of(other, statistic) < fb_statistic_of(best, statistic) ? other : best;
    }
    fb_digits own = shown(series.summary, statistic);
    bool is_best = mechanisms > 1 && strcmp(own.text, shown(best, statistic).text) == 0;
    fb_text_format(self->out, " & %s%s%s", is_best ? "\\textbf{" : "", own.text,
                   is_best ? "}" : "");
    const fb_estimate *mean = &series.summary->finite;
    if (self->has_intervals && statistic == FB_MEAN && isfinite(mean->ci_high) &&
        series.summary->infinite == 0)
        fb_text_format(self->out, "{\\scriptsize$\\,\\pm$%s}",
                       fb_rounded_digits(ceil(1000 * (mean->ci_high - mean->mean)) / 1000, 3).text);
}

static void add_point(tables *self, size_t point)
{
    fb_text *out = self->out;
    const fb_experiment *experiment = self->results->experiment;
    fb_text name = {0};
    if (self->rows > 0 && self->rows + experiment->mechanism_count + 1 > ROWS_PER_TABULAR) {
        end_tabular(self);
        begin_tabular(self);
    }
    self->rows += experiment->mechanism_count + 1;
    fb_write_point_in_words(&name, &experiment->points[point], 0);
    fb_write_unusual_model(&name, "; ", experiment->model, "");
    fb_text_format(out,
                   "\\midrule\n\\multicolumn{%zu}{@{}p{\\facbenchall}@{}}{\\raggedright\\textit{",
                   self->statistic_count * self->measures + 1);
    fb_quote_latex(out, fb_text_string(&name));
    fb_text_add(out, "}} \\\\\n");
    out->failed = out->failed || name.failed;
    fb_text_free(&name);
    for (size_t mechanism = 0; mechanism < experiment->mechanism_count; mechanism++) {
        add_label(out, &experiment->mechanisms[mechanism]);
        for (size_t i = 0; i < self->measures * self->statistic_count; i++)
            add_cell(self,
                     fb_series_of(self->results, point, mechanism,
                                  self->first_measure + i / self->statistic_count),
                     self->statistics[i % self->statistic_count]);
        fb_text_add(out, " \\\\\n");
    }
}

static void write_tables(tables self, const size_t *points, size_t count)
{
    const fb_experiment *experiment = self.results->experiment;
    size_t measures = fb_measure_count(experiment);
    size_t abreast =
        (size_t)fmax(1, (self.width - LEAST_LABEL_WIDTH) / (double)measure_width(&self));
    fb_text_format(
        self.out,
        "%% Ratios over %s instances per point; the best is bold.%s Needs \\usepackage{booktabs}.\n"
        "%s\n\\begingroup\\small\\setlength\\tabcolsep{4pt}\n",
        fb_grouped_digits(experiment->samples).text,
        self.has_intervals ? " Intervals are at 95%." : "", FB_LATEX_CHARACTER_MACRO);
    if (self.is_exact_width)
        fb_text_format(self.out, "\\ifdim\\linewidth>%spt\\linewidth=%spt\\fi\n",
                       fb_rounded_digits(self.width, 2).text,
                       fb_rounded_digits(self.width, 2).text);
    fb_text_add(self.out, FITTING);
    for (; self.first_measure < measures; self.first_measure += abreast) {
        self.measures =
            measures - self.first_measure < abreast ? measures - self.first_measure : abreast;
        begin_tabular(&self);
        for (size_t i = 0; i < count; i++)
            add_point(&self, points[i]);
        end_tabular(&self);
    }
    fb_text_add(self.out, "\\endgroup\n");
}

/* Each scenario's last point, as many as one column of a page holds. */
void fb_write_latex_table(fb_text *out, const fb_results *results)
{
    enum { PAGE_ROWS = 46, HEADING_ROWS = 4 };
    const fb_experiment *experiment = results->experiment;
    size_t points[PAGE_ROWS];
    size_t tabulars = (fb_measure_count(experiment) + 1) / 2;
    size_t room = PAGE_ROWS / tabulars > HEADING_ROWS
                      ? (PAGE_ROWS / tabulars - HEADING_ROWS) / (experiment->mechanism_count + 1)
                      : 0;
    bool shows_all = experiment->point_count <= room;
    size_t count = shows_all                           ? experiment->point_count
                   : experiment->scenario_count < room ? experiment->scenario_count
                                                       : room + (room == 0);
    for (size_t i = 0; i < count; i++)
        points[i] = shows_all ? i
                              : experiment->scenarios[i].first_point +
                                    experiment->scenarios[i].point_count - 1;
    if (count < experiment->point_count)
        fb_text_format(
            out,
            "%% %zu of %zu points, to fit a page. 'facbench plot --kind table' gives any other.\n",
            count, experiment->point_count);
    write_tables((tables){out, results, {FB_MEAN, FB_MAX}, 2, .width = COLUMN_WIDTH}, points,
                 count);
}

void fb_write_chosen_table(fb_text *out, const fb_results *results, const fb_figure_choice *choice)
{
    size_t point = results->experiment->scenarios[choice->scenario].first_point + choice->point;
    /* In a column, the intervals take the place of the largest ratios. */
    bool has_largest = !choice->has_statistic && (choice->is_wide || !choice->has_intervals);
    write_tables((tables){out,
                          results,
                          {choice->statistic, FB_MAX},
                          has_largest ? 2 : 1,
                          choice->has_intervals,
                          choice->look.width > 0 ? choice->look.width * FB_POINTS_PER_CENTIMETRE
                          : choice->is_wide      ? PAGE_WIDTH
                                                 : COLUMN_WIDTH,
                          choice->look.width > 0},
                 &point, 1);
}
