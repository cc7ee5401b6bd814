/* Looks for class sizes that a rule cannot decide. */
#include "model/instance.h"
#include "rules/regions.h"
#include "rules/rule.h"
#include "support/wide.h"

#include <inttypes.h>
#include <math.h>

enum { UNIT = FB_CLASS_COUNT, FEW_AGENTS = 24, SCANNED = 256, NEARBY = 3, SIDE = 2 * NEARBY + 1 };

typedef struct {
    const fb_rule *rule;
    const fb_compiled_rule *bound;
    bool has_weights;
} checked_rule;

static bool find_near(const fb_size_region *region, const double *centre, size_t *size)
{
    for (int step = 0; step < SIDE * SIDE * SIDE; step++) {
        for (int c = 0, rest = step; c < FB_CLASS_COUNT; c++, rest /= SIDE)
            size[c] = (size_t)fmin(fmax(round(centre[c]) + rest % SIDE - NEARBY, 0), 1e15);
        if (fb_region_has_sizes(region, size))
            return true;
    }
    return false;
}

/* Near each corner, and near where whole steps along the region's endless edges lead from there. */
static bool find_from_corner(const fb_size_region *region, const fb_cone *cone,
                             const fb_ray *corner, size_t *size)
{
    double centre[FB_CLASS_COUNT];
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        centre[c] = mpq_get_d(&corner->values[c]) / mpq_get_d(&corner->values[UNIT]);
    bool is_found = find_near(region, centre, size);
    for (size_t i = 0; !is_found && i < cone->ray_count; i++) {
        mpq_ptr edge = cone->rays[i].values;
        if (mpq_sgn(&edge[UNIT]) != 0)
            continue;
        fb_clear_denominators(edge, FB_CLASS_COUNT);
        double from_origin[FB_CLASS_COUNT];
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            centre[c] += from_origin[c] = mpq_get_d(&edge[c]);
        is_found = find_near(region, from_origin, size) || find_near(region, centre, size);
    }
    return is_found;
}

static bool find_small(const fb_size_region *region, size_t *size)
{
    for (size_t agents = 1; agents <= FEW_AGENTS; agents++) {
        size[FB_CLASS_F1] = size[FB_CLASS_F2] = 0;
        size[FB_CLASS_BOTH] = agents;
        do
            if (fb_region_has_sizes(region, size))
                return true;
        while (fb_next_sizes(size));
    }
    return false;
}

/* The least size of one class that its lower limits allow, given the other two. */
static size_t least_size(const fb_size_region *region, size_t sought, const size_t *size)
{
    fb_wide least = 0;
    for (size_t i = 0; i < region->limit_count; i++) {
        const fb_size_limit *limit = &region->limits[i];
        fb_wide lacking = -(fb_wide)limit->constant;
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            lacking -= c == sought ? 0 : (fb_wide)limit->weight[c] * (fb_wide)size[c];
        if (limit->weight[sought] > 0 && lacking > least * limit->weight[sought])
            least = (lacking - 1) / limit->weight[sought] + 1;
        if (least > FB_MAX_AGENTS)
            return FB_MAX_AGENTS;
    }
    return (size_t)least;
}

/* For thin regions, whose whole points can lie far from every corner. */
static bool find_by_scanning(const fb_size_region *region, size_t *size)
{
    for (size_t step = 0; step < (size_t)SCANNED * SCANNED * FB_CLASS_COUNT; step++) {
        size_t sought = step % FB_CLASS_COUNT;
        size[(sought + 1) % FB_CLASS_COUNT] = step / FB_CLASS_COUNT % SCANNED;
        size[(sought + 2) % FB_CLASS_COUNT] = step / FB_CLASS_COUNT / SCANNED;
        size[sought] = least_size(region, sought, size);
        if (fb_region_has_sizes(region, size))
            return true;
    }
    return false;
}

/* Sizes are whole, so 2 * size >= 3 is size >= 2. */
static void round_inwards(fb_size_limit *limit)
{
    int64_t divisor = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        for (int64_t rest = imaxabs(limit->weight[c]); rest != 0;) {
            int64_t next = divisor % rest;
            divisor = rest;
            rest = next;
        }
    if (divisor == 0)
        return;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        limit->weight[c] /= divisor;
    limit->constant = limit->constant / divisor - (limit->constant % divisor < 0);
}

typedef enum { NO_SIZES, SIZES_FOUND, UNDECIDED } verdict;

