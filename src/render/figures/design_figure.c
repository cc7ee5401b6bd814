#include "render/figures/design_figure.h"

#include "render/argument_text.h"
#include "render/design_output.h"
#include "render/figures/gnuplot.h"
#include "render/figures/standalone.h"
#include "render/figures/templates.h"
#include "render/wording.h"
#include "support/caller.h"
#include "support/number.h"
#include "support/process.h"

#include <string.h>

enum { MOST_TICKS = 24, LONGEST_TICK = 16 };

static bool write_axis(fb_arena *arena, fb_text *script, const fb_design *design, size_t g)
{
    const fb_bound_setting *setting = &design->file.profiles.setting;
    size_t count = design->file.type_counts[g];
    size_t longest = 0;
    char axis = g == 0 ? 'x' : 'y';
    fb_text_format(script, "%c_cells = %zu; set %ctics (", axis, count, axis);
    for (size_t i = 0; i < count; i += 1 + (count - 1) / MOST_TICKS) {
        fb_type type = design->file.types[g][i];
        const char *tick =
            fb_arena_format(arena, "%s%s%s", setting->point_texts[type.point],
                            setting->lie == FB_LIE_POSITION ? "" : " ",
                            setting->lie == FB_LIE_POSITION ? "" : fb_class_names[type.approves]);
        if (tick == NULL)
            return false;
        /* To gnuplot, a tick's label is a format. */
        fb_text_add(script, i == 0 ? "replaced(" : ", replaced(");
        fb_script_add_text(script, tick, LONGEST_TICK);
        fb_text_format(script, ", \"%%\", \"%%%%\") %zu", i);
        longest = fb_display_width(tick) > longest ? fb_display_width(tick) : longest;
    }
    bool has_class = setting->model.facilities == 2 && setting->lie == FB_LIE_POSITION;
    fb_text_format(script, ")\n%c_letters = %zu; %c_label = \"group %c: %zu agent%s%s%s\"\n", axis,
                   longest < LONGEST_TICK ? longest : LONGEST_TICK, axis, fb_letter_of_group(g),
                   setting->counts[g], setting->counts[g] == 1 ? "" : "s", has_class ? ", " : "",
                   has_class ? fb_approval_words[setting->approves[g]] : "");
    return true;
}

/* A block for each outcome that is used. A cell is split into stripes as wide as their chances. */
static bool write_cells(fb_arena *arena, fb_text *data, const fb_design *design, fb_hosted *names,
                        fb_legend *legend)
{
    const fb_grid *grid = &design->bench->grid;
    fb_text_add(
        data,
        "# the first group's report, the second's, and the chances before and with this outcome\n");
    for (size_t o = 0; o < grid->outcome_count && legend->count < FB_MAX_MECHANISMS; o++) {
        size_t length = data->length;
        for (size_t i = 0; i < grid->profile_count; i++) {
            const double *chances = design->chances + i * grid->outcome_count;
            double before = 0;
            for (size_t earlier = 0; earlier < o; earlier++)
                before += chances[earlier];
            if (chances[o] > FB_LEAST_CHANCE)
                fb_text_format(data, "%zu %zu %.4f %.4f\n", fb_digit_of(grid, i, 0),
                               fb_digit_of(grid, i, 1), before, before + chances[o]);
        }
        if (data->length == length)
            continue;
        fb_text name = {0};
        fb_text_add(data, "\n\n");
        fb_add_outcomes(&name, &design->file.profiles, fb_only(o));
        names[legend->count] = (fb_hosted){.name = "", .label = fb_text_finish(&name, arena)};
        legend->styles[legend->count] = (double)legend->count;
        if (names[legend->count++].label == NULL)
            return false;
    }
    return true;
}

bool fb_add_design_figure(const fb_design *design, bool render, fb_files *files)
{
    fb_arena arena = {0};
    fb_gallery gallery = {&arena};
    fb_hosted *names = fb_arena_allocate(&arena, FB_MAX_MECHANISMS, sizeof *names);
    fb_legend legend = {names};
    fb_text script = {0};
    fb_text data = {0};
    fb_script_start(&script, "mechanism", "mechanism.dat");
    fb_text_format(&script, "array Title[1] = [\"%s, with the ratio %s\"]\n",
                   design->demands.model.facilities == 2 ? "the sites of (F1,F2)"
                                                         : "the facility's site",
                   fb_rounded_digits(design->ratio, 3).text);
    bool ok = names != NULL && write_axis(&arena, &script, design, 0) &&
              write_axis(&arena, &script, design, 1) &&
              write_cells(&arena, &data, design, names, &legend);
    fb_script_add_template(&script, fb_template_design);
    ok = fb_files_add(&gallery.files, "mechanism.dat", &data) && ok;
    ok = fb_gallery_add(&gallery, (fb_picture){"mechanism", "mechanism.dat", ""}, &script) && ok &&
         fb_add_sources(&gallery, &legend, "mechanism.pdf", FB_PDF, files);
    if (ok && render && !fb_program_exists("gnuplot"))
        fb_notify("the figure is not drawn, since that needs gnuplot; " FB_GNUPLOT_ADVICE);
    else if (ok && render)
        ok = fb_add_drawing(&gallery, &legend, "mechanism.pdf", FB_PDF, files) &&
             fb_add_drawing(&gallery, &legend, "mechanism.png", FB_PNG, files);
    fb_files_free(&gallery.files);
    fb_arena_free(&arena);
    return ok;
}
