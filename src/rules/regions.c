#include "rules/regions.h"

#include "rules/reach.h"
#include "support/wide.h"

enum { UNIT = FB_CLASS_COUNT }; /* the column of the constants */

/* Goes through the rule depth first, adding one limit after another. Functions that add one take it
 * by value, so that the limit is gone when they return. */
typedef struct {
    fb_region_walk *walk;
    fb_size_region region;
    fb_cone cone;
} walker;

bool fb_region_has_sizes(const fb_size_region *region, const size_t size[FB_CLASS_COUNT])
{
    bool ok = true;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        ok = ok && (size[c] == 0 || region->classes >> c & 1);
    for (size_t i = 0; ok && i < region->limit_count; i++) {
        fb_wide total = region->limits[i].constant;
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            total += (fb_wide)region->limits[i].weight[c] * (fb_wide)size[c];
        ok = total >= 0;
    }
    return ok;
}

bool fb_next_sizes(size_t size[FB_CLASS_COUNT])
{
    if (size[FB_CLASS_BOTH] > 0) {
        size[FB_CLASS_BOTH]--;
        size[FB_CLASS_F2]++;
        return true;
    }
    if (size[FB_CLASS_F2] == 0)
        return false;
    size[FB_CLASS_F1]++;
    size[FB_CLASS_BOTH] = size[FB_CLASS_F2] - 1;
    size[FB_CLASS_F2] = 0;
    return true;
}

static bool cut(fb_cone *cone, const fb_size_limit *limit)
{
    mpq_ptr row = fb_fractions(cone->pool, UNIT + 1);
    if (row == NULL)
        return false;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        fb_set_fraction(&row[c], limit->weight[c], 1);
    fb_set_fraction(&row[UNIT], limit->constant, 1);
    return fb_cone_cut(cone, row, false);
}

bool fb_cone_of_region(const fb_size_region *region, fb_pool *pool, fb_cone *cone)
{
    bool ok = fb_cone_start(cone, pool, UNIT + 1, region->classes | 1U << UNIT);
    for (size_t i = 0; ok && i < region->limit_count; i++)
        ok = cut(cone, &region->limits[i]);
    return ok;
}

/* Whether a strict limit holds somewhere. The sum of all edges then meets all such limits at once.
 */
static bool can_exceed(const fb_cone *cone, const fb_size_limit *limit)
{
    mpq_t height;
    mpq_t factor;
    mpq_inits(height, factor, NULL);
    for (size_t i = 0; i < cone->ray_count * (UNIT + 1); i++) {
        size_t column = i % (UNIT + 1);
        fb_set_fraction(factor, column == UNIT ? limit->constant : limit->weight[column], 1);
        fb_add_product(height, factor, &cone->rays[i / (UNIT + 1)].values[column]);
    }
    bool can = mpq_sgn(height) > 0;
    mpq_clears(height, factor, NULL);
    return can;
}

/* The classes that can have agents under the limits; none if those cannot be met. */
static fb_set classes_in(const fb_cone *cone, const fb_size_region *region)
{
    fb_set used = 0;
    for (size_t i = 0; i < cone->ray_count; i++)
        for (size_t c = 0; c <= UNIT; c++)
            used |= (fb_set)(mpq_sgn(&cone->rays[i].values[c]) > 0) << c;
    for (size_t i = 0; i < region->limit_count; i++)
        if (region->limits[i].is_strict && !can_exceed(cone, &region->limits[i]))
            return 0;
    return used >> UNIT & 1 ? used & FB_EVERYONE : 0;
}

/* Adds sign * test >= least. A strict test has 1 for `least`, as whole sizes would. What the
 * cone gains is in the pool. */
static bool add_limit(walker *self, fb_pool *pool, const fb_size_test *test, int sign, int least)
{
    if (self->walk->steps_left-- == 0)
        return fb_fail_at(self->walk->rule->where,
                          "the conditions cut the class sizes into too many regions to check; use "
                          "fewer comparisons, or end with a case that has no 'if'");
    fb_size_limit *limit = &self->region.limits[self->region.limit_count++];
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        limit->weight[c] = sign * test->weight[c];
    limit->is_strict = self->walk->has_weights && least > 0;
    limit->constant = sign * test->constant - (limit->is_strict ? 0 : least);
    self->cone.pool = pool;
    if (!cut(&self->cone, limit))
        return false;
    self->region.classes = classes_in(&self->cone, &self->region);
    return true;
}