static bool find_example(fb_size_region region, size_t *size, verdict *found)
{
    for (size_t i = 0; i < region.limit_count; i++)
        round_inwards(&region.limits[i]);
    fb_pool pool = {0};
    fb_cone cone = {0};
    bool ok = fb_cone_of_region(&region, &pool, &cone);
    *found = find_small(&region, size) ? SIZES_FOUND : NO_SIZES;
    for (size_t i = 0; ok && *found != SIZES_FOUND && i < cone.ray_count; i++)
        if (mpq_sgn(&cone.rays[i].values[UNIT]) > 0)
            *found =
                find_from_corner(&region, &cone, &cone.rays[i], size) ? SIZES_FOUND : UNDECIDED;
    fb_pool_free(&pool);
    if (*found == UNDECIDED && find_by_scanning(&region, size))
        *found = SIZES_FOUND;
    return ok;
}

/* With weights, any point inside will do, such as the sum of the edges. */
static bool find_weights(const fb_size_region *region, double *size)
{
    fb_pool pool = {0};
    fb_cone cone = {0};
    bool ok = fb_cone_of_region(region, &pool, &cone);
    double total[UNIT + 1] = {0};
    for (size_t i = 0; ok && i < cone.ray_count * (UNIT + 1); i++)
        total[i % (UNIT + 1)] += mpq_get_d(&cone.rays[i / (UNIT + 1)].values[i % (UNIT + 1)]);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        size[c] = total[c] / total[UNIT];
    fb_pool_free(&pool);
    return ok;
}

static bool check_region(void *context, const fb_size_region *region)
{
    const checked_rule *self = context;
    size_t number = region->case_number;
    if (number > 0 && !(region->empty_sets & region->first_sets))
        return true;
    size_t size[FB_CLASS_COUNT];
    double weight[FB_CLASS_COUNT];
    verdict found = SIZES_FOUND;
    if (self->has_weights ? !find_weights(region, weight) : !find_example(*region, size, &found))
        return false;
    if (found == NO_SIZES)
        return true;
    const fb_node *cases = self->rule->cases;
    fb_location where = fb_item(cases, (number > 0 ? number : fb_item_count(cases)) - 1)->where;
    const char *fault = number > 0 ? "the first facility's set is empty" : "no case holds";
    if (found == UNDECIDED)
        fb_fail_at(where, "there may be sizes for which %s", fault);
    else if (self->has_weights)
        fb_fail_at(where, "%s when only_f1, only_f2 and both have the weights %.6g, %.6g and %.6g",
                   fault, weight[FB_CLASS_F1], weight[FB_CLASS_F2], weight[FB_CLASS_BOTH]);
    else
        fb_fail_at(where, "%s when only_f1, only_f2 and both have %zu, %zu and %zu agents", fault,
                   size[FB_CLASS_F1], size[FB_CLASS_F2], size[FB_CLASS_BOTH]);
    size_t facilities = self->bound->facilities;
    if (self->rule->definition.facilities == 0)
        fb_error_append(" (with %zu facilit%s)", facilities, facilities == 1 ? "y" : "ies");
    fb_error_append(
        "; %s",
        self->has_weights
            ? "with weights a size can lie between 0 and 1, so write size(both) > 0, and not >= 1"
        : number > 0 ? "widen the set, or test its size in an 'if'"
                     : "end with a case that has no 'if'");
    return false;
}

static bool add_first_set(void *context, const fb_expression *part)
{
    *(unsigned *)context |= fb_is_word(part, FB_WORD_QUANTILE) ? 1U << part->word.set : 0;
    return true;
}

/* Each fault is looked for only where it can be, since all regions can be very many. */
bool fb_check_coverage(const fb_rule *source, const fb_compiled_rule *rule, bool has_weights)
{
    fb_set classes = fb_classes_of((fb_model_spec){.facilities = rule->facilities});
    fb_region_walk walk = {rule,
                           check_region,
                           &(checked_rule){source, rule, has_weights},
                           FB_MOST_REGION_STEPS,
                           has_weights,
                           .wants_only_gaps = true};
    const fb_expression *last = rule->cases[FB_F1][rule->case_count - 1].condition;
    bool ok = (last->kind == FB_CONSTANT && !fb_is_zero(last)) || fb_visit_regions(&walk, classes);
    walk.wants_only_gaps = false;
    unsigned first_sets = 0;
    for (size_t i = 0; i < 2 * rule->case_count; i++) {
        const fb_rule_case *one = &rule->cases[i % 2][i / 2];
        for (size_t k = 0; k < one->choice_count; k++)
            ok = ok && fb_visit_parts(one->choices[k].steps[0].point, add_first_set, &first_sets);
    }
    for (fb_set set = 1; set < FB_EVERYONE; set++)
        ok = ok && (!(first_sets >> set & 1) || fb_visit_regions(&walk, classes & ~set));
    return ok;
}
