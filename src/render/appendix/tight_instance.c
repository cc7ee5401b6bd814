#include "render/appendix/tight_instance.h"

#include "render/appendix/appendix.h"

#include <stdlib.h>
#include <string.h>

static void write_moving(fb_text *out, fb_moving value, bool grows)
{
    int sign = mpq_sgn(value.slope);
    if (mpq_sgn(value.constant) != 0 || sign == 0)
        fb_write_tex_fraction(out, value.constant);
    if (sign == 0)
        return;
    mpq_t size;
    mpq_init(size);
    mpq_abs(size, value.slope);
    fb_text_add(out, sign < 0 ? "{-}" : mpq_sgn(value.constant) != 0 ? "{+}" : "");
    if (grows || mpq_cmp_ui(size, 1, 1) != 0)
        fb_write_tex_fraction(out, size);
    fb_text_add(out, grows ? "/\\varepsilon" : "\\varepsilon");
    mpq_clear(size);
}

static void write_layout(fb_text *out, const fb_moving at[2], size_t facilities, bool grows)
{
    fb_text_add(out, facilities == 1 ? "$" : "$(");
    for (size_t i = 0; i < facilities; i++) {
        fb_text_add(out, i == 0 ? "" : ", ");
        write_moving(out, at[i], grows);
    }
    fb_text_add(out, facilities == 1 ? "$" : ")$");
}

/* In their order for a small epsilon. */
static int compare_moving(fb_moving a, fb_moving b, bool grows)
{
    int orders[] = {mpq_cmp(a.constant, b.constant), mpq_cmp(a.slope, b.slope)};
    return orders[grows] != 0 ? orders[grows] : orders[!grows];
}

static bool is_double(const fb_model_spec *model, const fb_moving_instance *instance,
                      fb_moving place)
{
    bool is = false;
    for (size_t i = 0; model->facilities == 2 && i <= instance->layout_count; i++) {
        const fb_moving *at = i < instance->layout_count ? instance->layouts[i].at : instance->best;
        is |= compare_moving(at[0], place, false) == 0 && compare_moving(at[1], place, false) == 0;
    }
    return is && fb_placement_of(*model)->is_exclusive;
}

static void write_sites(fb_text *out, const fb_model_spec *model,
                        const fb_moving_instance *instance)
{
    const fb_moving *last = NULL;
    for (;;) {
        const fb_moving *next = NULL;
        for (const fb_moving *site = instance->sites; site < instance->sites + instance->site_count;
             site++)
            if ((last == NULL || compare_moving(*site, *last, instance->grows) > 0) &&
                (next == NULL || compare_moving(*site, *next, instance->grows) < 0))
                next = site;
        if (next == NULL)
            break;
        fb_text_add(out, last == NULL ? "Sites at $" : ", $");
        write_moving(out, *next, instance->grows);
        fb_text_add(out, is_double(model, instance, *next) ? "$ (twice)" : "$");
        last = next;
    }
    fb_text_add(out, last == NULL ? "" : ".\n");
}

static bool are_alike(const fb_moving_instance *instance, size_t first, size_t second)
{
    return instance->groups[first].approves == instance->groups[second].approves &&
           compare_moving(instance->groups[first].position, instance->groups[second].position,
                          false) == 0;
}

/* Groups of one class in one place are written as one. */
static void write_groups(fb_text *out, const fb_model_spec *model,
                         const fb_moving_instance *instance)
{
    mpq_t amount;
    mpq_init(amount);
    for (size_t i = 0; i < instance->group_count; i++) {
        bool is_first = true;
        mpq_set_ui(amount, 0, 1);
        for (size_t k = 0; k < instance->group_count; k++)
            if (are_alike(instance, i, k)) {
                is_first &= k >= i;
                mpq_add(amount, amount, instance->groups[k].amount);
            }
        if (!is_first)
            continue;
        fb_text_add(out, i == 0 ? "Agents: $" : "; $");
        fb_write_tex_fraction(out, amount);
        fb_text_add(out, "\\,");
        fb_write_tex_set(out, model, 1U << instance->groups[i].approves);
        fb_text_add(out, "$ at $");
        write_moving(out, instance->groups[i].position, instance->grows);
        fb_text_add(out, "$");
    }
    mpq_clear(amount);
}

static void write_part_of_ratio(fb_text *out, fb_moving value, bool grows)
{
    bool is_plain = mpq_sgn(value.slope) == 0 && fb_is_whole(value.constant);
    fb_text_add(out, is_plain ? "" : "(");
    write_moving(out, value, grows);
    fb_text_add(out, is_plain ? "" : ")");
}

static void write_agents(fb_text *out, const fb_model_spec *model, const fb_proof_case *one)
{
    const fb_moving_instance *instance = one->instance;
    write_groups(out, model, instance);
    for (size_t i = 0; one->pattern.branch != NULL && i < one->pattern.branch->quantile_count;
         i++) {
        fb_text_format(out, "%s$m_%zu = ", i == 0 ? ".\nMarks: " : ", ", i + 1);
        write_moving(out, instance->marks[one->pattern.mark_of[i]], instance->grows);
        fb_text_add(out, "$");
    }
    fb_text_add(out, ".\n");
}

void fb_write_tight_instance(fb_text *out, const fb_model_spec *model, const fb_ratio_theorem *row,
                             const fb_proof_case *one)
{
    const fb_moving_instance *instance = one->instance;
    write_sites(out, model, instance);
    write_agents(out, model, one);
    if (model->has_prediction) {
        fb_text_add(out, "Prediction: ");
        write_layout(out, instance->prediction, model->facilities, instance->grows);
        fb_text_add(out, ".\n");
    }
    for (size_t i = 0; i < instance->layout_count; i++) {
        fb_text_add(out, i == 0 ? "The rule gives " : ", ");
        write_layout(out, instance->layouts[i].at, model->facilities, instance->grows);
        if (instance->layout_count > 1) {
            fb_text_add(out, " with the chance $");
            fb_write_tex_fraction(out, instance->layouts[i].chance);
            fb_text_add(out, "$");
        }
    }
    fb_text_add(out, ", against $B = {}$");
    write_layout(out, instance->best, model->facilities, instance->grows);
    if (row->subject != FB_ABOUT_TOP_ANY || one->pattern.branch == NULL) {
        fb_text_add(out, ", so the ratio is at least $");
        write_part_of_ratio(out, instance->numerator, instance->grows);
        fb_text_add(out, "/\\allowbreak ");
        write_part_of_ratio(out, instance->denominator, instance->grows);
        fb_text_add(out, "$");
    }
    fb_text_add(out, ".\n");
}
