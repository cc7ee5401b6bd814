#include "render/figures/instance_figure.h"

#include "experiment/figure_choice.h"
#include "render/epsilon_text.h"
#include "render/figures/count_labels.h"
#include "render/figures/facility_names.h"
#include "render/figures/map_figure.h"
#include "render/figures/script.h"
#include "render/figures/templates.h"
#include "render/shorten.h"
#include "render/wording.h"

#include <stdio.h>

enum { LETTERS_IN_A_COLUMN = 50, MOST_NAMED_POINTS = 16 };

typedef struct {
    const fb_epsilon_form *form; /* NULL if it is drawn to scale */
    double origin;               /* subtracted from all positions, if it is */
    double low, high;
    double letters;                /* that fit on the line */
    size_t class_rows, fixed_rows; /* the second with those of the prediction and the sites */
} view;

/* As a part of the true extent. A tiny gap gets room for a tick's name, and any other gets more. */
static double widened_gap(const fb_epsilon_form *form, size_t right)
{
    int steps = form->points[right].step - form->points[right - 1].step;
    return steps == 0 ? 0.15 : fmax(0.3, (double)steps / form->steps);
}

/* Linear between the instance's own positions. */
static double widened(const fb_epsilon_form *form, double position)
{
    const fb_epsilon_point *points = form->points;
    double place = fmin(position - points[0].position, 0) / (form->steps * form->stride);
    for (size_t i = 1; i < form->count && position > points[i - 1].position; i++)
        place += widened_gap(form, i) * fmin(1, (position - points[i - 1].position) /
                                                    (points[i].position - points[i - 1].position));
    return place +
           fmax(position - points[form->count - 1].position, 0) / (form->steps * form->stride);
}

static double drawn_at(view shown, double position)
{
    return shown.form != NULL ? widened(shown.form, position) : position - shown.origin;
}

static void include(view *shown, double position)
{
    shown->low = fmin(shown->low, drawn_at(*shown, position));
    shown->high = fmax(shown->high, drawn_at(*shown, position));
}

static view view_of(const fb_instance_figure *figure, const fb_epsilon_form *form)
{
    const fb_profile *profile = figure->profile;
    double centimetres = figure->width > 0 ? figure->width : FB_COLUMN_CENTIMETRES;
    view shown = {.form = form,
                  .low = INFINITY,
                  .high = -INFINITY,
                  .letters = LETTERS_IN_A_COLUMN * (centimetres - 1) / (FB_COLUMN_CENTIMETRES - 1)};
    bool has_classes = fb_same_model(profile->model, FB_USUAL_MODEL);
    for (size_t i = 0; i < profile->site_count; i++)
        include(&shown, profile->sites[i]);
    for (size_t i = 0; i < profile->group_count; i++) {
        include(&shown, profile->groups[i].truth.position);
        fb_agent_type report = fb_seen_as(&profile->groups[i], FB_AS_REPORTED);
        include(&shown, report.position);
        has_classes |= profile->groups[i].truth.approves != FB_CLASS_BOTH;
        has_classes |= report.approves != FB_CLASS_BOTH;
    }
    for (size_t i = 0; i < figure->row_count; i++)
        for (size_t k = 0; k < profile->model.facilities; k++)
            include(&shown, figure->rows[i].layout.at[k].position);
    shown.class_rows = has_classes ? FB_CLASS_COUNT : 1;
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++)
        include(&shown, profile->prediction[i]);
    shown.fixed_rows =
        shown.class_rows + profile->model.has_prediction + fb_has_sites(profile->model);

    double width = shown.high - shown.low;
    /* Far from 0, the tick labels would differ only in digits that they do not show. */
    shown.origin = width < 1e-4 * fabs(shown.low) ? shown.low : 0;
    double margin = width > 1e-200 ? width : 1;
    shown.low = shown.low - shown.origin - 0.05 * margin;
    shown.high = shown.high - shown.origin + 0.12 * margin;
    return shown;
}

