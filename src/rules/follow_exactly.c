#include "rules/follow_exactly.h"
#include "rules/exact_words.h"
#include "support/exact_number.h"

enum { MOST_LAYOUTS = 100000 };

typedef struct {
    fb_exact_state state;
    fb_pool *pool;
    fb_exact_outcome *outcome;
    mpq_ptr first_point, point, distance, best, ends; /* scratch; the last has two */
} follower;

static bool evaluate(follower *self, const fb_expression *expression, mpq_ptr value)
{
    fb_exact_evaluator *evaluator = &self->state.evaluator;
    return fb_evaluate_exactly(evaluator, expression, value) ||
           fb_fail_with_fault(evaluator->fault);
}

static bool evaluate_not_negative(follower *self, const fb_expression *expression, mpq_ptr value)
{
    return evaluate(self, expression, value) &&
           (mpq_sgn(value) >= 0 || fb_fail_with_fault((fb_fault){FB_NEGATIVE, expression}));
}

/* The first of the nearest places, or of the farthest, but for those in `taken`. */
static size_t best_place(follower *self, mpq_srcptr places, size_t count, bool is_far,
                         const size_t *taken, size_t taken_count)
{
    size_t best = FB_NO_SITE;
    for (size_t place = 0; place < count; place++) {
        bool is_free = true;
        for (size_t i = 0; i < taken_count; i++)
            is_free &= taken[i] != place;
        mpq_sub(self->distance, &places[place], self->point);
        mpq_abs(self->distance, self->distance);
        int order = mpq_cmp(self->distance, self->best);
        if (is_free && (best == FB_NO_SITE || (is_far ? order > 0 : order < 0))) {
            best = place;
            mpq_set(self->best, self->distance);
        }
    }
    return best;
}

static mpq_srcptr place_without_sites(follower *self, bool is_far)
{
    if (!self->state.profile->model.has_domain ||
        (!is_far && mpq_cmp(self->point, &self->ends[0]) >= 0 &&
         mpq_cmp(self->point, &self->ends[1]) <= 0))
        return self->point;
    return &self->ends[best_place(self, self->ends, 2, is_far, NULL, 0)];
}

static bool lay_out(follower *self, const fb_rule_step *steps, mpq_srcptr chance)
{
    fb_exact_state *state = &self->state;
    const fb_profile *profile = state->profile;
    const fb_placement_def *placement = fb_placement_of(profile->model);
    size_t taken[FB_MAX_FACILITIES] = {0};
    mpq_set(&self->outcome->chances[self->outcome->count], chance);
    state->layout = fb_exact_layout(self->outcome, self->outcome->count++);
    for (size_t turn = 0; turn < profile->model.facilities; turn++) {
        const fb_rule_step *step = &steps[turn];
        if (!fb_evaluate_exactly(&state->evaluator, step->point, self->point)) {
            if (turn == 0 || state->evaluator.fault.kind != FB_EMPTY_SET)
                return fb_fail_with_fault(state->evaluator.fault);
            mpq_set(self->point, self->first_point);
        }
        if (turn == 0)
            mpq_set(self->first_point, self->point);
        if (placement->has_sites)
            taken[turn] = state->site_of[step->facility] =
                best_place(self, state->sites, profile->site_count, step->is_far, taken,
                           placement->is_exclusive ? turn : 0);
        mpq_set(&state->layout[step->facility], placement->has_sites
                                                    ? &state->sites[taken[turn]]
                                                    : place_without_sites(self, step->is_far));
    }
    return true;
}

