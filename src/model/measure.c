#include "model/measure.h"

#include "model/ties.h"
#include "support/names.h"

#include <facbench/mechanism.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *const fb_class_names[FB_CLASS_COUNT] = {"f1", "f2", "both"};
const char *const fb_variant_names[2] = {"max", "sum"};
static const char *const objective_names[] = {"social", "max", "top-K", "top-P%"};

fb_objective_name fb_name_of_objective(fb_objective objective)
{
    fb_objective_name name;
    if (objective.kind == FB_OBJECTIVE_SOCIAL || objective.kind == FB_OBJECTIVE_MAX)
        snprintf(name.text, sizeof name.text, "%s", objective_names[objective.kind]);
    else
        snprintf(name.text, sizeof name.text, "top-%s%s", fb_exact_digits(objective.amount).text,
                 objective.kind == FB_OBJECTIVE_TOP_PERCENT ? "%" : "");
    return name;
}

bool fb_parse_variant(const char *text, fb_variant *variant)
{
    size_t index = 0;
    bool ok = fb_find_name("variant", text, fb_variant_names, 2, &index);
    *variant = ok ? (fb_variant)index : FB_VARIANT_MAX;
    return ok;
}

bool fb_check_objective(fb_objective objective)
{
    double amount = objective.amount;
    switch (objective.kind) {
    case FB_OBJECTIVE_SOCIAL:
    case FB_OBJECTIVE_MAX:
        return true;
    case FB_OBJECTIVE_TOP_COUNT:
        if (amount >= 1 && amount < 1e15 && amount == floor(amount))
            return true;
        break;
    case FB_OBJECTIVE_TOP_PERCENT:
        if (amount > 0 && amount <= 100)
            return true;
        break;
    }
    return fb_fail_input("not an objective; write top-K with a whole K from 1 (top-3), or top-P%% "
                         "with P above 0 and at most 100 (top-10%%)");
}

bool fb_parse_objective(const char *text, fb_objective *objective)
{
    *objective = (fb_objective){FB_OBJECTIVE_SOCIAL, 0};
    if (strncasecmp(text, "top", 3) != 0) {
        size_t index = 0;
        if (!fb_find_name("objective", text, objective_names, FB_COUNT_OF(objective_names), &index))
            return false;
        objective->kind = (fb_objective_kind)index;
        return true;
    }
    const char *amount = text + 3 + (text[3] == '-' || text[3] == '_' || text[3] == ' ');
    size_t length = strcspn(amount, "%");
    char digits[64];
    snprintf(digits, sizeof digits, "%.*s", (int)length, amount);
    objective->kind = amount[length] == '%' ? FB_OBJECTIVE_TOP_PERCENT : FB_OBJECTIVE_TOP_COUNT;
    if (length >= sizeof digits || strlen(amount + length) > 1 ||
        !fb_parse_number(digits, &objective->amount))
        objective->amount = 0;
    if (fb_check_objective(*objective))
        return true;
    fb_error_prepend("'%.40s' is ", text);
    return false;
}

bool fb_same_objective(fb_objective a, fb_objective b)
{
    return a.kind == b.kind && (a.kind < FB_OBJECTIVE_TOP_COUNT || a.amount == b.amount);
}

bool fb_same_measure(fb_measure a, fb_measure b)
{
    return a.variant == b.variant && fb_same_objective(a.objective, b.objective);
}

/* Parameters are doubles: 0 is social, 1/2 is max, K is top-K and -P is top-P%. */
double fb_parameter_of_objective(fb_objective objective)
{
    const double by_kind[] = {0, 0.5, objective.amount, -objective.amount};
    return by_kind[objective.kind];
}

fb_objective fb_objective_of_parameter(double value)
{
    if (value < 0)
        return (fb_objective){FB_OBJECTIVE_TOP_PERCENT, -value};
    if (value >= 1)
        return (fb_objective){FB_OBJECTIVE_TOP_COUNT, value};
    return (fb_objective){value == 0 ? FB_OBJECTIVE_SOCIAL : FB_OBJECTIVE_MAX, 0};
}

size_t fb_worst_off_count(fb_objective objective, size_t agents)
{
    switch (objective.kind) {
    case FB_OBJECTIVE_MAX:
        return 1;
    case FB_OBJECTIVE_TOP_COUNT:
        return objective.amount < (double)agents ? (size_t)objective.amount : agents;
    case FB_OBJECTIVE_TOP_PERCENT:
        return fb_rank_of_share(objective.amount / 100, agents);
    case FB_OBJECTIVE_SOCIAL:
        break;
    }
    return agents;
}
