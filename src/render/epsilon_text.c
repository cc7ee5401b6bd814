#include "render/epsilon_text.h"

#include "support/number.h"

#include <stdio.h>

static bool is_short(double number)
{
    return fabs(number) < 1000 && fabs(100 * number - round(100 * number)) < 1e-11;
}

/* Otherwise the first cluster is called 0 and the last 1. */
static bool keeps_own_numbers(const fb_epsilon_form *form)
{
    return is_short(form->origin) && is_short(form->stride) && form->stride > 0.005;
}

static fb_digits name_of_step(const fb_epsilon_form *form, int step)
{
    if (keeps_own_numbers(form))
        return fb_exact_digits(round(100 * (form->origin + step * form->stride)) / 100 + 0.0);
    int divisor = form->steps;
    while (step % divisor != 0 || form->steps % divisor != 0)
        divisor--;
    fb_digits name;
    snprintf(name.text, sizeof name.text, divisor == form->steps ? "%d" : "%d/%d", step / divisor,
             form->steps / divisor);
    return name;
}

fb_epsilon_words fb_name_of_point(const fb_epsilon_form *form, double position, const char *symbol)
{
    const fb_epsilon_point *point = fb_epsilon_point_at(form, position);
    fb_digits step = name_of_step(form, point->step);
    bool is_zero = strcmp(step.text, "0") == 0;
    int count = abs(point->epsilons);
    const char *sign = point->epsilons < 0 ? "-" : is_zero ? "" : "+";
    fb_epsilon_words name;
    if (count == 0)
        snprintf(name.text, sizeof name.text, "%s", step.text);
    else
        snprintf(name.text, sizeof name.text, "%s%s%s%s", is_zero ? "" : step.text, sign,
                 count == 1 ? "" : fb_exact_digits(count).text, symbol);
    return name;
}

fb_epsilon_words fb_epsilon_key(const fb_epsilon_form *form, const char *symbol)
{
    double unit = keeps_own_numbers(form) ? 1 : form->steps * form->stride;
    fb_epsilon_words key;
    snprintf(key.text, sizeof key.text, "%s = %.3g", symbol, form->epsilon / unit);
    return key;
}
