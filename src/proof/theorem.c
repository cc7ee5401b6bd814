#include "proof/theorem.h"

#include "proof/claims.h"
#include "support/caller.h"
#include "support/rational.h"

enum { SLOW_FIXED_AGENTS = 12, MOST_FIXED_AGENTS = 100, UNBOUNDED_ENOUGH = 1000 };

fb_objective_name fb_name_of_goal(fb_goal goal)
{
    return goal.is_top_any ? (fb_objective_name){"top-any"} : fb_name_of_objective(goal.objective);
}

static fb_instance_spec spec_of(const fb_proof_request *request, size_t agents)
{
    return (fb_instance_spec){request->model, request->classes, agents,
                              fb_least_sites(request->model)};
}

bool fb_check_provable(const fb_proof_request *request)
{
    const fb_hosted *mechanism = request->mechanism;
    fb_instance_spec spec = spec_of(request, 1);
    if (mechanism->rule == NULL)
        return fb_fail_input("only a rule file can be proved, and '%s' is none; 'facbench worst' "
                             "searches for the worst case of any mechanism",
                             mechanism->label);
    if (request->model.facilities > 2)
        return fb_fail_input("proofs cover one or two facilities; for more, try 'facbench worst'");
    if (request->agents > MOST_FIXED_AGENTS)
        return fb_fail_input(
            "--agents: proofs for a fixed number go up to %d; leave it out for a bound on all",
            MOST_FIXED_AGENTS);
    if (!fb_check_applies(mechanism, &spec) ||
        !fb_check_coverage(mechanism->rule, &mechanism->compiled_rules[request->model.facilities]))
        return false;
    for (size_t i = 0; i < request->goal_count; i++)
        if (!fb_is_provable(request->goals[i].variant))
            return fb_fail_input("proofs do not cover the %s variant; try 'facbench worst'",
                                 fb_variant_name(request->goals[i].variant));
    return fb_check_smt_program(request->solver);
}

static fb_subject subject_of(fb_goal goal, size_t agents)
{
    fb_objective objective = goal.objective;
    if (goal.is_top_any)
        return FB_ABOUT_TOP_ANY;
    if (agents > 0) {
        size_t counted = fb_exact_worst_off_count(objective, agents);
        return counted == agents ? FB_ABOUT_SOCIAL : counted == 1 ? FB_ABOUT_MAX : FB_ABOUT_TOP_ANY;
    }
    if (objective.kind == FB_OBJECTIVE_SOCIAL ||
        (objective.kind == FB_OBJECTIVE_TOP_PERCENT && objective.amount == 100))
        return FB_ABOUT_SOCIAL;
    if (objective.kind == FB_OBJECTIVE_MAX ||
        (objective.kind == FB_OBJECTIVE_TOP_COUNT && objective.amount == 1))
        return FB_ABOUT_MAX;
    return FB_ABOUT_TOP_ANY;
}

/* All but one part in `parts` of the bound; 1,000 if there is none. NULL on failure. */
static mpq_ptr nearly(fb_pool *pool, mpq_srcptr upper, int64_t parts)
{
    mpq_ptr ratio = fb_fractions(pool, 1);
    if (ratio != NULL && upper == NULL) {
        fb_set_fraction(ratio, UNBOUNDED_ENOUGH, 1);
    } else if (ratio != NULL) {
        fb_set_fraction(ratio, parts - 1, parts);
        mpq_mul(ratio, ratio, upper);
    }
    return ratio;
}

/* It is proved if `least` is no less than the bound, and refuted if the witness is above `most`. */
static fb_verdict judge(const fb_ratio_theorem *row, mpq_srcptr least, mpq_srcptr most)
{
    if (most == NULL)
        return FB_NOT_ASKED;
    if (row->upper != NULL && mpq_cmp(row->upper, least) <= 0)
        return FB_PROVED;
    return fb_witness_exceeds(&row->witness, most) ? FB_REFUTED : FB_UNDECIDED;
}

static bool find_claim(const fb_proof_request *request, fb_goal goal, size_t agents, fb_pool *pool,
                       mpq_srcptr *claim)
{
    fb_instance_spec spec = spec_of(request, request->agents > 0 ? request->agents : agents);
    *claim = NULL;
    return goal.is_top_any ||
           fb_find_exact_claim(request->mechanism, &spec,
                               (fb_measure){goal.variant, goal.objective}, pool, claim);
}

/* A ratio that is claimed or asked about, and that the bound leaves in doubt, is worth passing. */
static mpq_srcptr raised_to(mpq_srcptr wanted, mpq_srcptr doubted, mpq_srcptr upper)
{
    bool is_higher = doubted != NULL && mpq_cmp(doubted, wanted) > 0;
    return is_higher && (upper == NULL || mpq_cmp(doubted, upper) < 0) ? doubted : wanted;
}

static bool add_witness(const fb_proof_request *request, const fb_prover *prover,
                        const fb_upper_bound *bound, fb_ratio_theorem *row)
{
    fb_goal goal = row->goal;
    fb_pool *pool = prover->pool;
    mpq_srcptr least_claim = NULL;
    mpq_srcptr most_claim = NULL;
    mpq_srcptr tight = nearly(pool, row->upper, 1000);
    mpq_srcptr wanted = nearly(pool, row->upper, 2000);
    if (tight == NULL || wanted == NULL || !find_claim(request, goal, 1, pool, &least_claim) ||
        !find_claim(request, goal, FB_MAX_AGENTS, pool, &most_claim))
        return false;
    row->claim_grows = least_claim != NULL && !mpq_equal(least_claim, most_claim);
    wanted = raised_to(wanted, request->bound, row->upper);
    wanted = raised_to(wanted, row->claim_grows ? NULL : least_claim, row->upper);
    fb_witness_search search = {
        prover, {goal.variant, goal.objective}, goal.is_top_any, row->upper, wanted, &row->witness};
    if (!fb_find_witness(&search, bound) ||
        !find_claim(request, goal, fb_profile_agents(&row->witness.profile), pool, &row->claim))
        return false;
    row->is_tight = fb_witness_exceeds(&row->witness, tight);
    row->on_claim = judge(row, least_claim, row->claim);
    row->claim = row->on_claim == FB_PROVED ? least_claim : row->claim;
    row->on_bound = judge(row, request->bound, request->bound);
    return true;
}