static bool has_hidden_sites(const fb_profile *profile, view shown)
{
    for (size_t i = 1; shown.form == NULL && i < profile->site_count; i++)
        if (profile->sites[i] - profile->sites[i - 1] < (shown.high - shown.low) / 500)
            return true;
    return false;
}

static double row_of(fb_agent_type agent, view shown)
{
    return shown.class_rows == 1 ? 1 : agent.approves + 1;
}

static void write_lies(const fb_profile *profile, view shown, fb_text *data)
{
    fb_text_add(data, "\n\n# Lies: true position and row, reported position and row\n");
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        if (group->lies)
            fb_data_add_row(
                data, 4,
                (double[]){drawn_at(shown, group->truth.position), row_of(group->truth, shown),
                           drawn_at(shown, group->report.position), row_of(group->report, shown)});
    }
}

static double weight_of(const fb_profile *profile, const fb_group *group)
{
    return (double)group->count * fb_weight_of_each(&profile->model, group);
}

static void write_agents(const fb_profile *profile, view shown, fb_text *data)
{
    double largest = 0;
    for (size_t i = 0; i < profile->group_count; i++)
        largest = fmax(largest, weight_of(profile, &profile->groups[i]));
    fb_text_add(data, "# Agents: position, row, size of the dot\n");
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        double size = largest == 1 && !profile->model.is_weighted
                          ? 0.2
                          : sqrt(weight_of(profile, group) / largest);
        fb_data_add_row(data, 3,
                        (double[]){drawn_at(shown, group->truth.position),
                                   row_of(group->truth, shown), round(100 * size) / 100});
    }
}

static void write_data(const fb_instance_figure *figure, view shown, fb_text *data)
{
    const fb_profile *profile = figure->profile;
    write_agents(profile, shown, data);
    fb_text_add(data, "\n\n# Facilities, F1 first: position, row\n");
    for (size_t i = 0; i < figure->row_count; i++)
        for (size_t k = 0; k < profile->model.facilities; k++)
            fb_data_add_row(data, 2,
                            (double[]){drawn_at(shown, figure->rows[i].layout.at[k].position),
                                       (double)(shown.fixed_rows + 1 + i)});
    fb_text_add(data, "\n\n# Their names: position, row, text\n");
    for (size_t i = 0; i < figure->row_count; i++) {
        fb_layout drawn = figure->rows[i].layout;
        for (size_t k = 0; k < drawn.count; k++)
            drawn.at[k].position = drawn_at(shown, drawn.at[k].position);
        fb_write_facility_names(data, &drawn, shown.fixed_rows + 1 + i,
                                (fb_drawn_line){shown.low, shown.high, shown.letters});
    }
    fb_text_add(data, "\n\n# Sites\n");
    for (size_t i = 0; i < profile->site_count; i++)
        fb_data_add_row(data, 1, (double[]){drawn_at(shown, profile->sites[i])});
    if (fb_profile_has_lies(profile))
        write_lies(profile, shown, data);
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++) {
        fb_text_add(data, i == 0 ? "\n\n# Prediction: position, row\n" : "");
        fb_data_add_row(
            data, 2,
            (double[]){drawn_at(shown, profile->prediction[i]), (double)shown.class_rows + 1});
    }
}

static void write_draw_note(const fb_shown_layout *shown, size_t row, fb_text *script)
{
    fb_text_format(script, "Note[fixed_rows + %zu] = \"", row + 1);
    if (shown->chance == 0)
        fb_text_add(script, "a lottery; only its worst draw is shown");
    else
        fb_text_format(script, "%swith chance %.3g", shown->is_next_draw ? "or " : "",
                       shown->chance);
    if (shown->more_draws > 0)
        fb_text_format(script, " (%zu more draw%s not shown)", shown->more_draws,
                       shown->more_draws == 1 ? "" : "s");
    fb_text_add(script, "\"\n");
}

