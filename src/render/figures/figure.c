#include "render/figures/figure.h"

#include "render/figures/script.h"
#include "render/wording.h"

#include <stdio.h>

enum { LETTERS_PER_COLUMN = 54 };

bool fb_view_at(const fb_scenario_figures *figures, size_t index, fb_view_of_measures *view)
{
    const fb_experiment *experiment = figures->results->experiment;
    size_t measures = fb_measure_count(experiment);
    *view =
        (fb_view_of_measures){0, measures < FB_MOST_PANELS ? measures : FB_MOST_PANELS, true, ""};
    if (index == 0)
        return true;
    if (!figures->has_panels || measures == 1 || index > measures)
        return false;
    fb_measure measure = fb_measure_at(experiment, index - 1);
    *view = (fb_view_of_measures){index - 1, 1, false, ""};
    snprintf(view->detail, sizeof view->detail, "%s-%s", fb_variant_name(measure.variant),
             fb_name_of_objective(measure.objective).text);
    return true;
}

fb_panel *fb_figure_add_panel(fb_figure *figure, const char *title, size_t block)
{
    fb_panel *panel = &figure->panels[figure->panel_count++];
    *panel = (fb_panel){.block = block, .low = INFINITY, .top = 1};
    snprintf(panel->title, sizeof panel->title, "%s", title);
    return panel;
}

void fb_panel_include(fb_panel *panel, double ratio)
{
    panel->has_infinite = panel->has_infinite || isinf(ratio);
    if (isfinite(ratio)) {
        panel->low = fmin(panel->low, ratio);
        panel->top = fmax(panel->top, ratio);
    }
}

const char *fb_figure_name(const fb_scenario_figures *figures, const char *kind, const char *detail,
                           const char *suffix)
{
    char *name = fb_arena_format(figures->gallery->arena, "%s_%s%s%s%s", figures->slug, kind,
                                 detail[0] == '\0' ? "" : "_", detail, suffix);
    /* An objective such as top-2.5% must become part of a plain file name. */
    for (char *odd = name; odd != NULL && (odd = strpbrk(odd, "%+")) != NULL;)
        *odd = 'p';
    return name;
}

static void write_panels(fb_text *script, const fb_figure *figure)
{
    enum { BLOCK, LOW, TOP, INFINITE, ARRAYS };
    double arrays[ARRAYS][FB_MOST_PANELS] = {{0}};
    bool has_infinite = false;
    fb_text_format(script, "array Title[%zu] = [", figure->panel_count);
    for (size_t i = 0; i < figure->panel_count; i++) {
        const fb_panel *panel = &figure->panels[i];
        fb_text_add(script, i == 0 ? "" : ", \\\n    ");
        fb_script_add_text(script, panel->title, LETTERS_PER_COLUMN);
        arrays[BLOCK][i] = (double)panel->block + 1;
        arrays[LOW][i] = fmin(panel->low, panel->top);
        arrays[TOP][i] = panel->top;
        arrays[INFINITE][i] = panel->has_infinite;
        has_infinite = has_infinite || panel->has_infinite;
    }
    fb_text_add(script, "]\n");
    fb_script_set_numbers(script, "Block", arrays[BLOCK], figure->panel_count);
    if (figure->varied_axes != 0)
        fb_script_set_numbers(script, "Low", arrays[LOW], figure->panel_count);
    fb_script_set_numbers(script, "Top", arrays[TOP], figure->panel_count);
    if (has_infinite)
        fb_script_set_numbers(script, "Infinite", arrays[INFINITE], figure->panel_count);
}

bool fb_figure_stage(const fb_scenario_figures *figures, fb_figure *figure)
{
    fb_arena *arena = figures->gallery->arena;
    fb_text text = {0};
    fb_write_point_in_words(&text, figures->point, figure->varied_axes);
    fb_write_unusual_model(&text, "; ", figures->results->experiment->model, "");
    if (figures->results->experiment->samples > 0)
        fb_text_format(&text, "; %s instances",
                       fb_grouped_digits(figures->results->experiment->samples).text);
    const char *caption = fb_text_finish(&text, arena);
    bool is_wide = figure->panel_count > 1 && !figure->is_stacked;
    bool ok = caption != NULL && figure->name != NULL && figure->data != NULL &&
              figure->subject != NULL && fb_text_ok(&figure->settings);
    if (ok) {
        fb_script_start(&text, figure->name, figure->data);
        fb_script_set_text(&text, "caption", caption,
                           (size_t)LETTERS_PER_COLUMN * (is_wide ? 2 : 1));
        fb_text_format(&text, "show_caption = %d; columns = %d; stacked = %d\n", is_wide,
                       is_wide ? 2 : 1, figure->is_stacked);
        if (figures->is_wide && !is_wide)
            fb_text_add(&text, "column_width = 2 * column_width\n");
        if (figures->legend != NULL)
            fb_write_labels_script(&text, figures->legend);
        if (figures->scale != FB_SCALE_AUTO)
            fb_text_format(&text, "scale = \"%s\"\n", fb_scale_names[figures->scale]);
        write_panels(&text, figure);
        fb_text_add(&text, fb_text_string(&figure->settings));
        fb_script_add_template(&text, figure->template);
        fb_picture picture = {figure->name,
                              figure->data,
                              fb_arena_format(arena, "%s (%s).", figure->subject, caption),
                              figure->is_in_report ? figures->point->scenario : NULL,
                              is_wide,
                              NULL};
        ok = fb_gallery_add(figures->gallery, picture, &text);
    }
    fb_text_free(&figure->settings);
    return ok;
}
