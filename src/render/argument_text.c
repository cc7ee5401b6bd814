#include "render/argument_text.h"

#include "formats/quote.h"
#include "render/wording.h"
#include "support/exact_number.h"

#include <string.h>

/* A hyphen that starts a number, or stands alone, is a minus sign. */
static void quote_with_signs(fb_text *out, const char *text)
{
    fb_text piece = {0};
    for (const char *at = text;; at++) {
        bool is_sign = *at == '-' && (at == text || strchr(" (,", at[-1]) != NULL) &&
                       (at[1] == ' ' || (at[1] >= '0' && at[1] <= '9'));
        if (*at != '\0' && !is_sign) {
            fb_text_add_char(&piece, *at);
            continue;
        }
        fb_quote_latex(out, fb_text_string(&piece));
        fb_text_truncate(&piece, 0);
        if (*at == '\0')
            break;
        fb_text_add(out, "$-$");
    }
    out->failed |= piece.failed;
    fb_text_free(&piece);
}

void fb_end_paragraph(fb_argument_writer *writer)
{
    if (writer->is_tex) {
        quote_with_signs(writer->out, fb_text_string(&writer->line));
        writer->out->failed |= writer->line.failed;
        fb_text_truncate(&writer->line, 0);
        fb_text_add_char(writer->out, '\n');
    } else {
        fb_write_indented(writer->out, writer->indent, &writer->line);
    }
}

void fb_add_markup(const fb_argument_writer *writer, const char *tex, const char *plain)
{
    fb_text_add(writer->out, writer->is_tex ? tex : plain);
}

void fb_add_short_number(fb_text *text, mpq_srcptr value)
{
    mpz_t million;
    mpz_init_set_ui(million, 1000000);
    if (mpz_divisible_p(million, mpq_denref(value)))
        fb_text_add_exact(text, value);
    else
        fb_text_add_fraction(text, value);
    mpz_clear(million);
}

void fb_add_outcomes(fb_text *text, const fb_profiles *profiles, fb_outcome_set outcomes)
{
    const fb_bound_setting *setting = &profiles->setting;
    fb_text_add(text, outcomes == 0 ? "nothing" : "");
    for (; outcomes != 0; outcomes &= outcomes - 1) {
        const size_t *sites = profiles->outcomes[fb_first_of(outcomes)];
        fb_text_format(text, "(%s", setting->site_texts[sites[0]]);
        if (setting->model.facilities == 2)
            fb_text_format(text, ",%s", setting->site_texts[sites[1]]);
        fb_text_add(text, (outcomes & (outcomes - 1)) != 0 ? ") " : ")");
    }
}

void fb_add_type(fb_text *text, const fb_bound_setting *setting, size_t group, fb_type type)
{
    fb_text_add(text, setting->point_texts[type.point]);
    if (type.approves != setting->approves[group])
        fb_text_format(text, " (%s)", fb_approval_words[type.approves]);
}

void fb_add_profile(fb_text *text, const fb_profiles *profiles, size_t profile)
{
    for (size_t g = 0; g < profiles->setting.group_count; g++) {
        fb_text_add(text, g == 0 ? "" : ", ");
        fb_add_type(text, &profiles->setting, g, profiles->items[profile].types[g]);
    }
}

/* Rows are paragraphs, since longtable does not work in two columns. A long number in the third
 * cell takes room from the last. */
static const char ROW_MACRO[] =
    "\\def\\facbenchbox#1#2{\\parbox[t]{\\dimexpr#1}{\\raggedright\\strut#2\\strut}\\hfil}\n"
    "\\def\\facbenchprofile#1#2#3#4{{\\small\\setbox0\\hbox{#3}\\dimen0=0.16\\linewidth\\relax\n"
    "  \\ifdim\\wd0>\\dimen0 \\dimen0=\\wd0 \\fi\\edef\\facbenchthird{\\the\\dimen0}%\n"
    "  \\noindent\\hbox to\\linewidth{\\facbenchbox{0.09\\linewidth}{#1}%\n"
    "  \\facbenchbox{0.33\\linewidth}{#2}\\facbenchbox\\facbenchthird{#3}%\n"
    "  \\facbenchbox{0.51\\linewidth-\\facbenchthird}{#4}\\unskip}\\par}}\n";

void fb_start_profile_table(const fb_argument_writer *writer, const char *const headings[3])
{
    size_t groups = writer->setting->group_count;
    if (!writer->is_tex) {
        fb_text_add_char(writer->out, '\n');
        return;
    }
    fb_text_format(writer->out,
                   "%s\\par\\medskip\\hrule\\nobreak\\smallskip\n\\facbenchprofile{}{A", ROW_MACRO);
    if (groups > 1)
        fb_text_format(writer->out, ", %s%c", groups > 2 ? "\\dots, " : "",
                       fb_letter_of_group(groups - 1));
    fb_text_format(writer->out, " %s}{%s}{%s}\\nobreak\\smallskip\\hrule\\nobreak\\smallskip\n",
                   headings[0], headings[1], headings[2]);
}

void fb_add_profile_row(fb_argument_writer *writer, size_t profile, const char *const headings[3],
                        fb_text cells[3])
{
    if (writer->is_tex)
        fb_text_format(writer->out, "\\facbenchprofile{P%zu", profile + 1);
    else
        fb_text_format(&writer->line, "P%zu", profile + 1);
    for (size_t i = 0; i < 3; i++) {
        fb_add_markup(writer, "}{", "");
        if (writer->is_tex)
            quote_with_signs(writer->out, fb_text_string(&cells[i]));
        else
            fb_text_format(&writer->line, "%s %s %s", i == 0 ? ":" : ";", headings[i],
                           fb_text_string(&cells[i]));
        writer->out->failed |= cells[i].failed;
        fb_text_free(&cells[i]);
    }
    fb_add_markup(writer, "}", "");
    fb_end_paragraph(writer);
}

void fb_end_profile_table(const fb_argument_writer *writer)
{
    fb_add_markup(writer, "\\nobreak\\smallskip\\hrule\\medskip\\noindent\n", "\n");
}