static void write_row_label(const fb_instance_figure *figure, size_t row, const char *name,
                            size_t letters, fb_text *script)
{
    const fb_shown_layout *shown = &figure->rows[row];
    fb_text label = {0};
    if (shown->label == NULL) {
        fb_text_format(&label, "optimum (%s)",
                       fb_name_of_measure(figure->measure, &figure->profile->model).text);
    } else if (!shown->is_next_draw) {
        fb_text_add(&label, name);
        if (shown->is_after_lies)
            fb_text_add(&label, ": with the lie");
        else
            fb_text_format(&label, ": %sratio %s", shown->is_lottery ? "expected " : "",
                           fb_rounded_digits(shown->ratio, 3).text);
    }
    if (shown->is_lottery)
        write_draw_note(shown, row, script);
    fb_text_format(script, "Row[fixed_rows + %zu]", row + 1);
    fb_script_set_text(script, "", fb_text_string(&label), letters + 6);
    script->failed = script->failed || label.failed;
    fb_text_free(&label);
}

static void write_row_labels(const fb_instance_figure *figure, size_t letters, fb_text *script)
{
    fb_arena arena = {0};
    const char **names = fb_arena_allocate(&arena, figure->row_count, sizeof *names);
    bool has_lottery = false;
    for (size_t i = 0; names != NULL && i < figure->row_count; i++) {
        names[i] = figure->rows[i].label == NULL ? "" : figure->rows[i].label;
        has_lottery = has_lottery || figure->rows[i].is_lottery;
    }
    size_t width = letters - (has_lottery && letters > 32 ? 23 : 14);
    names = names == NULL ? NULL : fb_shorten_apart(&arena, names, figure->row_count, width);
    script->failed = script->failed || names == NULL;
    for (size_t i = 0; names != NULL && i < figure->row_count; i++)
        write_row_label(figure, i, names[i], letters, script);
    fb_arena_free(&arena);
}

static void write_counts(const fb_profile *profile, view shown, fb_text *script)
{
    bool are_whole = true;
    for (size_t i = 0; i < profile->group_count; i++)
        are_whole &= fmod(weight_of(profile, &profile->groups[i]), 1) == 0 &&
                     weight_of(profile, &profile->groups[i]) < 1e15;
    for (size_t row = 1;
         are_whole && profile->group_count <= FB_MOST_COUNT_LABELS && row <= shown.class_rows;
         row++) {
        fb_count_label labels[FB_MOST_COUNT_LABELS];
        size_t count = 0;
        for (const fb_group *group = profile->groups;
             group < profile->groups + profile->group_count; group++)
            if (row_of(group->truth, shown) == (double)row)
                labels[count++] = (fb_count_label){drawn_at(shown, group->truth.position),
                                                   (size_t)weight_of(profile, group)};
        count = fb_arrange_count_labels(labels, count, shown.low, shown.high, shown.letters);
        for (size_t i = 0; i < count; i++)
            fb_text_format(script, "counts = counts.\" %zu %zu %s %s\"\n", labels[i].agents, row,
                           fb_exact_digits(labels[i].dot).text,
                           fb_exact_digits(labels[i].place).text);
    }
}

static void write_fixed_rows(const fb_instance_figure *figure, view shown, fb_text *script)
{
    fb_model_spec model = figure->profile->model;
    fb_model_spec titled = fb_with_any_prediction(model);
    titled.is_weighted = titled.has_prediction = false; /* the rows show these */
    fb_text_format(script, "array Title[1] = [\"%s\"]\n",
                   fb_same_model(titled, FB_USUAL_MODEL) ? "" : fb_name_of_model(titled).text);
    fb_text_format(script, "fixed_rows = %zu; has_sites = %d; sides = %zu\narray Row[%zu] = [%s",
                   shown.fixed_rows, fb_has_sites(model), fb_sides_for(model.facilities),
                   shown.fixed_rows + figure->row_count,
                   shown.class_rows == 1 ? "\"agents\""
                                         : "\"approve F1\", \"approve F2\", \"approve both\"");
    fb_text_add(script, model.has_prediction ? ", \"prediction\"" : "");
    if (fb_has_sites(model))
        fb_text_format(script, ", \"sites%s\"",
                       has_hidden_sites(figure->profile, shown) ? " (some nearly coincide)" : "");
    fb_text_format(script,
                   "]\narray Note[|Row|]; do for [row = 1:|Row|] { Note[row] = \"\" }\n"
                   "has_lies = %d; has_prediction = %d\n",
                   fb_profile_has_lies(figure->profile), model.has_prediction);
}