static bool prove_ratio(const fb_proof_request *request, fb_prover *prover, fb_ratio_theorem *row)
{
    fb_arena *arena = &prover->pool->arena;
    fb_upper_bound bound = {0};
    fb_text script = {0};
    prover->topic.subject = subject_of(row->goal, request->agents);
    row->is_shared_bound = prover->topic.subject == FB_ABOUT_TOP_ANY && !row->goal.is_top_any;
    bool ok = fb_find_upper_bound(prover, &bound);
    row->upper_text = "inf";
    if (ok && !bound.is_unbounded) {
        row->upper = bound.ratio;
        row->upper_text = fb_fraction_text(arena, bound.ratio);
        row->questions = bound.patterns.count;
        fb_write_bound_script(&script, prover, &bound);
    }
    row->script = fb_text_finish(&script, arena);
    ok = ok && row->upper_text != NULL && row->script != NULL &&
         add_witness(request, prover, &bound, row);
    fb_pool_free(&bound.patterns.pool);
    return ok;
}

/* The questions treat the quantiles as independent, so an answer is not yet a lie. */
static bool look_for_lie(const fb_proof_request *request, fb_truthfulness *out)
{
    static const double efforts[] = {0.05, 1};
    out->search = (fb_audit_request){request->mechanism,
                                     out->variant,
                                     FB_LIE_POSITION,
                                     1,
                                     request->agents,
                                     {request->model, 0, request->classes, FB_WHOLE_LINE},
                                     1,
                                     0,
                                     request->threads};
    for (size_t i = 0; !out->lie.is_found && i < FB_COUNT_OF(efforts); i++) {
        out->search.effort = efforts[i];
        if (!fb_audit(&out->search, &out->lie))
            return false;
        fb_profile found = fb_sketch_profile(&out->lie.witness);
        if (out->lie.is_found &&
            !fb_check_lie(request->mechanism, &found, out->variant, &out->lie.is_found))
            return false;
    }
    out->verdict = out->lie.is_found ? FB_REFUTED : FB_UNDECIDED;
    return true;
}

static bool settle_truthfulness(const fb_proof_request *request, fb_prover *prover,
                                fb_truthfulness *out)
{
    fb_text script = {0};
    bool is_proved = false;
    prover->topic.subject = FB_ABOUT_LIES;
    out->variant = prover->topic.variant;
    out->verdict = FB_PROVED;
    bool ok = fb_prove_truthful(prover, &is_proved, &out->questions, &script);
    out->script = fb_text_finish(&script, &prover->pool->arena);
    return ok && out->script != NULL && (is_proved || look_for_lie(request, out));
}

bool fb_prove(const fb_proof_request *request, fb_theorem *theorem)
{
    fb_arena *arena = &theorem->pool.arena;
    size_t count = request->goal_count;
    fb_prover prover = {request->mechanism,
                        {.model = request->model, .agents = request->agents},
                        request->classes,
                        .solver = {request->solver, request->timeout},
                        request->threads,
                        &theorem->pool,
                        0.45};
    theorem->ratios = fb_arena_allocate(arena, count, sizeof *theorem->ratios);
    theorem->truthfulness = fb_arena_allocate(arena, count, sizeof *theorem->truthfulness);
    if (theorem->ratios == NULL || theorem->truthfulness == NULL)
        return false;
    if (request->agents >= SLOW_FIXED_AGENTS)
        fb_notify("a proof for exactly %zu agents can take minutes or hours; without --agents, one "
                  "for every number usually takes seconds",
                  request->agents);
    const fb_compiled_rule *rule = &request->mechanism->compiled_rules[request->model.facilities];
    bool ok = fb_list_branches(arena, rule, request->classes, request->agents, &prover.branches);
    for (size_t i = 0; ok && i < count; i++) {
        fb_goal goal = request->goals[i];
        fb_begin_part(i, count);
        prover.topic.variant = goal.variant;
        bool is_new = i == 0 || goal.variant != request->goals[i - 1].variant;
        fb_truthfulness *truthfulness = &theorem->truthfulness[theorem->variant_count - !is_new];
        theorem->ratios[i] = (fb_ratio_theorem){goal, truthfulness};
        ok = (!is_new || settle_truthfulness(request, &prover, truthfulness)) &&
             prove_ratio(request, &prover, &theorem->ratios[i]);
        theorem->variant_count += ok && is_new;
        theorem->ratio_count += ok;
    }
    return ok;
}

bool fb_has_proof_finding(const fb_theorem *theorem)
{
    bool has = false;
    for (const fb_ratio_theorem *row = theorem->ratios;
         row < theorem->ratios + theorem->ratio_count; row++)
        has |= row->truthfulness->verdict == FB_REFUTED || row->on_claim == FB_REFUTED ||
               row->on_bound == FB_REFUTED || row->on_bound == FB_UNDECIDED;
    return has;
}
