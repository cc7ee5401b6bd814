#include "render/appendix/appendix.h"

#include "formats/quote.h"
#include "render/proof_output.h"
#include "support/exact_number.h"

void fb_write_tex_fraction(fb_text *out, mpq_srcptr value)
{
    if (value == NULL) {
        fb_text_add(out, "\\infty");
        return;
    }
    fb_text_add(out, fb_is_whole(value) ? "" : "\\frac{");
    fb_text_add_whole(out, mpq_numref(value));
    if (!fb_is_whole(value)) {
        fb_text_add(out, "}{");
        fb_text_add_whole(out, mpq_denref(value));
        fb_text_add_char(out, '}');
    }
}

void fb_write_tex_set(fb_text *out, const fb_model_spec *model, fb_set set)
{
    static const char *const names[FB_CLASS_COUNT] = {"N_1", "N_2", "N_{12}"};
    if (set == FB_EVERYONE || model->facilities == 1) {
        fb_text_add_char(out, 'N');
        return;
    }
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (set >> c & 1)
            fb_text_format(out, "%s%s", (set & ((1U << c) - 1)) == 0 ? "" : " \\cup ", names[c]);
}

void fb_write_tex_goal(fb_text *out, fb_goal goal, const fb_model_spec *model)
{
    fb_text name = {0};
    fb_write_goal(&name, goal);
    fb_text_add(out, "the ");
    if (goal.is_top_any)
        fb_text_add(out, "top-$K$");
    else
        fb_quote_latex(out, fb_text_string(&name));
    fb_text_format(out, " %s", fb_cost_word(model));
    out->failed |= name.failed;
    fb_text_free(&name);
}