static bool are_ticks_crowded(view shown)
{
    const fb_epsilon_form *form = shown.form;
    for (size_t i = 1; i < form->count; i++) {
        size_t letters = strlen(fb_name_of_point(form, form->points[i - 1].position, "e").text) +
                         strlen(fb_name_of_point(form, form->points[i].position, "e").text);
        if (widened_gap(form, i) / (shown.high - shown.low) <
            0.6 * (double)(letters + 1) / shown.letters)
            return true;
    }
    return false;
}

static void write_epsilon_axis(view shown, fb_text *script)
{
    const fb_epsilon_form *form = shown.form;
    bool is_crowded = are_ticks_crowded(shown);
    fb_text_format(script, "x_label = axis_name.text(' (not to scale; %s)', ",
                   fb_epsilon_key(form, "ε").text);
    fb_text_format(script, "' (not to scale; %s)')\n", fb_epsilon_key(form, "$\\varepsilon$").text);
    fb_text_format(script, "tick_lines = %d\nset xtics (", is_crowded ? 2 : 1);
    for (size_t i = 0; i < form->count; i++) {
        double position = form->points[i].position;
        fb_text_format(script, "%s\"%s\".text('%s', '$%s$') %s", i == 0 ? "" : ", \\\n    ",
                       is_crowded && i % 2 == 1 ? "\\n" : "",
                       fb_name_of_point(form, position, "ε").text,
                       fb_name_of_point(form, position, "\\varepsilon").text,
                       fb_exact_digits(widened(form, position)).text);
    }
    fb_text_add(script, ")\n");
}

static void write_plain_axis(view shown, fb_text *script)
{
    fb_text_add(script, "x_label = axis_name");
    if (shown.origin != 0)
        fb_text_format(script, ".\", from %s\"", fb_exact_digits(shown.origin).text);
    fb_text_add(script, "\ntick_lines = 1\n");
    fb_script_set_tick_step(script, shown.low, shown.high, shown.letters);
}

static void write_line_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data)
{
    fb_epsilon_form form;
    bool is_widened = !figure->profile->model.has_prediction &&
                      fb_find_epsilon_form(figure->profile, &form) &&
                      form.count <= MOST_NAMED_POINTS;
    view shown = view_of(figure, is_widened ? &form : NULL);
    if (is_widened)
        write_epsilon_axis(shown, script);
    else
        write_plain_axis(shown, script);
    fb_text_format(script, "set xrange [%s:%s]\n", fb_exact_digits(shown.low).text,
                   fb_exact_digits(shown.high).text);
    write_fixed_rows(figure, shown, script);
    fb_text_add(script, "counts = \"\" # agents, row, their position, and that of the number\n");
    write_counts(figure->profile, shown, script);
    write_row_labels(figure, (size_t)shown.letters, script);
    fb_script_add_template(script, fb_template_instance);
    write_data(figure, shown, data);
}

void fb_write_instance_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data)
{
    char data_name[256];
    snprintf(data_name, sizeof data_name, "%s.dat", figure->name);
    fb_script_start(script, figure->name, data_name);
    (fb_is_on_line(&figure->profile->model) ? write_line_figure
                                            : fb_write_map_figure)(figure, script, data);
}
