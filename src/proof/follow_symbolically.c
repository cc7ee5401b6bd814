#include "proof/follow_symbolically.h"
#include "proof/word_terms.h"

enum { MOST_WAYS = 4000 };

typedef struct {
    fb_symbolic_state state;
    const fb_compiled_rule *rule;
    fb_symbolic_outcome *outcome;
    size_t ways;
} follower;

static void note_failure(follower *self, fb_location where)
{
    fb_term_maker *maker = &self->state.maker;
    self->outcome->failure = self->outcome->fails == NULL ? where : self->outcome->failure;
    self->outcome->fails = fb_or(self->outcome->fails, fb_way_so_far(maker, 0));
}

/* Ends the way at hand, which may have met a fault. */
static bool next_way(follower *self, size_t kept, const fb_expression *part)
{
    fb_term_maker *maker = &self->state.maker;
    const fb_geometry *geometry = self->state.geometry;
    if (maker->fault.kind != FB_NO_FAULT)
        note_failure(self, maker->fault.part->where);
    maker->fault.kind = FB_NO_FAULT;
    if (++self->ways > MOST_WAYS || self->outcome->count > FB_MOST_SYMBOLIC_LAYOUTS)
        fb_term_obstacle(maker, part, "can go too many ways");
    if (geometry->fixed_count == 0 && geometry->site_count > FB_MOST_SYMBOLIC_SITES)
        fb_term_obstacle(maker, part,
                         "can use too many sites, unless --sites M fixes their number");
    return fb_next_way(maker, kept);
}

/* Then the other quantiles of a mean need no mark. */
static bool has_empty_term(const follower *self, const fb_expression *point)
{
    const fb_size_region *region = self->state.agents->region;
    bool has = false;
    for (size_t i = 0; region != NULL && self->rule->is_by_quantiles && i < point->count; i++)
        has |= region->empty_sets >> fb_part(point, i)->word.set & 1;
    return has;
}

static bool lay_out(follower *self, const fb_rule_step *steps)
{
    fb_term_maker *maker = &self->state.maker;
    fb_term *first = NULL;
    for (size_t turn = 0; turn < self->rule->facilities; turn++) {

        fb_term *point = turn > 0 && has_empty_term(self, steps[turn].point)
                             ? first
                             : fb_term_of(maker, steps[turn].point);
        if (turn > 0 && maker->fault.kind == FB_EMPTY_SET) {
            maker->fault.kind = FB_NO_FAULT;
            point = first;
        }
        if (point == NULL)
            return false;
        first = turn == 0 ? point : first;
        self->state.placed[steps[turn].facility] =
            fb_place_symbolically(self->state.geometry, point, steps[turn].is_far,
                                  turn == 0 ? NULL : self->state.placed[steps[0].facility]);
    }
    return true;
}

/* Ways that end in the same layout share it. Those from `first` on exclude one another. */
static void add_layout(follower *self, size_t first, mpq_srcptr chance)
{
    fb_symbolic_outcome *outcome = self->outcome;
    fb_formula *formula = self->state.maker.formula;
    fb_symbolic_layout layout = {{self->state.placed[0], self->state.placed[1]},
                                 chance,
                                 fb_way_so_far(&self->state.maker, 0)};
    for (size_t i = first; i < outcome->count; i++) {
        fb_symbolic_layout *known = &outcome->layouts[i];
        if (known->at[0] == layout.at[0] && known->at[1] == layout.at[1]) {
            known->guard = fb_or(known->guard, layout.guard);
            return;
        }
    }
    fb_symbolic_layout *added =
        fb_arena_push(&formula->pool.arena, &outcome->layouts, &outcome->count, sizeof layout);
    formula->failed |= added == NULL;
    if (added != NULL)
        *added = layout;
}

/* An expression that must be a number on each way, and not negative. */
static mpq_srcptr amount_of(follower *self, const fb_expression *expression, const char *why)
{
    mpq_srcptr amount = fb_number_of(&self->state.maker, expression, why);
    if (amount == NULL || mpq_sgn(amount) >= 0)
        return amount;
    fb_term_fault(&self->state.maker, FB_NEGATIVE, expression);
    return NULL;
}

/* Makes agent `number` of the set the drawn one. False past the last. */
static bool choose_agent(follower *self, const fb_rule_draw *draw, size_t number)
{
    const fb_agent_terms *agents = self->state.agents;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        size_t size = draw->agent->word.set >> c & 1 ? agents->size[c] : 0;
        if (number < size) {
            self->state.drawn[draw->agent->word.index] = agents->agents[c][number];
            self->state.drawn_class[draw->agent->word.index] = c;
            return true;
        }
        number -= size;
    }
    return false;
}

static void follow_choice(follower *self, const fb_rule_choice *choice, size_t index,
                          mpq_srcptr chance);

