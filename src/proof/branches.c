#include "proof/branches.h"

#include "support/wide.h"

typedef struct {
    fb_arena *arena;
    const fb_compiled_rule *rule;
    size_t agents;
    fb_branches *branches;
} lister;

static int compare(fb_rational a, fb_rational b)
{
    fb_wide difference = (fb_wide)a.top * b.bottom - (fb_wide)b.top * a.bottom;
    return (difference > 0) - (difference < 0);
}

bool fb_always_precedes(fb_quantile_of a, fb_quantile_of b)
{
    return (a.set == b.set && compare(a.q, b.q) <= 0) || (a.q.top == 0 && (b.set & ~a.set) == 0) ||
           (b.q.top == b.q.bottom && (a.set & ~b.set) == 0);
}

static bool find_quantile(fb_branch *branch, const fb_rule_term *term, size_t *index)
{
    fb_quantile_of wanted = {term->set & branch->region.classes, term->q};
    for (*index = 0; *index < branch->quantile_count; ++*index)
        if (branch->quantiles[*index].set == wanted.set &&
            compare(branch->quantiles[*index].q, wanted.q) == 0)
            return true;
    if (*index == FB_MOST_QUANTILES)
        return fb_fail_input("case %zu has more than %d different quantiles, which is too many to "
                             "be proved; try 'facbench worst'",
                             branch->region.case_number, FB_MOST_QUANTILES);
    branch->quantiles[branch->quantile_count++] = wanted;
    return true;
}

static bool add_draw(const lister *self, fb_branch *branch, const fb_rule_draw *draw)
{
    if (branch->draw_count == FB_MOST_DRAWS)
        return fb_fail_input("a lottery of more than %d draws is too large to be proved; try "
                             "'facbench worst'",
                             FB_MOST_DRAWS);
    fb_branch_draw *added = &branch->draws[branch->draw_count++];
    added->chance = draw->chance;
    for (size_t turn = 0; turn < self->rule->facilities; turn++) {
        const fb_rule_step *step = &draw->steps[turn];
        added->facility[turn] = step->facility;
        bool has_empty_set = false;
        for (size_t i = 0; i < step->term_count; i++)
            has_empty_set |= branch->region.empty_sets >> step->terms[i].set & 1;
        step = added->steps[turn] = has_empty_set ? &draw->steps[0] : step;
        for (size_t i = 0; i < step->term_count; i++)
            if (!find_quantile(branch, &step->terms[i], &added->quantile[turn][i]))
                return false;
    }
    return true;
}

static bool can_be_reached(const fb_size_region *region, size_t agents)
{
    size_t size[FB_CLASS_COUNT] = {0, 0, agents};
    bool can = agents == 0;
    do
        can = can || fb_region_has_sizes(region, size);
    while (!can && fb_next_sizes(size));
    return can;
}

static bool add_branch(void *context, const fb_size_region *region)
{
    const lister *self = context;
    if (region->case_number == 0 || !can_be_reached(region, self->agents))
        return true;
    const fb_rule_case *chosen = &self->rule->cases[region->major][region->case_number - 1];
    /* Reading the rule has shown that no whole sizes have no case, or an empty first set. */
    if ((region->empty_sets & fb_sets_in_turn(chosen, 0)) != 0)
        return true;
    fb_branch *branch =
        fb_arena_push(self->arena, &self->branches->items, &self->branches->count, sizeof *branch);
    if (branch == NULL)
        return false;
    branch->region = *region;
    for (size_t i = 0; i < chosen->draw_count; i++)
        if (chosen->draws[i].chance.top > 0 && !add_draw(self, branch, &chosen->draws[i]))
            return false;
    return true;
}

bool fb_list_branches(fb_arena *arena, const fb_compiled_rule *rule, fb_set classes, size_t agents,
                      fb_branches *branches)
{
    *branches = (fb_branches){0};
    fb_region_walk walk = {rule, add_branch, &(lister){arena, rule, agents, branches},
                           FB_MOST_REGION_STEPS};
    return fb_visit_regions(&walk, classes);
}
