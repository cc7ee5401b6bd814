#include "render/evaluation.h"

#include "render/wording.h"

#include <stdio.h>

enum { MOST_CHANCES_SHOWN = 20, MOST_DRAWS_DRAWN = 4 };

/* Short enough for a table, unless that would hide the difference between two sites. */
static fb_digits readable(double value)
{
    fb_digits digits = fb_exact_digits(value);
    if (strlen(digits.text) > 9 && value != floor(value))
        snprintf(digits.text, sizeof digits.text, "%.*g",
                 fabs(value) < 1e4   ? 6
                 : fabs(value) < 1e9 ? 10
                                     : 17,
                 value);
    return digits;
}

static void add_number(fb_table *table, fb_table_format format, double value)
{
    if (format == FB_TABLE_CSV)
        fb_table_add_number(table, value);
    else
        fb_table_add(table, isnan(value) ? "lottery" : readable(value).text);
}

/* A table with the facilities' positions between text columns and numbers. For a reader, each has
 * one cell. */
static fb_table start_with_facilities(const fb_model_spec *model, fb_table_format format,
                                      const char *before, const char *after)
{
    fb_text header = {0};
    char kinds[FB_TABLE_MAX_COLUMNS + 1] = "t";
    size_t texts = 1;
    for (const char *letter = before; *letter != '\0'; letter++)
        texts += *letter == ',';
    fb_text_add(&header, before);
    fb_model_spec shown = *model;
    shown.space = format == FB_TABLE_CSV ? model->space : FB_SPACE_LINE;
    fb_write_facility_columns(&header, &shown);
    fb_text_add(&header, after);
    bool are_texts = model->graph != NULL || (format != FB_TABLE_CSV && fb_has_pairs(model));
    memset(kinds, 't', texts + (are_texts ? model->facilities : 0));
    fb_table table = fb_table_start(kinds, fb_text_string(&header));
    table.cells.failed |= header.failed;
    fb_text_free(&header);
    return table;
}

static void add_position(fb_table *table, fb_table_format format, const fb_profile *profile,
                         fb_position position)
{
    const fb_model_spec *model = &profile->model;
    bool is_csv = format == FB_TABLE_CSV;
    const char *name =
        isnan(position.x) || fb_is_on_line(model)
            ? NULL
            : fb_name_of_place(model, is_csv ? (fb_place_names){0} : profile->names, position);
    char pair[2 * sizeof(fb_digits) + 4];
    snprintf(pair, sizeof pair, "[%s, %s]", readable(position.x).text, readable(position.y).text);
    if (name != NULL || (!is_csv && fb_has_pairs(model) && !isnan(position.x))) {
        fb_table_add(table, name != NULL ? name : pair);
        return;
    }
    add_number(table, format, position.x);
    if (is_csv && fb_has_pairs(model))
        add_number(table, format, position.y);
}

static void add_layout(fb_table *table, fb_table_format format, const fb_profile *profile,
                       const fb_layout *layout, bool is_lottery)
{
    for (size_t i = 0; i < layout->count; i++)
        if (is_lottery && i > 0 && layout->count > 2 && format != FB_TABLE_CSV)
            fb_table_add(table, ""); /* the word in every column would crowd out the names */
        else
            add_position(table, format, profile,
                         is_lottery ? (fb_position){NAN, NAN} : FB_POSITION_OF(layout->at[i]));
}

void fb_write_gains(fb_text *out, const fb_trial *trial, fb_table_format format)
{
    fb_table table = fb_table_start(
        "tt", format == FB_TABLE_CSV ? "mechanism,variant,entry,truthful_cost,lying_cost,gain"
              : trial->truth->model.is_obnoxious
                  ? "mechanism,variant,agent entry,truthful utility,lying utility,gain"
                  : "mechanism,variant,agent entry,truthful cost,lying cost,gain");
    for (size_t i = 0; i < trial->gain_count; i++) {
        const fb_trial_gain *gain = &trial->gains[i];
        fb_table_add(&table, trial->mechanisms[gain->mechanism].label);
        fb_table_add(&table, fb_variant_name(gain->variant));
        fb_table_add_number(&table, (double)gain->group + 1);
        add_number(&table, format, gain->honest);
        add_number(&table, format, gain->lying);
        add_number(&table, format, gain->gain);
    }
    fb_table_finish(&table, format, out);
}

static int by_layout(const void *first, const void *second)
{
    const fb_layout *a = &((const fb_chance *)first)->layout;
    const fb_layout *b = &((const fb_chance *)second)->layout;
    for (size_t i = 0; i < a->count; i++)
        if (!fb_same_position(FB_POSITION_OF(a->at[i]), FB_POSITION_OF(b->at[i])))
            return fb_comes_before(FB_POSITION_OF(a->at[i]), FB_POSITION_OF(b->at[i])) ? -1 : 1;
    return 0;
}

