#include "linear/solve.h"

#include "linear/point.h"
#include "linear/trail.h"
#include "support/caller.h"

enum {
    MOST_WHOLE_SPLITS = 400,
    CONFLICTS_PER_RESTART = 100,
    RESTARTS_PER_FORGETTING = 64,
    LONGEST_KEPT = 8
};

typedef struct {
    fb_linear_problem *problem;
    const fb_point_kind *kind;
    fb_point_state *point;
    fb_trail trail;
    size_t met; /* the point meets so many of the trail's literals */
    fb_contradiction found;
    fb_clause *open; /* the problem's clauses of several literals */
    size_t open_count;
    fb_linear_answer *answer;
} solver;

/* The multipliers become whole. NULL on failure. */
static fb_step *step_for_contradiction(solver *self)
{
    fb_contradiction *found = &self->found;
    for (size_t i = 0; i < found->count; i++)
        found->literals[i] ^= 1;
    fb_step *step = fb_new_step(&self->trail, found->literals, found->count);
    if (step == NULL || found->multipliers == NULL)
        return step;
    fb_clear_denominators(found->multipliers, found->count);
    step->multipliers = fb_arena_allocate(self->trail.arena, found->count, sizeof(mpq_srcptr));
    for (size_t i = 0; step->multipliers != NULL && i < found->count; i++)
        if ((step->multipliers[i] = fb_keep_fraction(self->trail.arena, &found->multipliers[i])) ==
            NULL)
            return NULL;
    return step->multipliers == NULL ? NULL : step;
}

/* The most active literal that would mend a clause; FB_ALWAYS_TRUE if the point breaks none. */
static fb_literal mending_literal(solver *self)
{
    const bool *is_set = self->trail.is_set;
    const fb_atom_state *atoms = self->trail.atoms;
    fb_literal best = FB_ALWAYS_TRUE;
    double most = -1;
    for (size_t k = 0; k < self->open_count; k++) {
        const fb_clause *clause = &self->open[k];
        const fb_literal *end = clause->literals + clause->count;
        const fb_literal *one = clause->literals;
        fb_literal own = FB_ALWAYS_TRUE;
        double activity = most;
        for (; one < end && !is_set[*one]; one++)
            if (!is_set[*one ^ 1] && atoms[*one / 2].activity > activity)
                activity = atoms[(own = *one) / 2].activity;
        if (one < end || own == FB_ALWAYS_TRUE)
            continue;
        for (one = clause->literals; one < end; one++)
            if (!is_set[*one ^ 1] && self->kind->meets(self->point, *one))
                break;
        if (one == end) {
            best = own;
            most = activity;
        }
    }
    return best;
}

/* x <= k for a whole unknown that lies between k and k + 1; FB_ALWAYS_TRUE if there is none. */
static fb_literal rounding_literal(solver *self)
{
    fb_linear_problem *problem = self->problem;
    mpq_ptr value = self->answer->values;
    mpq_ptr minus_one = value + 1;
    for (size_t unknown = 1; unknown < problem->unknown_count; unknown++) {
        if (!problem->is_whole[unknown])
            continue;
        self->kind->read(self->point, unknown, value, minus_one);
        mpq_set_si(minus_one, -1, 1);
        if (!fb_is_whole(value))
            return fb_linear_inequality(
                problem, (fb_linear_term[]){{0, value}, {unknown, minus_one}}, 2, false);
    }
    return FB_ALWAYS_TRUE;
}

/* Takes an infinitesimal that is small enough to leave the sign of every atom as it is. */
static bool read_solution(solver *self)
{
    const fb_linear_problem *problem = self->problem;
    size_t count = problem->unknown_count;
    mpq_ptr values = self->answer->values;
    mpq_ptr parts = fb_fractions(&self->problem->pool, count + 3);
    bool *truths = self->answer->truths =
        fb_arena_allocate(self->trail.arena, problem->atom_count, sizeof(bool));
    if (parts == NULL || truths == NULL)
        return false;
    mpq_ptr small = parts + count;
    mpq_ptr sums = small + 1;
    mpq_set_ui(small, 1, 1);
    for (size_t i = 0; i < count; i++)
        self->kind->read(self->point, i, &values[i], &parts[i]);
    for (size_t number = 0; number < problem->atom_count; number++) {
        const fb_atom *atom = &problem->atoms[number];
        truths[number] = self->trail.is_set[2 * number];
        mpq_set_ui(&sums[0], 0, 1);
        mpq_set_ui(&sums[1], 0, 1);
        for (size_t k = 0; k < atom->count; k++) {
            const fb_linear_term *term = &atom->terms[k];
            fb_add_product(&sums[0], term->factor, &values[term->unknown]);
            fb_add_product(&sums[1], term->factor, &parts[term->unknown]);
        }
        if (mpq_sgn(&sums[0]) * mpq_sgn(&sums[1]) >= 0)
            continue;
        mpq_div(&sums[0], &sums[0], &sums[1]);
        mpq_abs(&sums[0], &sums[0]);
        while (mpq_cmp(small, &sums[0]) >= 0)
            mpq_div_2exp(small, small, 1);
    }
    for (size_t i = 0; i < count; i++)
        fb_add_product(&values[i], small, &parts[i]);
    self->answer->solvability = FB_SOLVABLE;
    return true;
}

