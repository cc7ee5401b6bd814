#include "rules/parameter_value.h"
#include "support/exact_number.h"
#include "support/number.h"
#include "support/simple_fraction.h"

#include <string.h>

bool fb_parse_parameter_value(fb_arena *arena, const char *text, fb_parameter_value *value)
{
    double near = 0;
    if (!fb_parse_number(text, &near))
        return false;
    mpq_t typed;
    mpq_t meant;
    mpq_inits(typed, meant, NULL);
    bool ok = fb_parse_exact(text, typed);
    bool is_fraction = fb_is_short(typed) && strchr(text, '/') != NULL;
    fb_set_decimal(meant, near);
    if (!is_fraction && fb_is_short(typed) && mpq_equal(typed, meant))
        fb_set_printed_fraction(typed, near);
    fb_set_meant_fraction(meant, near);
    *value = (fb_parameter_value){fb_keep_fraction(arena, is_fraction ? typed : meant),
                                  fb_keep_fraction(arena, typed)};
    mpq_clears(typed, meant, NULL);
    return ok && value->in_runs != NULL && value->in_proofs != NULL;
}

void fb_add_parameter_text(fb_text *out, fb_parameter_value value, double near)
{
    mpq_t again;
    mpq_init(again);
    fb_set_meant_fraction(again, near);
    if (mpq_equal(again, value.in_runs))
        fb_text_add_number(out, near);
    else
        fb_text_format(out, "%ld/%ld", mpz_get_si(mpq_numref(value.in_runs)),
                       mpz_get_si(mpq_denref(value.in_runs)));
    mpq_clear(again);
}
