#include "config/range.h"

#include "experiment/experiment.h"
#include "formats/fields.h"
#include "support/fractions.h"
#include "support/simple_fraction.h"

#include <stdio.h>

typedef struct {
    double from, to, step;
    uint64_t count;
    bool is_logarithmic;
} range;

static bool read_range(const fb_node *node, range *out)
{
    static const char *const keys[] = {"from", "to", "step", "count", "log"};
    const fb_node *step = fb_field(node, "step");
    if (!fb_check_keys(node, "{from: 0.4, to: 1.2, step: 0.1}", keys, FB_COUNT_OF(keys)) ||
        fb_required_field(node, "from", "0.4") == NULL ||
        fb_required_field(node, "to", "1.2") == NULL)
        return false;
    if ((step == NULL) == (fb_field(node, "count") == NULL))
        return fb_fail_at(node->where, "a range has either 'step' or 'count'; give one of them");
    if (!fb_read_number(fb_field(node, "from"), &out->from) ||
        !fb_read_number(fb_field(node, "to"), &out->to) || !fb_read_number(step, &out->step) ||
        !fb_read_flag(fb_field(node, "log"), &out->is_logarithmic) ||
        !fb_read_whole(fb_field(node, "count"), 2, FB_MAX_POINTS, &out->count))
        return false;
    if (out->is_logarithmic && (step != NULL || out->from <= 0 || out->to <= 0))
        return fb_fail_at(node->where, "'log' goes with 'count' and ends above 0; write {from: 10, "
                                       "to: 1000, count: 5, log: true}");
    if (step == NULL)
        return true;
    double steps = (out->to - out->from) / out->step;
    if (!(steps >= 0 && steps < FB_MAX_POINTS))
        return fb_fail_at(step->where,
                          "this step does not lead from 'from' to 'to' within %d values; change it",
                          FB_MAX_POINTS);
    out->count = 1 + (uint64_t)(steps + 1e-9);
    return true;
}

static double rounded(double value, int digits)
{
    char text[40];
    snprintf(text, sizeof text, "%.*g", digits, value);
    fb_scan_decimal(text, &value);
    return value;
}

/* In fractions, so that 0.4 + 3 * 0.1 is the 0.7 that one would type. */
static double value_at(const range *self, uint64_t index)
{
    double share = (double)index / (double)(self->count - 1);
    if (index == 0 || (self->step == 0 && share == 1))
        return index == 0 ? self->from : self->to;
    if (self->is_logarithmic)
        return rounded(exp(log(self->from) * (1 - share) + log(self->to) * share), 6);
    mpq_t value;
    mpq_t stride;
    mpq_t steps;
    mpq_inits(value, stride, steps, NULL);
    bool is_exact = fb_set_meant_fraction(value, self->from);
    is_exact &= fb_set_meant_fraction(stride, self->step != 0 ? self->step : self->to);
    if (self->step == 0)
        mpq_sub(stride, stride, value);
    fb_set_fraction(steps, (int64_t)index, self->step == 0 ? (int64_t)self->count - 1 : 1);
    fb_add_product(value, steps, stride);
    double near = is_exact && fb_is_short(value) ? fb_double_of(value) : NAN;
    mpq_clears(value, stride, steps, NULL);
    if (!isnan(near))
        return near;
    return rounded(self->from + (self->step != 0 ? self->step * (double)index
                                                 : share * (self->to - self->from)),
                   15);
}

const fb_node *fb_values_of_sweep(fb_arena *arena, const fb_node *node, bool is_whole)
{
    range self = {0};
    if (node->kind == FB_LIST)
        return fb_check_not_empty(node, "value") ? node : NULL;
    if (!read_range(node, &self))
        return NULL;
    fb_node *list = fb_arena_allocate(arena, 1 + self.count, sizeof *list);
    const fb_node **items = fb_arena_allocate(arena, self.count, sizeof(const fb_node *));
    if (list == NULL || items == NULL)
        return NULL;
    *list = (fb_node){node->where, "", items, .kind = FB_LIST};
    double before = NAN;
    for (uint64_t i = 0; i < self.count; i++) {
        double value = is_whole && self.step == 0 ? round(value_at(&self, i)) : value_at(&self, i);
        if (value == before)
            continue;
        before = value;
        fb_node *item = &list[1 + list->count];
        *item = (fb_node){node->where, fb_arena_format(arena, "%s", fb_exact_digits(value).text),
                          .kind = FB_SCALAR, .is_plain = true};
        items[list->count++] = item;
        if (item->text == NULL)
            return NULL;
    }
    return list;
}