static fb_step *add_clauses(solver *self)
{
    const fb_linear_problem *problem = self->problem;
    for (size_t k = 0; k < problem->clause_count; k++) {
        const fb_clause *given = &problem->clauses[k];
        fb_step *clause = fb_new_step(&self->trail, given->literals, given->count);
        if (clause == NULL || fb_add_given(&self->trail, clause) != NULL)
            return clause;
        if (given->count > 1)
            self->open[self->open_count++] = *given;
    }
    return NULL;
}

/* Splits until there is a conflict. FB_POINT_FOUND says that the answer is set. */
static fb_point_result find_conflict(solver *self, fb_step **conflict)
{
    fb_trail *trail = &self->trail;
    bool is_done = false;
    while ((*conflict = fb_propagate(trail)) == NULL) {
        /* This also tells of an overflow while the last literal was chosen. */
        fb_point_result result = self->kind->meet(self->point, trail->literals, trail->count,
                                                  self->met, trail->is_set, &self->found);
        self->met = result == FB_POINT_FOUND ? trail->count : 0;
        if (result == FB_POINT_NONE)
            return (*conflict = step_for_contradiction(self)) == NULL ? FB_POINT_FAILED : result;
        if (result != FB_POINT_FOUND || self->problem->atom_count == trail->most_atoms)
            return result;
        if (is_done)
            return !self->problem->failed && read_solution(self) ? result : FB_POINT_FAILED;
        fb_literal next = mending_literal(self);
        next = next == FB_ALWAYS_TRUE ? rounding_literal(self) : next;
        is_done = next == FB_ALWAYS_TRUE;
        if (!is_done)
            fb_split_on(trail, next);
    }
    return FB_POINT_NONE;
}

static fb_point_result search(solver *self, fb_linear_limits limits)
{
    fb_trail *trail = &self->trail;
    fb_step *conflict = add_clauses(self);
    for (size_t conflicts = 1; conflicts <= limits.most_conflicts; conflicts++, conflict = NULL) {
        fb_point_result result = conflict != NULL ? FB_POINT_NONE : find_conflict(self, &conflict);
        if (result != FB_POINT_NONE || trail->failed)
            return trail->failed ? FB_POINT_FAILED : result;
        fb_step *learnt = fb_learn(trail, conflict);
        if (learnt == NULL)
            return FB_POINT_FAILED;
        if (learnt->count == 0) {
            *self->answer = (fb_linear_answer){FB_UNSOLVABLE, .last_step = learnt};
            return FB_POINT_NONE;
        }
        self->met = self->met < trail->count ? self->met : trail->count - 1;
        if (conflicts % CONFLICTS_PER_RESTART != 0)
            continue;
        fb_go_back(trail, 0);
        self->met = 0;
        if (conflicts % (CONFLICTS_PER_RESTART * RESTARTS_PER_FORGETTING) == 0)
            fb_forget_long_clauses(trail, LONGEST_KEPT + conflicts / 10000);
        if (fb_seconds_now() > limits.deadline)
            break;
    }
    return FB_POINT_FOUND;
}

static fb_point_result solve_with(const fb_point_kind *kind, fb_linear_problem *problem,
                                  fb_linear_limits limits, fb_linear_answer *answer)
{
    fb_arena *arena = &problem->pool.arena;
    size_t count = problem->unknown_count + 1;
    bool has_whole = false;
    for (size_t i = 1; i < problem->unknown_count; i++)
        has_whole |= problem->is_whole[i];
    *answer = (fb_linear_answer){FB_GAVE_UP, fb_fractions(&problem->pool, count)};
    solver self = {
        problem,
        kind,
        kind->start(problem),
        {arena, problem->atom_count + (has_whole ? MOST_WHOLE_SPLITS : 1), limits.wants_steps},
        0,
        {fb_arena_allocate(arena, count, sizeof(fb_literal)),
         limits.wants_steps ? fb_fractions(&problem->pool, count) : NULL},
        fb_arena_allocate(arena, problem->clause_count + 1, sizeof(fb_clause)),
        .answer = answer};
    fb_trail_start(&self.trail);
    bool ok = self.point != NULL && !self.trail.failed && self.found.literals != NULL &&
              (self.found.multipliers != NULL || !limits.wants_steps) && self.open != NULL &&
              answer->values != NULL;
    fb_point_result result = ok ? search(&self, limits) : FB_POINT_FAILED;
    fb_trail_free(&self.trail);
    if (self.point != NULL)
        kind->free(self.point);
    return result;
}

bool fb_linear_solve(fb_linear_problem *problem, fb_linear_limits limits, fb_linear_answer *answer)
{
    if (problem->failed)
        return fb_fail_system("out of memory");
    fb_point_result result = solve_with(&fb_small_point, problem, limits, answer);
    if (result == FB_POINT_OVERFLOW)
        result = solve_with(&fb_big_point, problem, limits, answer);
    return result != FB_POINT_FAILED;
}
