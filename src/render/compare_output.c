#include "render/compare_output.h"
#include "render/wording.h"

enum { MOST_ROWS = 40 };
static const char *const kind_names[] = {[FB_UNCHANGED] = "unchanged",
                                         [FB_UNTESTED] = "too few samples",
                                         [FB_BETTER] = "better",
                                         [FB_WORSE] = "worse",
                                         [FB_GONE] = "gone"};

static const char *label_of(const fb_change *change)
{
    return (change->kind == FB_GONE ? change->base : change->new).mechanism->label;
}

/* NaN where there is nothing to divide. */
static double relative_change(const fb_change *change)
{
    return change->before == change->after ? 0 : change->after / change->before - 1;
}

static void write_csv(fb_text *out, const fb_comparison *comparison)
{
    fb_table table =
        fb_table_start("ttntttttnnnnt", "verdict,scenario,point,swept,mechanism,variant,objective,"
                                        "statistic,base,new,change,p_value,command");
    for (size_t i = 0; i < comparison->change_count; i++) {
        const fb_change *change = &comparison->changes[i];
        fb_text cell = {0};
        fb_table_add(&table, kind_names[change->kind]);
        fb_table_add(&table, change->base.point->scenario->name);
        fb_table_add_number(&table, (double)change->base.point->number);
        fb_write_swept_values(&cell, change->base.point, 0);
        fb_table_add_text(&table, &cell);
        fb_table_add(&table, label_of(change));
        fb_table_add(&table, fb_variant_name(change->base.measure.variant));
        fb_table_add(&table, fb_name_of_objective(change->base.measure.objective).text);
        fb_table_add(&table, change->statistic);
        fb_table_add_number(&table, change->before);
        fb_table_add_number(&table, change->after);
        fb_table_add_number(&table, relative_change(change));
        fb_table_add_number(&table, change->p_value);
        if (change->kind == FB_WORSE)
            fb_write_look_command(&cell, (fb_vantage){comparison->new_directory, false},
                                  change->new);
        fb_table_add_text(&table, &cell);
    }
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

static void add_readable_row(fb_table *table, const fb_change *change)
{
    fb_text cell = {0};
    int decimals = strcmp(change->statistic, "infinite") == 0 ? 0 : 4;
    fb_write_point_name(&cell, change->base.point, 0);
    fb_table_add_text(table, &cell);
    fb_table_add(table, label_of(change));
    fb_text_format(&cell, "%s/%s", fb_variant_name(change->base.measure.variant),
                   fb_name_of_objective(change->base.measure.objective).text);
    fb_table_add_text(table, &cell);
    fb_table_add(table, change->statistic);
    fb_table_add(table, fb_rounded_digits(change->before, decimals).text);
    fb_table_add(table,
                 change->kind == FB_GONE ? "" : fb_rounded_digits(change->after, decimals).text);
    if (isfinite(relative_change(change)))
        fb_text_format(&cell, "%s%s%%", relative_change(change) > 0 ? "+" : "",
                       fb_rounded_digits(100 * relative_change(change), 2).text);
    fb_table_add_text(table, &cell);
}

static void write_section(fb_text *out, const fb_comparison *comparison, fb_change_kind kind,
                          fb_table_format format)
{
    static const char *const headings[] = {[FB_UNTESTED] = "Too few samples to tell",
                                           [FB_BETTER] = "Better",
                                           [FB_WORSE] = "Worse",
                                           [FB_GONE] = "Gone"};
    size_t rows = 0;
    for (size_t i = 0; i < comparison->change_count; i++)
        rows += comparison->changes[i].kind == kind;
    if (rows == 0)
        return;
    fb_table table = fb_table_start("ttttnnn", "point,mechanism,measure,of,base,new,change");
    for (size_t i = 0, shown = 0; i < comparison->change_count && shown < MOST_ROWS; i++)
        if (comparison->changes[i].kind == kind) {
            add_readable_row(&table, &comparison->changes[i]);
            shown++;
        }
    fb_text_format(out, format == FB_TABLE_MARKDOWN ? "### %s\n\n" : "%s:\n", headings[kind]);
    fb_table_finish(&table, format, out);
    if (rows > MOST_ROWS)
        fb_text_format(out, "\n... and %zu more; --format csv lists all.\n", rows - MOST_ROWS);
    fb_text_add_char(out, '\n');
}

/* Points at the largest change for the worse, or else for the better. */
static void write_pointer(fb_text *out, const fb_comparison *comparison, fb_table_format format)
{
    const fb_change *largest = NULL;
    for (size_t i = 0; i < comparison->change_count; i++) {
        const fb_change *change = &comparison->changes[i];
        if ((change->kind == FB_WORSE || change->kind == FB_BETTER) &&
            (largest == NULL || relative_change(change) > relative_change(largest)))
            largest = change;
    }
    if (largest == NULL)
        return;
    fb_text_add(out, format == FB_TABLE_MARKDOWN ? "An instance to look at:\n\n    "
                                                 : "An instance to look at:\n  ");
    fb_write_look_command(out, (fb_vantage){comparison->new_directory, false}, largest->new);
    fb_text_add(out, "\n\n");
}

static void write_coverage(fb_text *line, const fb_comparison *comparison)
{
    if (comparison->counts[FB_UNTESTED] > 0)
        fb_text_format(line, " %zu series have too few samples to tell.",
                       comparison->counts[FB_UNTESTED]);
    if (comparison->largest_hidden_rise > comparison->tolerance)
        fb_text_format(line, " A mean that passed may still have risen by up to %s%%.",
                       fb_rounded_digits(100 * comparison->largest_hidden_rise, 2).text);
    if (comparison->has_untested_tails)
        fb_text_format(line, " There are too few samples to test p99, which needs %d a side.",
                       FB_SAMPLES_FOR_P99);
}

void fb_write_comparison(fb_text *out, const fb_comparison *comparison, fb_table_format format)
{
    if (format == FB_TABLE_CSV) {
        write_csv(out, comparison);
        return;
    }
    write_section(out, comparison, FB_WORSE, format);
    write_section(out, comparison, FB_GONE, format);
    write_section(out, comparison, FB_BETTER, format);
    write_section(out, comparison, FB_UNTESTED, format);
    write_pointer(out, comparison, format);
    const size_t *counts = comparison->counts;
    fb_text line = {0};
    fb_text_format(&line, "%s: %zu series worse, %zu gone, %zu better, %zu unchanged, %zu new. %s",
                   fb_has_regressed(comparison) ? "Regression" : "No regression", counts[FB_WORSE],
                   counts[FB_GONE], counts[FB_BETTER], counts[FB_UNCHANGED],
                   comparison->series_added,
                   comparison->same_instances
                       ? "Both sides saw the same instances, so a change counts if it is"
                       : "The instances differ, so a change counts if it is significant and");
    fb_text_format(&line, " above %g%%.", 100 * comparison->tolerance);
    write_coverage(&line, comparison);
    fb_write_wrapped(out, &line);
}