static int by_chance(const void *first, const void *second)
{
    double a = ((const fb_chance *)first)->probability;
    double b = ((const fb_chance *)second)->probability;
    return a == b ? by_layout(first, second) : a > b ? -1 : 1;
}

/* Each layout once, the likeliest first. The caller frees them; NULL on failure. */
static fb_chance *distinct_chances(const fb_outcome *outcome, size_t *distinct)
{
    fb_chance *chances = fb_allocate(outcome->count, sizeof *chances);
    *distinct = 0;
    if (chances == NULL)
        return NULL;
    memcpy(chances, outcome->chances, outcome->count * sizeof *chances);
    qsort(chances, outcome->count, sizeof *chances, by_layout);
    size_t count = 0;
    for (size_t i = 0; i < outcome->count; i++)
        if (count > 0 && by_layout(&chances[count - 1], &chances[i]) == 0)
            chances[count - 1].probability += chances[i].probability;
        else if (chances[i].probability > 0)
            chances[count++] = chances[i];
    qsort(chances, count, sizeof *chances, by_chance);
    *distinct = count;
    return chances;
}

/* Returns how many it left out. */
static size_t add_chances(fb_table *table, fb_table_format format, const fb_profile *profile,
                          const char *label, const fb_outcome *outcome)
{
    size_t count = 0;
    fb_chance *chances = distinct_chances(outcome, &count);
    table->cells.failed |= chances == NULL;
    if (chances == NULL)
        return 0;
    size_t shown =
        format == FB_TABLE_CSV || count < MOST_CHANCES_SHOWN ? count : MOST_CHANCES_SHOWN;
    for (size_t i = 0; i < shown; i++) {
        fb_table_add(table, label);
        add_layout(table, format, profile, &chances[i].layout, false);
        add_number(table, format, chances[i].probability);
    }
    free(chances);
    return count - shown;
}

static void write_chances(fb_text *out, const fb_trial *trial, const fb_outcome *outcomes,
                          fb_table_format format, const char *heading)
{
    fb_table table = start_with_facilities(&trial->truth->model, format, "mechanism", ",chance");
    size_t left_out = 0;
    bool has_any = false;
    for (size_t i = 0; i < trial->mechanism_count; i++)
        if (format == FB_TABLE_CSV || outcomes[i].is_lottery) {
            left_out += add_chances(&table, format, trial->profile, trial->mechanisms[i].label,
                                    &outcomes[i]);
            has_any = true;
        }
    if (!has_any) {
        out->failed |= table.cells.failed;
        fb_text_free(&table.cells);
        return;
    }
    fb_text_add(out, format == FB_TABLE_CSV ? "" : heading);
    fb_table_finish(&table, format, out);
    if (left_out > 0)
        fb_text_format(out, "... and %zu less likely; --format outcomes lists all.\n", left_out);
}

void fb_write_outcomes(fb_text *out, const fb_trial *trial, fb_table_format format)
{
    write_chances(out, trial, trial->truthful, format, "\nThe lotteries:\n");
}

static void write_lies(fb_text *out, const fb_trial *trial)
{
    size_t facilities = trial->truth->model.facilities;
    fb_text header = {0};
    fb_text_add(&header, "mechanism");
    for (size_t i = 0; i < 2 * facilities; i++)
        fb_text_format(&header, ",%s f%zu", i < facilities ? "truthful" : "lying",
                       (i < facilities ? i : i - facilities) + 1);
    fb_table table = fb_table_start("t", fb_text_string(&header));
    out->failed |= header.failed;
    fb_text_free(&header);
    for (size_t i = 0; i < trial->mechanism_count; i++) {
        const fb_outcome *outcomes[] = {&trial->truthful[i], &trial->lying[i]};
        fb_table_add(&table, trial->mechanisms[i].label);
        for (size_t k = 0; k < FB_COUNT_OF(outcomes); k++)
            add_layout(&table, FB_TABLE_TEXT, trial->profile, &outcomes[k]->chances[0].layout,
                       outcomes[k]->is_lottery);
    }
    fb_text_add(out,
                "\nAbove, everyone tells the truth. With the file's 'reports' the outcomes are:\n");
    fb_table_finish(&table, FB_TABLE_TEXT, out);
    write_chances(out, trial, trial->lying, FB_TABLE_TEXT, "\nThe lotteries under the lies:\n");
    fb_text_format(out, "\n%s; a lie pays if the gain is above 0:\n",
                   trial->truth->model.is_obnoxious ? "Each liar's true utility"
                                                    : "What each liar truly pays");
    fb_write_gains(out, trial, FB_TABLE_TEXT);
}

