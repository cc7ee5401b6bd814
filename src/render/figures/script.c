#include "render/figures/script.h"

#include "formats/quote.h"
#include "mechanisms/registry.h"
#include "render/shorten.h"
#include "support/number.h"

#include <ctype.h>
#include <math.h>

enum { LONGEST_LABEL = 48 };

void fb_script_start(fb_text *out, const char *name, const char *data)
{
    fb_text_format(
        out, "call \"style.gp\" \"setup\"\nload \"labels.gp\"\nname = \"%s\"; data = \"%s\"\n",
        name, data);
}

void fb_script_add_template(fb_text *out, const char *const *lines)
{
    fb_text_add(out, out->length > 0 ? "\n" : "");
    for (; *lines != NULL; lines++)
        fb_text_format(out, "%s\n", *lines);
}

void fb_script_add_text(fb_text *out, const char *text, size_t width)
{
    fb_text plain = {0};
    fb_text latex = {0};
    fb_text_add_shortened(&plain, text, width);
    fb_quote_latex(&latex, fb_text_string(&plain));
    bool differs = plain.length != latex.length;
    fb_text_add(out, differs ? "text(" : "");
    fb_quote_gnuplot(out, fb_text_string(&plain));
    if (differs) {
        fb_text_add(out, ", ");
        fb_quote_gnuplot(out, fb_text_string(&latex));
        fb_text_add_char(out, ')');
    }
    out->failed = out->failed || plain.failed || latex.failed;
    fb_text_free(&plain);
    fb_text_free(&latex);
}

void fb_script_set_text(fb_text *out, const char *variable, const char *text, size_t width)
{
    fb_text_format(out, "%s = ", variable);
    fb_script_add_text(out, text, width);
    fb_text_add_char(out, '\n');
}

void fb_script_set_numbers(fb_text *out, const char *array, const double *values, size_t count)
{
    fb_text_format(out, "array %s[%zu] = [", array, count);
    for (size_t i = 0; i < count; i++)
        fb_text_format(out, "%s%s", i == 0 ? "" : ", ", fb_exact_digits(values[i]).text);
    fb_text_add(out, "]\n");
}

void fb_data_add_row(fb_text *out, size_t count, const double *values)
{
    for (size_t i = 0; i < count; i++)
        fb_text_format(out, "%s%c", isinf(values[i]) ? "1e308" : fb_exact_digits(values[i]).text,
                       i + 1 < count ? ' ' : '\n');
}

/* The usual built-ins have the same style in every run. There are too few colours to give one to
 * each of the others, so they take what is left. */
fb_legend fb_legend_of(const fb_hosted *mechanisms, size_t count)
{
    fb_legend legend = {mechanisms, count};
    double *styles = legend.styles;
    bool is_taken[FB_MAX_MECHANISMS + FB_MAX_BUILT_INS] = {false};
    for (size_t i = 0; i < count; i++) {
        styles[i] = -1;
        for (size_t k = 0; k < FB_USUAL_BUILT_INS; k++)
            if (strcmp(mechanisms[i].name, fb_built_ins[k]->name) == 0 && !is_taken[k]) {
                styles[i] = (double)k;
                is_taken[k] = true;
            }
    }
    for (size_t i = 0, next = 0; i < count; i++) {
        while (is_taken[next])
            next++;
        if (styles[i] < 0)
            styles[i] = (double)next++;
    }
    return legend;
}

/* Of "a:t=1" and "a:t=2", the second is just "t=2", unless another family has that too. */
static const char *without_family(const fb_legend *legend, size_t index)
{
    const char *label = legend->mechanisms[index].label;
    size_t length = strcspn(label, ":") + 1;
    if (index == 0 || label[length - 1] != ':' || strchr(label + length, '=') == NULL ||
        strncmp(label, legend->mechanisms[index - 1].label, length) != 0)
        return label;
    for (size_t i = 0; i < legend->count; i++) {
        const char *other = legend->mechanisms[i].label;
        const char *colon = strchr(other, ':');
        if (i != index && strcmp(colon == NULL ? other : colon + 1, label + length) == 0)
            return label;
    }
    return label + length;
}

