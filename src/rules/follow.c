/* A rule at work on an instance. */
#include "model/agent_walk.h"
#include "model/nearest.h"
#include "model/ties.h"
#include "rules/rule.h"
#include "rules/word_value.h"

#define CHANCE_SLACK 1e-9

/* Where terms have cancelled, the slack that sites give to a tie would not cover the rounding. */
static double coordinate_of(fb_rule_state *self, const fb_expression *point)
{
    fb_real real = fb_real_value(&self->evaluator, point);
    if (real.magnitude > 4 * fabs(real.value) && !point->is_mean)
        return fb_as_typed(real.value, real.magnitude);
    if (fabs(real.value) > FB_MAX_POSITION * 8)
        fb_note_fault(&self->evaluator, FB_UNDEFINED, point);
    return real.value;
}

static fb_position point_off_line(fb_rule_state *self, const fb_expression *point)
{
    fb_instance *instance = self->instance;
    fb_real (*absolute)(fb_evaluator *, const fb_expression *) = self->evaluator.absolute;
    self->evaluator.absolute = NULL;
    fb_position position = {coordinate_of(self, point), 0};
    if (instance->second != NULL) {
        self->instance = instance->second;
        self->is_at_y = true;
        position.y = coordinate_of(self, point);
        self->instance = instance;
        self->is_at_y = false;
    }
    self->evaluator.absolute = absolute;
    return position;
}

static inline fb_position point_of(fb_rule_state *self, const fb_expression *point)
{
    return fb_is_on_line(&self->instance->model) ? (fb_position){coordinate_of(self, point), 0}
                                                 : point_off_line(self, point);
}

static fb_real absolute_off_line(fb_evaluator *evaluator, const fb_expression *expression)
{
    fb_rule_state *self = (fb_rule_state *)evaluator;
    const fb_expression *inner = fb_part(expression, 0);
    if (!fb_is_distance(expression)) {
        fb_real real = fb_real_value(evaluator, inner);
        return (fb_real){fabs(real.value), real.magnitude};
    }
    fb_position from = point_off_line(self, fb_part(inner, 0));
    double distance =
        fb_distance_between(self->instance, from, point_off_line(self, fb_part(inner, 1)));
    return (fb_real){distance, distance + fb_magnitude_at(&self->instance->model, from)};
}

static void start(fb_rule_state *self, fb_instance *instance)
{
    self->evaluator = (fb_evaluator){
        fb_rule_word_value, .absolute = fb_is_on_line(&instance->model) ? NULL : absolute_off_line};
    self->instance = instance;
    self->is_at_y = false;
    self->layout.count = instance->model.facilities;
}

static bool check_values(const fb_rule_state *self)
{
    return self->evaluator.fault.kind == FB_NO_FAULT || fb_fail_with_fault(self->evaluator.fault);
}

static const fb_rule_case *find_case(fb_rule_state *self, const fb_compiled_rule *rule)
{
    const fb_rule_case *cases =
        rule->cases[rule->uses_major ? fb_major_facility(self->instance) : FB_F1];
    for (const fb_rule_case *one = cases; one < cases + rule->case_count; one++) {
        bool holds = one->condition->kind == FB_CONSTANT
                         ? one->choice_count > 0
                         : fb_real_value(&self->evaluator, one->condition).value != 0;
        if (!check_values(self))
            return NULL;
        if (holds)
            return one;
    }
    fb_fail_at(rule->where, "no case holds; end with one that has no 'if'");
    return NULL;
}

const fb_rule_case *fb_case_for(const fb_compiled_rule *rule, fb_instance *instance)
{
    fb_rule_state self;
    start(&self, instance);
    return find_case(&self, rule);
}

