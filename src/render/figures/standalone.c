#include "render/figures/standalone.h"

#include "formats/quote.h"
#include "render/figures/gnuplot.h"
#include "render/figures/templates.h"
#include "support/caller.h"
#include "support/file.h"
#include "support/names.h"

#include <unistd.h>

#define STYLE_CALL "call \"style.gp\" "
enum { ENDING = 4 /* .pdf */, LONGEST_AXIS_NAME = 60 };

/* The lines that style.gp has for a step, whose name is in quotes. */
static void add_style_step(fb_text *out, const char *step, size_t length)
{
    bool is_inside = false;
    for (const char *const *line = fb_template_style; *line != NULL; line++) {
        is_inside &= (*line)[0] != '}';
        if (is_inside)
            fb_text_format(out, "%s\n", *line);
        is_inside |=
            fb_starts_with(*line, "if (ARG1 eq ") && strncmp(strchr(*line, '"'), step, length) == 0;
    }
}

static void write_script(fb_text *out, const fb_gallery *gallery, const fb_legend *legend,
                         const char *stem, fb_figure_format format)
{
    const fb_file *script = NULL;
    for (size_t i = 0; script == NULL; i++)
        if (strcmp(strrchr(gallery->files.items[i].name, '.'), ".gp") == 0)
            script = &gallery->files.items[i];
    fb_text_format(out, "if (!exists(\"format\")) { format = \"%s\" }\n", fb_format_names[format]);
    for (const char *line = fb_text_string(&script->content); *line != '\0';
         line += strcspn(line, "\n") + 1) {
        const char *words = line + strspn(line, " ");
        if (fb_starts_with(words, STYLE_CALL)) {
            add_style_step(out, words + strlen(STYLE_CALL),
                           strcspn(words, "\n") - strlen(STYLE_CALL));
        } else if (fb_starts_with(line, "load \"labels.gp\"")) {
            fb_write_labels_script(out, legend);
        } else if (fb_starts_with(line, "name = ")) {
            /* To gnuplot, a name that starts with | or < would be a command. */
            fb_text_add(out, format == FB_TEX ? "name = " : "name = \"./\".");
            fb_quote_gnuplot(out, stem);
            fb_text_add(out, "; data = name.\".dat\"\n");
            if (gallery->look.width > 0)
                fb_text_format(out, "column_width = %s\n",
                               fb_rounded_digits(gallery->look.width, 3).text);
            if (gallery->look.axis_name != NULL)
                fb_script_set_text(out, "axis_name", gallery->look.axis_name, LONGEST_AXIS_NAME);
        } else {
            fb_text_add_bytes(out, line, strcspn(line, "\n") + 1);
        }
    }
}

bool fb_add_sources(const fb_gallery *gallery, const fb_legend *legend, const char *name,
                    fb_figure_format format, fb_files *files)
{
    const char *stem = fb_arena_string(&files->arena, name, strlen(name) - ENDING);
    fb_text text = {0};
    if (stem == NULL)
        return false;
    write_script(&text, gallery, legend, stem, format);
    if (!fb_files_add(files, fb_arena_format(&files->arena, "%s.gp", stem), &text))
        return false;
    fb_text_add(
        &text, fb_text_string(&fb_files_find(&gallery->files, gallery->pictures[0].data)->content));
    return fb_files_add(files, fb_arena_format(&files->arena, "%s.dat", stem), &text);
}

static bool draw_in(const char *scratch, fb_files *sources, fb_figure_format format)
{
    fb_text warnings = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sources->count; i++) {
        const char *path =
            fb_join_path(&sources->arena, scratch, i == 0 ? "figure.gp" : sources->items[i].name);
        ok = path != NULL && fb_write_file(path, &sources->items[i].content);
    }
    ok = ok && fb_run_gnuplot(scratch, "figure", format, &warnings);
    if (ok && warnings.length > 0)
        fb_notify("gnuplot: %s", warnings.bytes);
    fb_text_free(&warnings);
    return ok;
}

static bool collect(const char *scratch, const char *drawn, const char *name,
                    fb_figure_format format, fb_files *files)
{
    bool ok = true;
    for (size_t i = 0; ok && fb_output_suffix(format, i) != NULL; i++) {
        const char *suffix = fb_output_suffix(format, i);
        const char *source = fb_arena_format(&files->arena, "%s/%.*s%s", scratch,
                                             (int)strlen(drawn) - ENDING, drawn, suffix);
        const char *target = i == 0 ? name
                                    : fb_arena_format(&files->arena, "%.*s%s",
                                                      (int)strlen(name) - ENDING, name, suffix);
        fb_text image = {0};
        ok = source != NULL && target != NULL &&
             (fb_is_whole_figure(source) ||
              fb_fail_system("gnuplot did not write all of the figure"));
        ok =
            ok && fb_read_own_file(source, SIZE_MAX, &image) && fb_files_add(files, target, &image);
        fb_text_free(&image);
    }
    return ok;
}

bool fb_add_drawing(const fb_gallery *gallery, const fb_legend *legend, const char *name,
                    fb_figure_format format, fb_files *files)
{
    fb_files sources = {0};
    const char *drawn = format == FB_TEX ? name : "figure.any"; /* a TeX file names its PDF */
    const char *scratch = fb_make_scratch_folder(&sources.arena);
    bool has_scratch = scratch != NULL;
    bool ok = has_scratch && fb_add_sources(gallery, legend, drawn, format, &sources) &&
              draw_in(scratch, &sources, format) && collect(scratch, drawn, name, format, files);
    if (has_scratch)
        fb_remove_tree(scratch);
    fb_files_free(&sources);
    return ok;
}