static fb_size_test size_of(fb_set set)
{
    return (fb_size_test){{set & 1, set >> 1 & 1, set >> 2 & 1}, 0, FB_AT_LEAST_ZERO};
}

static bool settle_sets(walker self, unsigned sets)
{
    if (self.region.classes == 0)
        return true;
    if (sets == 0)
        return self.walk->visit(self.walk->context, &self.region);
    fb_set set = (fb_set)__builtin_ctz(sets);
    fb_size_test size = size_of(set);
    self.region.settled_sets |= 1U << set;
    walker without = self;
    without.region.empty_sets |= 1U << set;
    sets &= sets - 1;
    fb_pool pool = {0};
    bool ok = add_limit(&self, &pool, &size, 1, 1) && settle_sets(self, sets) &&
              add_limit(&without, &pool, &size, -1, 0) && settle_sets(without, sets);
    fb_pool_free(&pool);
    return ok;
}

static bool split(walker self);

typedef enum { BELOW, UP_TO, AT, FROM, ABOVE, ANYWHERE } side; /* of 0 */

static bool follow_side(walker self, const fb_expression *open, side taken, bool holds)
{
    const fb_size_test *test = open->word.detail;
    self.region.decided |= 1U << open->word.index;
    self.region.passed |= (uint32_t)holds << open->word.index;
    fb_pool pool = {0};
    bool ok =
        (taken < AT || taken == ANYWHERE || add_limit(&self, &pool, test, 1, taken == ABOVE)) &&
        (taken > AT || add_limit(&self, &pool, test, -1, taken == BELOW)) && split(self);
    fb_pool_free(&pool);
    return ok;
}

static bool split(walker self)
{
    if (self.region.classes == 0)
        return true;
    bool wants_gaps = self.walk->wants_only_gaps;
    fb_reach reach = fb_reach_of(self.walk->rule, self.region.major, self.region.decided,
                                 self.region.passed, !wants_gaps);
    const fb_expression *open = reach.open;
    if (open == NULL) {
        self.region.case_number = reach.case_number;
        self.region.first_sets = reach.first_sets;
        return (wants_gaps && reach.case_number > 0) ||
               settle_sets(self, wants_gaps ? 0 : reach.sets);
    }
    fb_relation relation = ((const fb_size_test *)open->word.detail)->relation;
    bool is_strict = relation == FB_ABOVE_ZERO_STRICTLY;
    if (relation == FB_AT_LEAST_ZERO || is_strict)
        return follow_side(self, open, is_strict ? ABOVE : FROM, true) &&
               follow_side(self, open, is_strict ? UP_TO : BELOW, false);
    if (relation == FB_NOT_ZERO && wants_gaps && reach.is_conjunct) /* these may overlap */
        return follow_side(self, open, AT, false) && follow_side(self, open, ANYWHERE, true);
    return follow_side(self, open, ABOVE, relation == FB_NOT_ZERO) &&
           follow_side(self, open, AT, relation == FB_IS_ZERO) &&
           follow_side(self, open, BELOW, relation == FB_NOT_ZERO);
}

bool fb_needs_one_major(const fb_compiled_rule *rule, fb_set classes)
{
    return rule->uses_major && rule->is_symmetric &&
           (classes & FB_ONLY_F1) << 1 == (classes & FB_ONLY_F2);
}

bool fb_visit_regions(fb_region_walk *walk, fb_set classes)
{
    const fb_compiled_rule *rule = walk->rule;
    static const fb_size_test lead_of_f1 = {{1, -1, 0}, 0, FB_AT_LEAST_ZERO};
    bool needs_both_sides = rule->uses_major && !fb_needs_one_major(rule, classes);
    fb_size_test everyone = size_of(FB_EVERYONE);
    fb_pool pool = {0};
    bool ok = true;
    for (fb_facility major = FB_F1; ok && major <= (needs_both_sides ? FB_F2 : FB_F1); major++) {
        walker self = {walk, {.major = major, .classes = classes}};
        bool is_f1 = major == FB_F1;
        ok = fb_cone_of_region(&self.region, &pool, &self.cone) &&
             add_limit(&self, &pool, &everyone, 1, 1) &&
             (!rule->uses_major || add_limit(&self, &pool, &lead_of_f1, is_f1 ? 1 : -1, !is_f1)) &&
             split(self);
    }
    fb_pool_free(&pool);
    return ok;
}