static bool place(fb_rule_state *self, const fb_rule_step *steps)
{
    const fb_instance *instance = self->instance;
    fb_position first = {0, 0};
    fb_position point = first;
    for (size_t turn = 0; turn < self->layout.count; turn++) {
        const fb_rule_step *step = &steps[turn];
        if (turn == 0 || step->point != step[-1].point)
            point = point_of(self, step->point);
        if (self->evaluator.fault.kind == FB_EMPTY_SET && turn > 0) {
            self->evaluator.fault.kind = FB_NO_FAULT;
            point = first;
        }
        if (!check_values(self))
            return false;
        first = turn == 0 ? point : first;
        self->turn_of[step->facility] = turn;
        self->layout.at[step->facility] = self->taken[turn] =
            (step->is_far ? fb_farthest_spot : instance->placement->near)(instance, point,
                                                                          self->taken, turn);
    }
    return true;
}

/* Moves on to the next agents of the draw's set, and gives their weight in it. */
static bool next_candidates(fb_rule_state *self, const fb_rule_draw *draw, fb_agent_walk *walk,
                            double *weight)
{
    do
        if (!fb_next_agents(walk))
            return false;
    while (!(draw->agent->word.set >> walk->approves & 1));
    self->drawn[draw->agent->word.index] =
        (fb_agent_type){walk->position.x, walk->approves, walk->position.y};
    fb_real real = fb_real_value(&self->evaluator, draw->weight);
    if (fb_sign_of(real) < 0)
        fb_note_fault(&self->evaluator, FB_NEGATIVE, draw->weight);
    *weight = fb_sign_of(real) > 0 ? walk->weight * real.value : 0;
    return true;
}

static bool draw_from(fb_rule_state *self, const fb_rule_choice *choice, size_t index,
                      double chance, fb_outcome *outcome)
{
    if (index == choice->draw_count) {
        bool ok = place(self, choice->steps);
        if (ok)
            fb_add_layout(outcome, &self->layout, chance);
        return ok;
    }
    const fb_rule_draw *draw = &choice->draws[index];
    double members = fb_weight_of_set(self->instance, draw->agent->word.set);
    double total = 0;
    double weight = 0;
    for (fb_agent_walk walk = {self->instance}; next_candidates(self, draw, &walk, &weight);)
        total += weight;
    if (members == 0 || isinf(total))
        fb_note_fault(&self->evaluator, members == 0 ? FB_EMPTY_SET : FB_UNDEFINED, draw->agent);
    bool ok = check_values(self);
    for (fb_agent_walk walk = {self->instance};
         ok && !outcome->failed && next_candidates(self, draw, &walk, &weight);) {
        double share = total == 0 ? walk.weight / members : weight / total;
        ok = share == 0 || draw_from(self, choice, index + 1, chance * share, outcome);
    }
    return ok;
}

bool fb_follow_rule(const fb_compiled_rule *rule, fb_instance *instance, fb_outcome *outcome)
{
    fb_rule_state self;
    start(&self, instance);
    const fb_rule_case *chosen = find_case(&self, rule);
    if (chosen == NULL || !chosen->is_lottery)
        return chosen != NULL && draw_from(&self, chosen->choices, 0, FB_CERTAIN, outcome);
    fb_real total = {-1, 1};
    for (const fb_rule_choice *choice = chosen->choices;
         choice < chosen->choices + chosen->choice_count; choice++) {
        fb_real chance = fb_real_value(&self.evaluator, choice->chance);
        if (fb_sign_of(chance) < 0)
            fb_note_fault(&self.evaluator, FB_NEGATIVE, choice->chance);
        if (!check_values(&self) ||
            (fb_sign_of(chance) > 0 && !draw_from(&self, choice, 0, chance.value, outcome)))
            return false;
        total = (fb_real){total.value + chance.value, total.magnitude + chance.magnitude};
    }
    return fabs(total.value) <= CHANCE_SLACK || (fb_sign_of(total) == 0 && outcome->count > 0) ||
           fb_fail_at(chosen->where, "the chances sum to %.10g, not to 1", total.value + 1);
}
