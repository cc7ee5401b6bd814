#include "model/measure.h"

#include "model/lie_kind.h"
#include "model/objective_formula.h"
#include "support/exact_number.h"
#include "support/names.h"
#include "support/simple_fraction.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *const fb_lie_names[FB_LIE_KINDS] = {"position", "approval", "both"};
const char *const fb_class_names[FB_CLASS_COUNT] = {"f1", "f2", "both"};

static bool has_amount(fb_objective objective)
{
    return fb_objectives[objective.kind]->prefix != NULL;
}

fb_objective_name fb_name_of_objective(fb_objective objective)
{
    const fb_objective_def *kind = fb_objectives[objective.kind];
    fb_objective_name name;
    const fb_objective_formula *own = fb_own_formula(objective);
    if (own != NULL)
        snprintf(name.text, sizeof name.text, "%s", own->name);
    else if (has_amount(objective))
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
    if (objective.kind == FB_OBJECTIVE_OWN)
        return fb_formula_of(objective) != NULL;
    return !has_amount(objective) || fb_objectives[objective.kind]->is_in_range(objective.amount) ||
           fail_no_objective();
}

/* `text` is what follows the kind's prefix, such as "-10%". */
static bool parse_amount(const fb_objective_def *kind, const char *text, double *amount,
                         mpq_ptr typed)
{
    text += *text == '-' || *text == '_' || *text == ' ';
    char digits[64];
    size_t length = strlen(text);
    size_t suffix = strlen(kind->suffix);
    if (length >= sizeof digits || length < suffix ||
        strcmp(text + length - suffix, kind->suffix) != 0)
        return false;
    snprintf(digits, sizeof digits, "%.*s", (int)(length - suffix), text);
    return fb_parse_number(digits, amount) && (typed == NULL || fb_parse_exact(digits, typed)) &&
           kind->is_in_range(*amount);
}

static bool parse_objective(const char *text, fb_objective *objective, mpq_ptr typed)
{
    const char *names[FB_MAX_OBJECTIVE_KINDS] = {0};
    size_t named = 0;
    bool has_prefix = false;
    if (fb_find_own_objective(text, objective))
        return true;
    if (fb_is_yaml_name(text))
        return fb_fail_input("'%.40s' is a file, but here an objective goes by its name; give the "
                             "file to --objective or 'objectives', and use its name",
                             text);
    for (size_t i = 0; i < fb_objective_count; i++) {
        const fb_objective_def *kind = fb_objectives[i];
        if (i != FB_OBJECTIVE_OWN)
            names[named++] = kind->name;
        if (kind->prefix == NULL || strncasecmp(text, kind->prefix, strlen(kind->prefix)) != 0)
            continue;
        has_prefix = true;
        objective->kind = (fb_objective_kind)i;
        if (parse_amount(kind, text + strlen(kind->prefix), &objective->amount, typed))
            return true;
    }
    size_t index = 0;
    bool ok =
        has_prefix ? fail_no_objective() : fb_find_name("objective", text, names, named, &index);
    if (has_prefix)
        fb_error_prepend("'%.40s' is ", text);
    *objective =
        (fb_objective){(fb_objective_kind)(ok ? index + (index >= FB_OBJECTIVE_OWN) : 0), 0};
    return ok;
}

bool fb_parse_objective(const char *text, fb_objective *objective)
{
    return parse_objective(text, objective, NULL) &&
           (!fb_has_formula(*objective) || fb_formula_of(*objective) != NULL);
}

bool fb_parse_measure(const char *text, fb_measure *measure)
{
    char variant[32];
    size_t length = strcspn(text, "/");
    snprintf(variant, sizeof variant, "%.*s", (int)length, text);
    return fb_parse_variant(variant, &measure->variant) &&
           fb_parse_objective(text + length + (text[length] == '/'), &measure->objective);
}

static bool fail_not_provable(const char *text)
{
    return fb_fail_input(
        "proofs cover social, max, top-K and min, and not '%.40s'; try 'facbench worst'", text);
}

bool fb_parse_objective_exactly(const char *text, fb_objective *objective)
{
    mpq_t typed;
    mpq_t printed;
    mpq_t meant;
    mpq_inits(typed, printed, meant, NULL);
    bool ok = parse_objective(text, objective, typed);
    bool has_amount = ok && objective->kind != FB_OBJECTIVE_OWN;
    fb_set_decimal(printed, has_amount ? objective->amount : 0);
    fb_set_printed_fraction(meant, has_amount ? objective->amount : 0);
    ok = ok &&
         ((fb_is_short(typed) && (mpq_equal(typed, printed) || mpq_equal(typed, meant))) ||
          fb_fail_input("'%.40s' has too many digits for a proof; write a simpler number", text));
    mpq_clears(typed, printed, meant, NULL);
    return ok;
}

bool fb_parse_exact_objective(const char *text, fb_objective *objective)
{
    if (fb_is_yaml_name(text))
        return fail_not_provable(text);
    return fb_parse_objective_exactly(text, objective) &&
           (!fb_has_formula(*objective) || objective->kind == FB_OBJECTIVE_MIN ||
            fail_not_provable(text));
}

size_t fb_exact_worst_off_count(fb_objective objective, size_t agents)
{
    if (objective.kind != FB_OBJECTIVE_TOP_PERCENT)
        return objective.kind == FB_OBJECTIVE_MIN ? 1 : fb_worst_off_count(objective, agents);
    mpq_t share;
    mpq_init(share);
    fb_set_printed_fraction(share, objective.amount);
    mpz_mul_ui(mpq_numref(share), mpq_numref(share), agents);
    mpz_mul_ui(mpq_denref(share), mpq_denref(share), 100);
    mpz_cdiv_q(mpq_numref(share), mpq_numref(share), mpq_denref(share));
    size_t count = mpz_get_ui(mpq_numref(share));
    mpq_clear(share);
    return count;
}

bool fb_same_objective(fb_objective a, fb_objective b)
{
    return a.kind == b.kind &&
           (a.amount == b.amount || (!has_amount(a) && a.kind != FB_OBJECTIVE_OWN));
}

bool fb_same_measure(fb_measure a, fb_measure b)
{
    return a.variant == b.variant && fb_same_objective(a.objective, b.objective);
}

bool fb_is_maximised(fb_objective objective, const fb_model_spec *model)
{
    const fb_objective_formula *own = fb_own_formula(objective);
    fb_sense sense = fb_objectives[objective.kind]->sense;
    return own != NULL                  ? own->is_maximised
           : sense == FB_AS_AGENTS_WISH ? model->is_obnoxious
                                        : sense == FB_MAXIMISED;
}

bool fb_check_suits(fb_objective objective, const fb_model_spec *model)
{
    if (fb_objectives[objective.kind]->is_index ||
        fb_is_maximised(objective, model) == model->is_obnoxious)
        return true;
    return fb_fail_input(model->is_obnoxious
                             ? "with obnoxious facilities agents have utilities, and '%s' is about "
                               "costs; use social, min or an objective of your own"
                             : "'%s' is about utilities; set 'obnoxious', or use social or max",
                         fb_name_of_objective(objective).text);
}

fb_objective_words fb_objective_in_words(fb_objective objective, const fb_model_spec *model)
{
    fb_objective_words words;
    bool is_index = fb_objectives[objective.kind]->is_index;
    snprintf(words.text, sizeof words.text, "%s%s%s", fb_name_of_objective(objective).text,
             is_index ? "" : " ", is_index ? "" : fb_cost_word(model));
    return words;
}
