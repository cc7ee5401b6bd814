#include "render/figures/gnuplot.h"

#include "support/process.h"

#include <stdio.h>

const char *fb_output_suffix(fb_figure_format format, size_t index)
{
    static const char *const suffixes[FB_FORMAT_COUNT][3] = {
        {".pdf"}, {".png"}, {".svg"}, {"-tex.tex", "-tex.pdf"}};
    return suffixes[format][index];
}

bool fb_is_whole_figure(const char *path)
{
    static const char *const marks[] = {"%%EOF", "IEND", "</svg>", "\\endgroup"};
    char tail[24] = "";
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return false;
    bool has_tail =
        fseek(file, -(long)sizeof tail, SEEK_END) == 0 && fread(tail, sizeof tail, 1, file) == 1;
    fclose(file);
    for (size_t i = 0; has_tail && i < FB_COUNT_OF(marks); i++)
        if (memmem(tail, sizeof tail, marks[i], strlen(marks[i])) != NULL)
            return true;
    return false;
}

/* -d leaves out the user's start-up file, so that figures are the same for everyone. */
static bool run_on(const char *directory, const char *const *names, size_t count,
                   fb_figure_format format, fb_text *printed, int *status)
{
    fb_arena arena = {0};
    const char **arguments = fb_arena_allocate(&arena, 3 + 5 * count, sizeof *arguments);
    const char *setting = fb_arena_format(&arena, "format='%s'", fb_format_names[format]);
    bool ok = arguments != NULL && setting != NULL;
    for (size_t i = 0, used = 0; ok && i < count; i++) {
        arguments[used++] = i == 0 ? "gnuplot" : "-e";
        arguments[used++] = i == 0 ? "-d" : "reset session";
        arguments[used++] = "-e";
        arguments[used++] = setting;
        ok = (arguments[used++] = fb_arena_format(&arena, "%s.gp", names[i])) != NULL;
    }
    ok = ok && fb_run_program(arguments, directory, printed, status);
    fb_arena_free(&arena);
    return ok;
}

bool fb_run_gnuplot(const char *directory, const char *name, fb_figure_format format,
                    fb_text *printed)
{
    int status = 0;
    if (!run_on(directory, &name, 1, format, printed, &status))
        return false;
    if (status == 0)
        return true;
    fb_fail_system("gnuplot failed on %s.gp with ", name);
    fb_error_append_wait_status(status);
    fb_error_append("%s%.600s", printed->length > 0 ? ":\n" : "", fb_text_string(printed));
    return false;
}

bool fb_try_gnuplot_on_all(const char *directory, const char *const *names, size_t count,
                           fb_figure_format format, bool *went_well)
{
    fb_text printed = {0};
    int status = 0;
    bool ok = run_on(directory, names, count, format, &printed, &status);
    *went_well = ok && status == 0 && printed.length == 0;
    fb_text_free(&printed);
    return ok;
}