/* In hundredths of an em, for DejaVu Sans: the usual font, and wider than most others. */
static int letter_width(char letter)
{
    static const struct {
        const char *letters;
        int width;
    } classes[] = {{"ijlI.,' ", 30},
                   {"-:;/\\|!()[]ftrJ", 38},
                   {"cszL_*\"?", 54},
                   {"w=+<>#&~^", 84},
                   {"mMW%@", 98}};
    for (size_t i = 0; i < FB_COUNT_OF(classes); i++)
        if (strchr(classes[i].letters, letter) != NULL)
            return classes[i].width;
    return isupper((unsigned char)letter) ? 74 : 63;
}

/* Beyond ASCII, a character of two bytes counts as 0.7 em, and a longer one as more. */
static double ems_of_text(const char *text)
{
    int width = 0;
    for (; *text != '\0'; text++)
        width += (unsigned char)*text < 0x80 ? letter_width(*text) : 35;
    return width / 100.0;
}

/* A command counts as one letter, and markup as none. */
static double ems_of_tex(const char *tex)
{
    int width = 0;
    for (; *tex != '\0'; tex++) {
        bool is_command = *tex == '\\';
        if (strchr("${}_^", *tex) == NULL)
            width += is_command ? letter_width('A') : letter_width(*tex);
        while (is_command && isalpha((unsigned char)tex[1]))
            tex++;
    }
    return width / 100.0;
}

/* TeX sets a character that it lacks as its code, such as [U+4E2D]. */
static double ems_of_text_in_tex(const char *text)
{
    double ems = ems_of_text(text);
    for (; *text != '\0'; text++)
        ems += (unsigned char)*text >= 0xE0 ? 4 : 0;
    return ems;
}

void fb_write_labels_script(fb_text *out, const fb_legend *legend)
{
    size_t count = legend->count;
    double ems[2][FB_MAX_MECHANISMS] = {{0}};
    fb_arena arena = {0};
    const char *labels[FB_MAX_MECHANISMS] = {0};
    for (size_t i = 0; i < count; i++)
        labels[i] = without_family(legend, i);
    const char **shown = fb_shorten_apart(&arena, labels, count, LONGEST_LABEL);
    out->failed = out->failed || shown == NULL;
    fb_text_format(out,
                   "# The mechanisms, as every figure names and draws them.\nMechanisms = "
                   "%zu\narray Label[%zu]\n",
                   count, count);
    for (size_t i = 0; shown != NULL && i < count; i++) {
        const char *tex = legend->mechanisms[i].tex_label;
        ems[0][i] = ems_of_text(shown[i]);
        ems[1][i] = tex == NULL ? ems_of_text_in_tex(shown[i]) : ems_of_tex(tex);
        fb_text_format(out, "Label[%zu] = %s", i + 1, tex == NULL ? "" : "text(");
        fb_script_add_text(out, shown[i], LONGEST_LABEL);
        if (tex != NULL) {
            fb_text_add(out, ", ");
            fb_quote_gnuplot(out, tex);
        }
        fb_text_add(out, tex == NULL ? "\n" : ")\n");
    }
    fb_arena_free(&arena);
    fb_script_set_numbers(out, "PlainEms", ems[0], count);
    fb_script_set_numbers(out, "TexEms", ems[1], count);
    fb_script_set_numbers(out, "Style", legend->styles, count);
    fb_text_format(out, "LatexHeader = '\\footnotesize%s'\n", FB_LATEX_CHARACTER_MACRO);
}

void fb_script_set_tick_step(fb_text *out, double low, double high, double letters)
{
    static const double round_numbers[] = {1, 2, 5};
    const double most_ticks = 8;
    double decade = pow(10, floor(log10((high - low) / most_ticks)));
    for (size_t i = 0; i < 3 * FB_COUNT_OF(round_numbers); i++) {
        size_t decades_up = i / FB_COUNT_OF(round_numbers);
        double step =
            round_numbers[i % FB_COUNT_OF(round_numbers)] * decade * pow(10, (double)decades_up);
        double farthest = step * (2 * floor(fmax(-low, high) / step / 2) + 1);
        double label = snprintf(NULL, 0, "%g", farthest) + (low + step < 0);
        if ((high - low) / step <= fmin(most_ticks, letters / (1.25 * label + 2))) {
            fb_text_format(out, "set xtics %.1e\n", step);
            return;
        }
    }
}
