#include "rules/parameter_value.h"

#include "support/exact_number.h"

#include <inttypes.h>
#include <string.h>

bool fb_parse_parameter_value(const char *text, fb_parameter_value *value)
{
    double near = 0;
    fb_rational printed;
    if (!fb_parse_number(text, &near) || !fb_parse_rational(text, &value->in_proofs) ||
        !fb_parse_rational(fb_exact_digits(near).text, &printed))
        return false;
    fb_rational_of(near, &value->in_runs);
    if (!fb_is_number(value->in_proofs))
        return true;
    if (strchr(text, '/') != NULL)
        value->in_runs = value->in_proofs;
    else if (fb_same_rational(value->in_proofs, printed))
        value->in_proofs = fb_rational_printed_as(near);
    return true;
}

void fb_add_parameter_text(fb_text *out, fb_parameter_value value, double near)
{
    fb_rational again;
    fb_rational_of(near, &again);
    if (fb_same_rational(again, value.in_runs))
        fb_text_add_number(out, near);
    else
        fb_text_format(out, "%" PRId64 "/%" PRId64, value.in_runs.top, value.in_runs.bottom);
}
