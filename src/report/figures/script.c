#include "report/figures/script.h"

#include "mechanisms/registry.h"
#include "support/number.h"
#include "support/quote.h"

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

/* A built-in has the same style in every run. The others take what is left. */
static void choose_styles(const fb_rule *rules, size_t count, double *styles)
{
    bool is_taken[FB_MAX_RULES + FB_MAX_BUILT_INS] = {false};
    for (size_t i = 0; i < count; i++) {
        styles[i] = -1;
        for (size_t k = 0; k < fb_built_in_count; k++)
            if (strcmp(rules[i].name, fb_built_ins[k]->name) == 0 && !is_taken[k]) {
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
}

void fb_write_labels_script(fb_text *out, const fb_rule *rules, size_t count)
{
    double styles[FB_MAX_RULES] = {0};
    size_t letters = 0;
    choose_styles(rules, count, styles);
    fb_text_format(out,
                   "# The mechanisms, as every figure names and draws them.\nMechanisms = %zu\n"
                   "array Label[%zu]\n",
                   count, count);
    for (size_t i = 0; i < count; i++) {
        fb_text_format(out, "Label[%zu]", i + 1);
        fb_script_set_text(out, "", rules[i].label, LONGEST_LABEL);
        size_t width = fb_display_width(rules[i].label);
        letters = width > letters ? width : letters;
    }
    fb_text_format(out, "LabelLetters = %zu\n", letters < LONGEST_LABEL ? letters : LONGEST_LABEL);
    fb_script_set_numbers(out, "Style", styles, count);
    fb_text_format(out, "LatexHeader = '\\footnotesize%s'\n", FB_LATEX_CHARACTER_MACRO);
}
