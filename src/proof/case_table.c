#include "proof/case_table.h"

#include "proof/ratio_question.h"
#include "proof/region.h"

enum { CLOSENESS = 1000000 };

typedef struct {
    const fb_prover *prover;
    const fb_upper_bound *bound;
    fb_proof_case *cases;
} tabulator;

/* Raises the ratio to the pattern's own, or to the bound. If it gets there, the question is left at
 * that peak. Free its formula either way. */
static bool climb(const tabulator *self, fb_smt_solver *solver, fb_question *question, size_t index,
                  bool keeps_sites_apart, mpq_ptr ratio, fb_region_peak *peak)
{
    bool is_exceeded = true;
    fb_formula_start(&question->formula);
    while (is_exceeded && !mpq_equal(ratio, self->bound->ratio)) {
        fb_formula_free(&question->formula);
        if (!fb_pose_ratio_question(question, self->prover->topic, &self->cases[index].pattern,
                                    ratio, keeps_sites_apart) ||
            !fb_smt_solve(solver, &question->formula, &is_exceeded) ||
            (is_exceeded && !fb_find_peak(&question->formula, fb_is_anchored(&question->topic),
                                          question->numerator, question->denominator, peak)))
            return false;
        if (is_exceeded && (peak->is_unbounded || mpq_cmp(peak->ratio, self->bound->ratio) > 0))
            return fb_fail_system("a case lies above the proved bound, so nothing is proved");
        if (is_exceeded)
            mpq_set(ratio, peak->ratio);
    }
    return true;
}

static bool find_own_ratio(void *context, fb_smt_solver *solver, fb_question *question,
                           size_t index)
{
    const tabulator *self = context;
    fb_region_peak peak;
    if (self->cases[index].ratio == NULL)
        return true;
    bool ok = climb(self, solver, question, index, false, self->cases[index].ratio, &peak);
    fb_formula_free(&question->formula);
    return ok;
}

static void set_just_below(mpq_ptr ratio, mpq_srcptr bound)
{
    fb_set_fraction(ratio, CLOSENESS - 1, CLOSENESS);
    mpq_mul(ratio, ratio, bound);
}

typedef struct {
    fb_pool *pool;
    mpq_ptr at_one; /* by term: its value at t = 1. The terms hold those at t = 2 or 1/2 */
    bool grows, failed;
} tracer;

static fb_moving trace(tracer *self, const fb_term *term)
{
    mpq_ptr parts = term == NULL ? NULL : fb_fractions(self->pool, 2);
    self->failed |= term != NULL && parts == NULL;
    if (parts == NULL)
        return (fb_moving){0};
    mpq_sub(&parts[1], term->value, &self->at_one[term->number]);
    if (!self->grows) {
        mpq_neg(&parts[1], &parts[1]);
        mpq_mul_2exp(&parts[1], &parts[1], 1);
    }
    mpq_sub(&parts[0], &self->at_one[term->number], &parts[1]);
    return (fb_moving){&parts[0], &parts[1]};
}

static mpq_srcptr keep(tracer *self, mpq_srcptr value)
{
    mpq_srcptr kept = fb_keep_fraction(&self->pool->arena, value);
    self->failed |= kept == NULL;
    return kept;
}

static void trace_instance(tracer *self, const fb_question *question, fb_moving_instance *out)
{
    const fb_geometry *geometry = &question->geometry;
    for (size_t i = 0; i < question->pattern->mark_count; i++)
        out->marks[i] = trace(self, question->marks[i]);
    for (size_t i = 0; i < geometry->model.facilities; i++) {
        out->prediction[i] = trace(self, geometry->prediction[i]);
        out->best[i] = trace(self, question->best.at[i]);
    }
    for (size_t i = 0; i < geometry->site_count; i++)
        out->sites[out->site_count++] = trace(self, geometry->sites[i].at);
    for (const fb_symbolic_group *group = question->groups;
         group < question->groups + question->group_count; group++) {
        mpq_srcptr amount = group->amount != NULL ? group->amount : group->count->value;
        if (mpq_sgn(amount) > 0)
            out->groups[out->group_count++] = (fb_moving_group){group->approves, keep(self, amount),
                                                                trace(self, group->position)};
    }
    for (size_t i = 0; i < question->outcome.count; i++) {
        const fb_symbolic_layout *layout = &question->outcome.layouts[i];
        if (fb_holds(layout->guard))
            out->layouts[out->layout_count++] =
                (fb_moving_layout){keep(self, layout->chance),
                                   {trace(self, layout->at[0]), trace(self, layout->at[1])}};
    }
    out->numerator = trace(self, question->numerator);
    out->denominator = trace(self, question->denominator);
}

