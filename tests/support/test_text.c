#include "formats/quote.h"

#include <criterion/criterion.h>

static void expect_quoted(void (*quote)(fb_text *, const char *), const char *text,
                          const char *wanted)
{
    fb_text out = {0};
    quote(&out, text);
    cr_expect_str_eq(fb_text_string(&out), wanted);
    fb_text_free(&out);
}

Test(text, stays_text_in_every_language)
{
    expect_quoted(fb_quote_csv, "=1+1", "'=1+1");
    expect_quoted(fb_quote_csv, "a,\"b\"", "\"a,\"\"b\"\"\"");
    expect_quoted(fb_quote_yaml, "no", "\"no\"");
    expect_quoted(fb_quote_yaml, "a: \"b\"", "\"a: \\\"b\\\"\"");
    expect_quoted(fb_quote_shell, "it's $x", "'it'\\''s $x'");
    expect_quoted(fb_quote_html, "<a&\">", "&lt;a&amp;&quot;&gt;");
    expect_quoted(fb_quote_markdown, "a|*b", "a\\|\\*b");
    expect_quoted(fb_quote_latex, "5%_é中", "5\\%\\_é\\facbenchchar{4E2D}{中}");
    expect_quoted(fb_quote_gnuplot, "`ls`", "\"\\140ls\\140\"");
}

Test(text, wide_characters_take_two_columns_and_are_never_split)
{
    fb_text out = {0};
    cr_assert_eq(fb_display_width("é中a"), 4);
    fb_text_add_shortened(&out, "中文中文中文", 7);
    cr_assert_str_eq(fb_text_string(&out), "中…文");
    fb_text_free(&out);
}
