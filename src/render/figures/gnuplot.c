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

bool fb_run_gnuplot(const char *directory, const char *name, fb_figure_format format,
                    fb_text *printed)
{
    char setting[32];
    char script[256];
    snprintf(setting, sizeof setting, "format='%s'", fb_format_names[format]);
    snprintf(script, sizeof script, "%s.gp", name);
    /* -d leaves out the user's start-up file, so that figures are the same for everyone. */
    const char *arguments[] = {"gnuplot", "-d", "-e", setting, script, NULL};
    int status = 0;
    if (!fb_run_program(arguments, directory, printed, &status))
        return false;
    if (status == 0)
        return true;
    fb_fail_system("gnuplot failed on %s with ", script);
    fb_error_append_wait_status(status);
    fb_error_append("%s%.600s", printed->length > 0 ? ":\n" : "", fb_text_string(printed));
    return false;
}
