/* Users' text, quoted so that it stays text in each language that facbench writes. */
#pragma once

#include "support/text.h"

/* An RFC 4180 cell. Text that a spreadsheet would take for a formula gets a leading apostrophe,
 * and so does text that starts with one, so that fb_csv_unguard restores both. */
void fb_quote_csv(fb_text *out, const char *text);
const char *fb_csv_unguard(const char *cell);

void fb_quote_yaml(fb_text *out, const char *text);
void fb_quote_shell(fb_text *out, const char *text);
void fb_quote_html(fb_text *out, const char *text);
void fb_quote_markdown(fb_text *out, const char *text);

/* A character that pdflatex has no glyph for goes through this macro, which shows its code there
 * and the character itself under XeLaTeX and LuaLaTeX. */
#define FB_LATEX_CHARACTER_MACRO                                                                   \
    "\\providecommand\\facbenchchar[2]{\\ifdefined\\Umathcode#2\\else{[U+#1]}\\fi}%"
void fb_quote_latex(fb_text *out, const char *text);

/* For LaTeX that a user means as such. It must be one line whose braces and dollars pair up, so
 * that it ends where it is put, and may not read, write or define anything. */
FB_CHECKED bool fb_check_tex(const char *text);

/* A double-quoted gnuplot string with every active character written in octal. */
void fb_quote_gnuplot(fb_text *out, const char *text);