static void add_row(fb_table *table, fb_table_format format, const fb_trial *trial,
                    size_t mechanism, size_t measure)
{
    const fb_trial_row *row = fb_trial_row_of(trial, mechanism, measure);
    fb_table_add(table, trial->mechanisms[mechanism].label);
    fb_table_add(table, fb_variant_name(trial->measures[measure].variant));
    fb_table_add(table, fb_name_of_objective(trial->measures[measure].objective).text);
    add_layout(table, format, trial->profile, &row->costliest,
               trial->truthful[mechanism].is_lottery);
    add_number(table, format, row->values.cost);
    add_number(table, format, row->values.optimum);
    if (format == FB_TABLE_CSV)
        fb_table_add_number(table, row->values.ratio);
    else
        fb_table_add(table, fb_rounded_digits(row->values.ratio, 4).text);
}

void fb_write_trial(fb_text *out, const fb_trial *trial, fb_table_format format)
{
    size_t measures = trial->measure_count;
    if (format == FB_TABLE_TEXT)
        fb_write_unusual_model(out, "The model has ", trial->truth->model, ".\n");
    fb_table table = start_with_facilities(
        &trial->truth->model, format, "mechanism,variant,objective",
        format == FB_TABLE_TEXT && trial->truth->model.is_obnoxious ? ",utility,optimum,ratio"
                                                                    : ",cost,optimum,ratio");
    for (size_t i = 0; i < trial->mechanism_count * measures; i++)
        add_row(&table, format, trial, i / measures, i % measures);
    fb_table_finish(&table, format, out);
    if (format == FB_TABLE_CSV)
        return;
    for (size_t i = 0; i < trial->mechanism_count * measures; i++)
        if (trial->rows[i].exceeds_bound)
            fb_text_format(
                out, "%s bound exceeded: %s is above %g (%s).\n",
                fb_is_published(&trial->mechanisms[i / measures], trial->rows[i].bound)
                    ? "Published"
                    : "Claimed",
                trial->mechanisms[i / measures].label, trial->rows[i].bound,
                fb_name_of_measure(trial->measures[i % measures], &trial->truth->model).text);
    fb_write_outcomes(out, trial, format);
    if (trial->lying != NULL)
        write_lies(out, trial);
}

/* Adds a row like `row` for each of the likeliest draws. */
static bool add_draws(fb_shown_layout *rows, size_t *row_count, fb_shown_layout row,
                      const fb_outcome *outcome)
{
    size_t count = 0;
    fb_chance *chances = distinct_chances(outcome, &count);
    if (chances == NULL)
        return false;
    size_t shown = count < MOST_DRAWS_DRAWN ? count : MOST_DRAWS_DRAWN;
    row.is_lottery = count > 1;
    for (size_t i = 0; i < shown; i++) {
        row.layout = chances[i].layout;
        row.chance = chances[i].probability;
        row.is_next_draw = i > 0;
        row.more_draws = i + 1 == shown ? count - shown : 0;
        rows[(*row_count)++] = row;
    }
    free(chances);
    return true;
}

bool fb_keep_trial_figure(const fb_trial *trial, double width, fb_files *files)
{
    fb_shown_layout *rows =
        fb_allocate(trial->mechanism_count * 2 * MOST_DRAWS_DRAWN + 1, sizeof *rows);
    size_t count = 0;
    bool ok = rows != NULL;
    for (size_t i = 0; ok && i < trial->mechanism_count; i++) {
        fb_shown_layout row = {.label = trial->mechanisms[i].label,
                               .ratio = fb_trial_row_of(trial, i, 0)->values.ratio};
        ok = add_draws(rows, &count, row, &trial->truthful[i]);
        row.is_after_lies = true;
        if (ok && trial->lying != NULL)
            ok = add_draws(rows, &count, row, &trial->lying[i]);
    }
    if (ok) {
        rows[count++] = (fb_shown_layout){.layout = fb_trial_optimum(trial, 0)};
        ok = fb_keep_instance_figure(
            (fb_instance_figure){NULL, trial->profile, trial->measures[0], rows, count, width},
            files);
    }
    free(rows);
    return ok;
}

bool fb_draw_trial(const fb_trial *trial, fb_figure_look look, const char *path)
{
    fb_files files = {0};
    bool ok =
        fb_keep_trial_figure(trial, look.width, &files) && fb_draw_kept_figure(&files, look, path);
    fb_files_free(&files);
    return ok;
}
