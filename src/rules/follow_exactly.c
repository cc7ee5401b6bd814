#include "rules/follow_exactly.h"

#include "model/ranks.h"
#include "rules/rule.h"
#include "support/exact_number.h"

typedef struct {
    const fb_profile *profile;
    fb_view view;
    fb_instance sizes; /* only its class sizes are set */
    mpq_ptr sites;
    mpq_ptr first_point, point, term, least; /* scratch */
} follower;

/* The set is not empty. Doubles and their decimals have the same order. */
static double quantile_of(const follower *self, const fb_rule_term *term)
{
    const fb_group *groups = self->profile->groups;
    size_t rank = fb_rank_of(term->q, fb_members_of(&self->sizes, term->set));
    double least = FB_FAR_SITE;
    for (size_t i = 0; i < self->profile->group_count; i++) {
        double position = fb_seen_as(&groups[i], self->view).position;
        size_t up_to_here = 0;
        for (size_t k = 0; k < self->profile->group_count; k++) {
            fb_agent other = fb_seen_as(&groups[k], self->view);
            if (term->set >> other.approves & 1 && other.position <= position)
                up_to_here += groups[k].count;
        }
        least = up_to_here >= rank && position < least ? position : least;
    }
    return least;
}

/* False if one of its sets is empty. */
static bool find_point(follower *self, const fb_rule_step *step)
{
    mpq_set_ui(self->point, 0, 1);
    for (const fb_rule_term *term = step->terms; term < step->terms + step->term_count; term++) {
        if (fb_members_of(&self->sizes, term->set) == 0)
            return false;
        fb_set_decimal(self->term, quantile_of(self, term));
        fb_set_fraction(self->least, term->weight.top, term->weight.bottom);
        fb_add_product(self->point, self->least, self->term);
    }
    return true;
}

static size_t nearest_site(follower *self, const size_t *taken, size_t taken_count)
{
    size_t nearest = FB_NO_SITE;
    for (size_t site = 0; site < self->profile->site_count; site++) {
        bool is_free = true;
        for (size_t i = 0; i < taken_count; i++)
            is_free &= taken[i] != site;
        mpq_sub(self->term, &self->sites[site], self->point);
        mpq_abs(self->term, self->term);
        if (is_free && (nearest == FB_NO_SITE || mpq_cmp(self->term, self->least) < 0)) {
            nearest = site;
            mpq_set(self->least, self->term);
        }
    }
    return nearest;
}

static bool lay_out(follower *self, const fb_rule_draw *draw, mpq_ptr layout)
{
    const fb_placement_def *placement = fb_placement_of(self->profile->model);
    size_t taken[FB_MAX_FACILITIES] = {0};
    for (size_t turn = 0; turn < self->profile->model.facilities; turn++) {
        if (!find_point(self, &draw->steps[turn])) {
            if (turn == 0)
                return fb_fail_system("the first facility's set is empty");
            mpq_set(self->point, self->first_point);
        }
        if (turn == 0)
            mpq_set(self->first_point, self->point);
        if (placement->has_sites)
            taken[turn] = nearest_site(self, taken, placement->is_exclusive ? turn : 0);
        mpq_set(&layout[draw->steps[turn].facility],
                placement->has_sites ? &self->sites[taken[turn]] : self->point);
    }
    return true;
}

bool fb_follow_rule_exactly(const fb_compiled_rule *rule, const fb_profile *profile, fb_view view,
                            fb_pool *pool, fb_exact_outcome *outcome)
{
    mpq_ptr room = fb_fractions(pool, 4 + profile->site_count);
    if (room == NULL)
        return false;
    follower self = {profile, view, .sites = room + 4, room, room + 1, room + 2, room + 3};
    for (size_t i = 0; i < profile->site_count; i++)
        fb_set_decimal(&self.sites[i], profile->sites[i]);
    for (size_t i = 0; i < profile->group_count; i++)
        self.sizes.size[fb_seen_as(&profile->groups[i], view).approves] += profile->groups[i].count;
    const fb_rule_case *chosen = fb_case_for(rule, &self.sizes);
    if (chosen == NULL)
        return fb_fail_system("no case holds");
    *outcome = (fb_exact_outcome){0, fb_fractions(pool, chosen->draw_count),
                                  fb_fractions(pool, chosen->draw_count * FB_MAX_FACILITIES)};
    bool ok = outcome->chances != NULL && outcome->positions != NULL;
    for (size_t i = 0; ok && i < chosen->draw_count; i++) {
        const fb_rule_draw *draw = &chosen->draws[i];
        if (draw->chance.top == 0)
            continue;
        fb_set_fraction(&outcome->chances[outcome->count], draw->chance.top, draw->chance.bottom);
        ok = lay_out(&self, draw, fb_exact_layout(outcome, outcome->count++));
    }
    return ok;
}