/* Every term is linear on the way to the peak, so two points tell all. */
static fb_moving_instance *instance_towards(fb_pool *pool, fb_question *question,
                                            const fb_region_peak *peak)
{
    fb_formula *formula = &question->formula;
    fb_arena *arena = &pool->arena;
    fb_moving_instance made = {
        .groups = fb_arena_allocate(arena, question->group_count + 1, sizeof *made.groups),
        .layouts = fb_arena_allocate(arena, question->outcome.count + 1, sizeof *made.layouts),
        .sites = fb_arena_allocate(arena, question->geometry.site_count + 1, sizeof *made.sites)};
    tracer self = {pool, fb_fractions(&formula->pool, formula->term_count)};
    if (made.groups == NULL || made.layouts == NULL || made.sites == NULL || self.at_one == NULL)
        return NULL;
    fb_move_to_epsilon(formula, peak, 1);
    for (size_t i = 0; i < formula->term_count; i++)
        mpq_set(&self.at_one[i], formula->terms[i]->value);
    made.grows = self.grows = fb_move_to_epsilon(formula, peak, 2);
    trace_instance(&self, question, &made);
    return self.failed ? NULL : fb_arena_copy(arena, &made, 1, sizeof made);
}

static bool add_instance(const tabulator *self, fb_smt_solver *solver, fb_question *question,
                         size_t index, mpq_ptr ratio)
{
    fb_proof_case *one = &self->cases[index];
    bool ok = true;
    for (int keeps_apart = 1; ok && one->instance == NULL && keeps_apart >= 0; keeps_apart--) {
        fb_region_peak peak;
        set_just_below(ratio, self->bound->ratio);
        ok = climb(self, solver, question, index, keeps_apart, ratio, &peak);
        if (ok && mpq_equal(ratio, self->bound->ratio))
            ok = (one->instance = instance_towards(self->prover->pool, question, &peak)) != NULL;
        fb_formula_free(&question->formula);
    }
    return ok;
}

static bool add_instances(const tabulator *self)
{
    fb_smt_solver solver = self->prover->solver;
    fb_question *question = fb_allocate(1, sizeof *question);
    mpq_ptr ratio = fb_fractions(self->prover->pool, 1);
    bool ok = question != NULL && ratio != NULL;
    size_t count = self->bound->patterns.count;
    for (size_t i = 0, shown = 0; ok && i < count; i++) {
        fb_proof_case *one = &self->cases[i];
        bool is_tight = one->ratio != NULL && mpq_equal(one->ratio, self->bound->ratio);
        if (!is_tight && count > FB_MOST_LISTED_CASES)
            one->ratio = NULL;
        if (is_tight && mpq_cmp_ui(one->ratio, 1, 1) > 0 && shown++ < FB_MOST_SHOWN_INSTANCES)
            ok = add_instance(self, &solver, question, i, ratio);
    }
    fb_smt_stop(&solver);
    free(question);
    return ok;
}

static bool start_case(fb_pool *pool, const fb_upper_bound *bound, size_t index, fb_proof_case *one)
{
    *one = (fb_proof_case){bound->patterns.items[index], fb_fractions(pool, 1)};
    if (one->ratio == NULL || !fb_copy_amounts(pool, &one->pattern))
        return false;
    mpq_set_ui(one->ratio, 1, 1);
    if (bound->patterns.count > FB_MOST_LISTED_CASES)
        set_just_below(one->ratio, bound->ratio);
    if (mpq_cmp(&bound->cleared[index], bound->ratio) < 0 &&
        bound->patterns.count > FB_MOST_LISTED_CASES)
        one->ratio = NULL;
    return true;
}

fb_proof_case *fb_tabulate_cases(const fb_prover *prover, const fb_upper_bound *bound)
{
    size_t count = bound->patterns.count;
    tabulator self = {prover, bound,
                      fb_arena_allocate(&prover->pool->arena, count, sizeof *self.cases)};
    bool ok = self.cases != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = start_case(prover->pool, bound, i, &self.cases[i]);
    fb_prover quiet = *prover;
    quiet.progress = 0;
    return ok && fb_ask_all(&quiet, count, find_own_ratio, &self) && add_instances(&self)
               ? self.cases
               : NULL;
}
