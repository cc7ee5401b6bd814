/* An instance drawn into one file of the user's choice, by way of a scratch folder. */
#include "report/figures/gnuplot.h"
#include "report/figures/instance_figure.h"
#include "report/figures/script.h"
#include "report/figures/templates.h"
#include "support/file.h"
#include "support/names.h"
#include "support/process.h"

#include <unistd.h>

static size_t format_of(const char *path)
{
    const char *dot = strrchr(fb_file_name(path), '.');
    return dot == NULL ? FB_FORMAT_COUNT : fb_name_index(dot + 1, fb_format_names, FB_FORMAT_COUNT);
}

bool fb_check_figure_path(const char *path)
{
    const char *name = fb_file_name(path);
    if (format_of(path) == FB_FORMAT_COUNT)
        return fb_fail_input("cannot tell the format of '%s'; end it in .pdf, .png, .svg or .tex",
                             path);
    /* The TeX file names its PDF, and LaTeX has no way to quote a file name. */
    if (format_of(path) == FB_TEX &&
        (name[0] == '-' || name[0] == '.' || strlen(name) > 100 ||
         name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.")] !=
             '\0'))
        return fb_fail_input("LaTeX cannot include '%s'; name it with letters, digits and dashes",
                             name);
    return fb_program_exists("gnuplot") ||
           fb_fail_system("drawing needs gnuplot; " FB_GNUPLOT_ADVICE);
}

static bool put(fb_arena *arena, const char *directory, const char *name, const char *suffix,
                fb_text *text)
{
    const char *path = fb_arena_format(arena, "%s/%s%s", directory, name, suffix);
    bool ok = path != NULL && fb_write_file(path, text);
    fb_text_free(text);
    return ok;
}

static bool write_scripts(fb_arena *arena, const char *scratch, const fb_instance_figure *figure)
{
    fb_text texts[4] = {{0}};
    fb_script_add_template(&texts[0], fb_template_style);
    fb_write_labels_script(&texts[1], &(fb_rule){.name = "", .label = ""}, 1);
    fb_write_instance_figure(figure, &texts[2], &texts[3]);
    bool ok = put(arena, scratch, "style", ".gp", &texts[0]) &&
              put(arena, scratch, "labels", ".gp", &texts[1]) &&
              put(arena, scratch, "figure", ".gp", &texts[2]) &&
              put(arena, scratch, figure->name, ".dat", &texts[3]);
    for (size_t i = 0; i < FB_COUNT_OF(texts); i++)
        fb_text_free(&texts[i]);
    return ok;
}

static bool deliver(fb_arena *arena, const char *scratch, const char *name, const char *path)
{
    fb_figure_format format = (fb_figure_format)format_of(path);
    bool ok = fb_make_parent_directories(path);
    for (size_t i = 0; ok && fb_output_suffix(format, i) != NULL; i++) {
        const char *suffix = fb_output_suffix(format, i);
        const char *source = fb_arena_format(arena, "%s/%s%s", scratch, name, suffix);
        const char *target =
            i == 0 ? path : fb_arena_format(arena, "%.*s%s", (int)strlen(path) - 4, path, suffix);
        fb_text image = {0};
        ok = source != NULL && target != NULL &&
             (fb_is_whole_figure(source) ||
              fb_fail_system("gnuplot did not write all of the figure")) &&
             fb_read_file(source, SIZE_MAX, &image) && fb_replace_file(target, &image);
        fb_text_free(&image);
    }
    return ok;
}

bool fb_draw_instance(fb_instance_figure figure, const char *path)
{
    fb_arena arena = {0};
    fb_text warnings = {0};
    const char *base = getenv("TMPDIR");
    const char *file = fb_file_name(path);
    char *scratch =
        fb_check_figure_path(path)
            ? fb_arena_format(&arena, "%s/facbench-XXXXXX", base != NULL && base[0] ? base : "/tmp")
            : NULL;
    bool has_scratch = scratch != NULL && (mkdtemp(scratch) != NULL || fb_fail_to_write(scratch));
    figure.name =
        format_of(path) == FB_TEX ? fb_arena_string(&arena, file, strlen(file) - 4) : "figure";
    bool ok = has_scratch && figure.name != NULL && write_scripts(&arena, scratch, &figure) &&
              fb_run_gnuplot(scratch, "figure", (fb_figure_format)format_of(path), &warnings) &&
              deliver(&arena, scratch, figure.name, path);
    if (has_scratch)
        fb_remove_tree(scratch);
    fb_text_free(&warnings);
    fb_arena_free(&arena);
    return ok;
}