static void draw_agent(follower *self, const fb_rule_choice *choice, size_t index,
                       mpq_srcptr chance)
{
    fb_term_maker *maker = &self->state.maker;
    const fb_rule_draw *draw = &choice->draws[index];
    size_t count = fb_written_size(self->state.agents, draw->agent->word.set);
    mpq_ptr shares = fb_fractions(&maker->formula->pool, count + 1);
    maker->formula->failed |= shares == NULL;
    if (self->state.agents->region != NULL)
        fb_term_obstacle(maker, draw->agent, "draws an agent");
    else if (count == 0)
        fb_term_fault(maker, FB_EMPTY_SET, draw->agent);
    for (size_t i = 0; shares != NULL && choose_agent(self, draw, i); i++) {
        mpq_srcptr weight =
            amount_of(self, draw->weight,
                      "is a weight that depends on lengths, which is not piecewise linear");
        if (weight == NULL)
            return;
        mpq_set(&shares[i], weight);
        mpq_add(&shares[count], &shares[count], weight);
    }
    for (size_t i = 0; shares != NULL && choose_agent(self, draw, i); i++) {
        if (mpq_sgn(&shares[count]) == 0)
            mpq_set_ui(&shares[i], 1, count);
        else
            mpq_div(&shares[i], &shares[i], &shares[count]);
        mpq_mul(&shares[i], &shares[i], chance);
        if (mpq_sgn(&shares[i]) > 0)
            follow_choice(self, choice, index + 1, &shares[i]);
    }
}

static void follow_choice(follower *self, const fb_rule_choice *choice, size_t index,
                          mpq_srcptr chance)
{
    size_t kept = self->state.maker.passed;
    size_t first = self->outcome->count;
    do {
        if (index < choice->draw_count)
            draw_agent(self, choice, index, chance);
        else if (lay_out(self, choice->steps))
            add_layout(self, first, chance);
    } while (next_way(self, kept, choice->steps[0].point));
}

static void follow_case(follower *self, const fb_rule_case *chosen)
{
    fb_formula *formula = self->state.maker.formula;
    mpq_ptr chances = fb_fractions(&formula->pool, chosen->choice_count + 1);
    formula->failed |= chances == NULL;
    for (size_t i = 0; i < chosen->choice_count; i++) {
        mpq_srcptr chance =
            amount_of(self, chosen->choices[i].chance,
                      "is a chance that depends on lengths, which is not piecewise linear");
        if (chance == NULL || chances == NULL)
            return;
        mpq_set(&chances[i], chance);
        mpq_add(&chances[chosen->choice_count], &chances[chosen->choice_count], chance);
    }
    if (chances == NULL || mpq_cmp_ui(&chances[chosen->choice_count], 1, 1) != 0) {
        note_failure(self, chosen->where);
        return;
    }
    for (size_t i = 0; i < chosen->choice_count; i++)
        if (mpq_sgn(&chances[i]) > 0)
            follow_choice(self, &chosen->choices[i], 0, &chances[i]);
}

static void follow_cases(follower *self, const fb_rule_case *cases)
{
    for (size_t i = 0; i < self->rule->case_count; i++) {
        fb_term *test = fb_term_of(&self->state.maker, cases[i].condition);
        if (test == NULL)
            return;
        if (fb_fork(&self->state.maker, test, cases[i].condition)) {
            follow_case(self, &cases[i]);
            return;
        }
    }
    note_failure(self, self->rule->where);
}

bool fb_follow_symbolically(const fb_compiled_rule *rule, fb_geometry *geometry,
                            fb_agent_terms *agents, fb_symbolic_outcome *outcome)
{
    *outcome = (fb_symbolic_outcome){0};
    follower self = {{{geometry->formula, fb_word_term}, geometry, agents}, rule, outcome};
    bool is_f2_major = agents->region != NULL
                           ? agents->region->major == FB_F2
                           : agents->size[FB_CLASS_F1] < agents->size[FB_CLASS_F2];
    const fb_rule_case *cases = rule->cases[is_f2_major];
    do
        follow_cases(&self, cases);
    while (next_way(&self, 0, cases[0].condition));
    for (size_t i = 0; i < outcome->count; i++)
        outcome->layouts[i].guard = fb_shared(outcome->layouts[i].guard);
    const fb_term_maker *maker = &self.state.maker;
    return fb_formula_ok(geometry->formula) &&
           (maker->obstacle == NULL || fb_fail_at(maker->obstacle->where, "this %s", maker->why));
}

fb_term *fb_expected_term(const fb_geometry *geometry, const fb_symbolic_outcome *outcome,
                          fb_class approves, fb_term *position)
{
    fb_term *expected = NULL;
    for (size_t i = 0; i < outcome->count; i++)
        expected = fb_plus(expected, fb_by_chance(&outcome->layouts[i],
                                                  fb_symbolic_cost(geometry, approves, position,
                                                                   &outcome->layouts[i])));
    return expected != NULL ? expected : fb_number(geometry->formula, FB_LENGTH, 0, 1);
}
