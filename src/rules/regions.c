#include "rules/regions.h"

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

/* The classes that can have agents under the limits; none if those cannot be met. */
static fb_set classes_in(const fb_cone *cone)
{
    fb_set used = 0;
    for (size_t i = 0; i < cone->ray_count; i++)
        for (size_t c = 0; c <= UNIT; c++)
            used |= (fb_set)(mpq_sgn(&cone->rays[i].values[c]) > 0) << c;
    return used >> UNIT & 1 ? used & FB_EVERYONE : 0;
}

/* Adds sign * test >= least. Sizes are whole, so a strict test is one with 1 for `least`. What the
 * cone gains is in the pool. */
static bool add_limit(walker *self, fb_pool *pool, const fb_rule_test *test, int sign, int least)
{
    if (self->walk->steps_left-- == 0)
        return fb_fail_at(self->walk->where,
                          "the conditions cut the class sizes into too many regions to check; use "
                          "fewer comparisons, or end with a case that has no 'if'");
    fb_size_limit *limit = &self->region.limits[self->region.limit_count++];
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        limit->weight[c] = sign * test->weight[c];
    limit->constant = sign * test->constant - least;
    self->cone.pool = pool;
    if (!cut(&self->cone, limit))
        return false;
    self->region.classes = classes_in(&self->cone);
    return true;
}

static fb_rule_test size_of(fb_set set)
{
    return (fb_rule_test){{set & 1, set >> 1 & 1, set >> 2 & 1}, 0, FB_AT_LEAST_ZERO};
}

unsigned fb_sets_in_turn(const fb_rule_case *chosen, size_t turn)
{
    unsigned sets = 0;
    for (size_t i = 0; i < chosen->draw_count; i++)
        for (size_t k = 0;
             chosen->draws[i].chance.top > 0 && k < chosen->draws[i].steps[turn].term_count; k++)
            sets |= 1U << chosen->draws[i].steps[turn].terms[k].set;
    return sets;
}

static bool settle_sets(walker self, unsigned sets)
{
    if (self.region.classes == 0)
        return true;
    if (sets == 0)
        return self.walk->visit(self.walk->context, &self.region);
    fb_set set = (fb_set)__builtin_ctz(sets);
    fb_rule_test size = size_of(set);
    walker without = self;
    without.region.empty_sets |= 1U << set;
    sets &= sets - 1;
    fb_pool pool = {0};
    bool ok = add_limit(&self, &pool, &size, 1, 1) && settle_sets(self, sets) &&
              add_limit(&without, &pool, &size, -1, 0) && settle_sets(without, sets);
    fb_pool_free(&pool);
    return ok;
}

static bool try_case(walker self, size_t index, size_t test_index);

typedef enum { BELOW, UP_TO, AT, FROM, ABOVE } side; /* of 0 */

static bool follow_side(walker self, size_t index, size_t test_index, side taken, bool holds)
{
    const fb_rule_test *test = &self.walk->rule->cases[self.region.major][index].tests[test_index];
    fb_pool pool = {0};
    bool ok = (taken < AT || add_limit(&self, &pool, test, 1, taken == ABOVE)) &&
              (taken > AT || add_limit(&self, &pool, test, -1, taken == BELOW)) &&
              (holds ? try_case(self, index, test_index + 1) : try_case(self, index + 1, 0));
    fb_pool_free(&pool);
    return ok;
}

/* Case `index` has passed its tests before `test_index`. */
static bool try_case(walker self, size_t index, size_t test_index)
{
    bool has_case = index < self.walk->rule->case_count;
    self.region.case_number = has_case ? index + 1 : 0;
    if (self.region.classes == 0 || !has_case)
        return settle_sets(self, 0);
    const fb_rule_case *chosen = &self.walk->rule->cases[self.region.major][index];
    if (test_index == chosen->test_count) {
        if (self.walk->wants_only_gaps)
            return true;
        unsigned sets = 0;
        for (size_t turn = 0; turn < self.walk->rule->facilities; turn++)
            sets |= fb_sets_in_turn(chosen, turn);
        return settle_sets(self, sets);
    }
    fb_rule_relation relation = chosen->tests[test_index].relation;
    bool is_strict = relation == FB_ABOVE_ZERO_STRICTLY;
    if (relation == FB_AT_LEAST_ZERO || is_strict)
        return follow_side(self, index, test_index, is_strict ? ABOVE : FROM, true) &&
               follow_side(self, index, test_index, is_strict ? UP_TO : BELOW, false);
    if (relation == FB_NOT_ZERO && self.walk->wants_only_gaps) /* these may overlap */
        return follow_side(self, index, test_index, AT, false) &&
               try_case(self, index, test_index + 1);
    return follow_side(self, index, test_index, ABOVE, relation == FB_NOT_ZERO) &&
           follow_side(self, index, test_index, AT, relation == FB_IS_ZERO) &&
           follow_side(self, index, test_index, BELOW, relation == FB_NOT_ZERO);
}

bool fb_visit_regions(fb_region_walk *walk, fb_set classes)
{
    const fb_compiled_rule *rule = walk->rule;
    static const fb_rule_test lead_of_f1 = {{1, -1, 0}, 0, FB_AT_LEAST_ZERO};
    bool classes_mirror = (classes & FB_ONLY_F1) << 1 == (classes & FB_ONLY_F2);
    bool needs_both_sides = rule->uses_major && !(rule->is_symmetric && classes_mirror);
    fb_rule_test everyone = size_of(FB_EVERYONE);
    fb_pool pool = {0};
    bool ok = true;
    for (fb_facility major = FB_F1; ok && major <= (needs_both_sides ? FB_F2 : FB_F1); major++) {
        walker self = {walk, {.major = major, .classes = classes}};
        bool is_f1 = major == FB_F1;
        ok = fb_cone_of_region(&self.region, &pool, &self.cone) &&
             add_limit(&self, &pool, &everyone, 1, 1) &&
             (!rule->uses_major || add_limit(&self, &pool, &lead_of_f1, is_f1 ? 1 : -1, !is_f1)) &&
             try_case(self, 0, 0);
    }
    fb_pool_free(&pool);
    return ok;
}
