#include "model/measure.h"

#include "support/exact_number.h"
#include "support/names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *const fb_class_names[FB_CLASS_COUNT] = {"f1", "f2", "both"};

static bool has_amount(fb_objective objective)
{
    return fb_objectives[objective.kind]->prefix != NULL;
}

fb_objective_name fb_name_of_objective(fb_objective objective)
{
    const fb_objective_def *kind = fb_objectives[objective.kind];
    fb_objective_name name;
    if (has_amount(objective))
        snprintf(name.text, sizeof name.text, "%s-%s%s", kind->prefix,
                 fb_exact_digits(objective.amount).text, kind->suffix);
    else
        snprintf(name.text, sizeof name.text, "%s", kind->name);
    return name;
}

bool fb_parse_variant(const char *text, fb_variant *variant)
{
    const char *names[FB_MAX_VARIANTS] = {0};
    for (size_t i = 0; i < fb_variant_count; i++)
        names[i] = fb_variants[i]->name;
    size_t index = 0;
    bool ok = fb_find_name("variant", text, names, fb_variant_count, &index);
    *variant = (fb_variant)(ok ? index : 0);
    return ok;
}

static bool fail_no_objective(void)
{
    fb_fail_input("not an objective;");
    const char *joint = " write";
    for (size_t i = 0; i < fb_objective_count; i++)
        if (fb_objectives[i]->range != NULL) {
            fb_error_append("%s %s with %s", joint, fb_objectives[i]->name,
                            fb_objectives[i]->range);
            joint = ", or";
        }
    return false;
}

bool fb_check_measure(fb_measure measure)
{
    fb_objective objective = measure.objective;
    if ((size_t)measure.variant >= fb_variant_count)
        return fb_fail_input("not a variant");
    if ((size_t)objective.kind >= fb_objective_count)
        return fail_no_objective();
    return !has_amount(objective) || fb_objectives[objective.kind]->is_in_range(objective.amount) ||
           fail_no_objective();
}

/* `text` is what follows the kind's prefix, such as "-10%". */
static bool parse_amount(const fb_objective_def *kind, const char *text, double *amount,
                         fb_rational *typed)
{
    text += *text == '-' || *text == '_' || *text == ' ';
    char digits[64];
    size_t length = strlen(text);
    size_t suffix = strlen(kind->suffix);
    if (length >= sizeof digits || length < suffix ||
        strcmp(text + length - suffix, kind->suffix) != 0)
        return false;
    snprintf(digits, sizeof digits, "%.*s", (int)(length - suffix), text);
    return fb_parse_number(digits, amount) && fb_parse_rational(digits, typed) &&
           kind->is_in_range(*amount);
}

static bool parse_objective(const char *text, fb_objective *objective, fb_rational *typed)
{
    const char *names[FB_MAX_OBJECTIVE_KINDS] = {0};
    bool has_prefix = false;
    for (size_t i = 0; i < fb_objective_count; i++) {
        const fb_objective_def *kind = fb_objectives[i];
        names[i] = kind->name;
        if (kind->prefix == NULL || strncasecmp(text, kind->prefix, strlen(kind->prefix)) != 0)
            continue;
        has_prefix = true;
        objective->kind = (fb_objective_kind)i;
        if (parse_amount(kind, text + strlen(kind->prefix), &objective->amount, typed))
            return true;
    }
    size_t index = 0;
    bool ok = has_prefix ? fail_no_objective()
                         : fb_find_name("objective", text, names, fb_objective_count, &index);
    if (has_prefix)
        fb_error_prepend("'%.40s' is ", text);
    *objective = (fb_objective){(fb_objective_kind)(ok ? index : 0), 0};
    return ok;
}

bool fb_parse_objective(const char *text, fb_objective *objective)
{
    fb_rational typed;
    return parse_objective(text, objective, &typed);
}

bool fb_parse_exact_objective(const char *text, fb_objective *objective)
{
    fb_rational typed = {0, 1};
    fb_rational printed;
    if (!parse_objective(text, objective, &typed) ||
        !fb_parse_rational(fb_exact_digits(objective->amount).text, &printed))
        return false;
    return (fb_is_number(typed) &&
            (fb_same_rational(typed, printed) ||
             fb_same_rational(typed, fb_rational_printed_as(objective->amount)))) ||
           fb_fail_input("'%.40s' has too many digits for a proof; write a simpler number", text);
}

size_t fb_exact_worst_off_count(fb_objective objective, size_t agents)
{
    if (objective.kind != FB_OBJECTIVE_TOP_PERCENT)
        return fb_worst_off_count(objective, agents);
    fb_rational percent = fb_rational_printed_as(objective.amount);
    fb_wide whole = (fb_wide)percent.bottom * 100;
    return (size_t)(((fb_wide)percent.top * (fb_wide)agents + whole - 1) / whole);
}

bool fb_same_objective(fb_objective a, fb_objective b)
{
    return a.kind == b.kind && (!has_amount(a) || a.amount == b.amount);
}

bool fb_same_measure(fb_measure a, fb_measure b)
{
    return a.variant == b.variant && fb_same_objective(a.objective, b.objective);
}