static bool draw_from(follower *self, const fb_rule_choice *choice, size_t index, mpq_srcptr chance)
{
    if (index == choice->draw_count)
        return lay_out(self, choice->steps, chance);
    fb_exact_state *state = &self->state;
    const fb_rule_draw *draw = &choice->draws[index];
    fb_set set = draw->agent->word.set;
    size_t count = state->profile->group_count;
    mpq_ptr shares = fb_fractions(self->pool, count + 2);
    if (shares == NULL)
        return false;
    mpq_ptr total = &shares[count];
    mpq_ptr members = total + 1;
    for (size_t i = 0; i < count; i++) {
        state->drawn[index] = i;
        if (fb_is_in_set(state, i, set) && !evaluate_not_negative(self, draw->weight, &shares[i]))
            return false;
        mpq_mul(&shares[i], &shares[i], &state->weights[i]);
        mpq_add(total, total, &shares[i]);
    }
    fb_set_exact_size(members, state, set, NULL);
    if (mpq_sgn(members) == 0)
        return fb_fail_with_fault((fb_fault){FB_EMPTY_SET, draw->agent});
    for (size_t i = 0; i < count; i++) {
        bool is_even = mpq_sgn(total) == 0;
        mpq_div(&shares[i], is_even ? &state->weights[i] : &shares[i], is_even ? members : total);
        mpq_mul(&shares[i], &shares[i], chance);
        state->drawn[index] = i;
        if (fb_is_in_set(state, i, set) && mpq_sgn(&shares[i]) > 0 &&
            !draw_from(self, choice, index + 1, &shares[i]))
            return false;
    }
    return true;
}

static bool follow_case(follower *self, const fb_rule_case *chosen)
{
    double layouts = 0;
    for (size_t i = 0; i < chosen->choice_count; i++)
        layouts +=
            pow((double)self->state.profile->group_count, (double)chosen->choices[i].draw_count);
    if (layouts > MOST_LAYOUTS)
        return fb_fail_at(chosen->where,
                          "this lottery is too large to work out in fractions; draw fewer agents");
    *self->outcome =
        (fb_exact_outcome){0, fb_fractions(self->pool, (size_t)layouts),
                           fb_fractions(self->pool, (size_t)layouts * FB_MAX_FACILITIES)};
    mpq_ptr chance = fb_fractions(self->pool, 2);
    if (chance == NULL || self->outcome->chances == NULL || self->outcome->positions == NULL)
        return false;
    mpq_ptr total = chance + 1;
    for (size_t i = 0; i < chosen->choice_count; i++) {
        if (!evaluate_not_negative(self, chosen->choices[i].chance, chance) ||
            (mpq_sgn(chance) > 0 && !draw_from(self, &chosen->choices[i], 0, chance)))
            return false;
        mpq_add(total, total, chance);
    }
    return mpq_cmp_ui(total, 1, 1) == 0 || fb_fail_at(chosen->where, "the chances do not sum to 1");
}

static void read_profile(follower *self)
{
    fb_exact_state *state = &self->state;
    const fb_profile *profile = state->profile;
    for (size_t i = 0; i < profile->site_count; i++)
        fb_set_decimal(&state->sites[i], profile->sites[i]);
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        fb_set_decimal(&state->positions[i], fb_seen_as(group, state->view).position);
        fb_set_decimal(self->point, fb_weight_of_each(&profile->model, group));
        mpq_set_ui(&state->weights[i], group->count, 1);
        mpq_mul(&state->weights[i], &state->weights[i], self->point);
    }
    fb_set_decimal(&self->ends[0], profile->model.domain.low);
    fb_set_decimal(&self->ends[1], profile->model.domain.high);
}

bool fb_follow_rule_exactly(const fb_compiled_rule *rule, const fb_profile *profile, fb_view view,
                            fb_pool *pool, fb_exact_outcome *outcome)
{
    mpq_ptr room = fb_fractions(pool, 6 + profile->site_count + 2 * profile->group_count);
    if (room == NULL)
        return false;
    mpq_ptr positions = room + 6 + profile->site_count;
    follower self = {{{fb_exact_word_value},
                      profile,
                      view,
                      room + 6,
                      positions,
                      positions + profile->group_count},
                     pool,
                     outcome,
                     room,
                     room + 1,
                     room + 2,
                     room + 3,
                     room + 4};
    read_profile(&self);
    fb_set_exact_size(self.point, &self.state, FB_ONLY_F1, NULL);
    fb_set_exact_size(self.best, &self.state, FB_ONLY_F2, NULL);
    const fb_rule_case *cases = rule->cases[mpq_cmp(self.point, self.best) >= 0 ? FB_F1 : FB_F2];
    for (size_t i = 0; i < rule->case_count; i++) {
        if (!evaluate(&self, cases[i].condition, self.point))
            return false;
        if (mpq_sgn(self.point) != 0)
            return follow_case(&self, &cases[i]);
    }
    return fb_fail_at(rule->where, "no case holds");
}
