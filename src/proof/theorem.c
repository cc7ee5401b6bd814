#include "proof/theorem.h"

#include "proof/claims.h"
#include "proof/failures.h"
#include "support/caller.h"
#include "support/fractions.h"
#include <stdlib.h>

enum {
    SAMPLE_AGENTS = 3,
    SLOW_WRITTEN_AGENTS = 8,
    SLOW_FIXED_AGENTS = 20,
    MOST_FIXED_AGENTS = 100,
    UNBOUNDED_ENOUGH = 1000
};

fb_objective_name fb_name_of_goal(fb_goal goal)
{
    return goal.is_top_any ? (fb_objective_name){"top-any"} : fb_name_of_objective(goal.objective);
}

static fb_instance_spec spec_of(const fb_proof_request *request, size_t agents)
{
    return (fb_instance_spec){request->model, request->classes, agents,
                              fb_least_sites(request->model)};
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
    if (objective.kind == FB_OBJECTIVE_MAX || objective.kind == FB_OBJECTIVE_MIN ||
        (objective.kind == FB_OBJECTIVE_TOP_COUNT && objective.amount == 1))
        return FB_ABOUT_MAX;
    return FB_ABOUT_TOP_ANY;
}

/* Moving agents would change the optimum, and with it how far off the prediction may be. */
static bool error_depends_on_all(const fb_proof_request *request)
{
    bool does = false;
    for (size_t i = 0; i < request->goal_count; i++)
        does |= subject_of(request->goals[i], 0) != FB_ABOUT_MAX;
    return does && request->model.most_error > 0;
}

static bool has_no_constant(void *found, const fb_expression *part)
{
    bool has = fb_is_word(part, FB_WORD_SIZE_TEST) &&
               ((const fb_size_test *)part->word.detail)->constant != 0;
    *(const fb_expression **)found = has ? part : NULL;
    return !has;
}

/* Rational weights are numbers of agents but for a common factor. */
static bool check_covers_weights(const fb_proof_request *request)
{
    const fb_expression *test = NULL;
    if (request->agents > 0)
        return fb_fail_input(
            "--weights: only a theorem for every n covers them; leave out --agents");
    for (const fb_goal *goal = request->goals; goal < request->goals + request->goal_count; goal++)
        if (!goal->is_top_any && goal->objective.kind == FB_OBJECTIVE_TOP_COUNT &&
            goal->objective.amount == 1)
            return fb_fail_input("--weights: top-1 is then not the max cost; use max or top-any");
    return fb_visit_rule(&request->mechanism->compiled_rules[request->model.facilities],
                         has_no_constant, &test) ||
           fb_fail_at(test->where,
                      "this compares sizes with a constant, so a theorem does not carry "
                      "over to weights; leave out --weights, or try 'facbench worst'");
}

bool fb_covers_weights(const fb_proof_request *request)
{
    fb_error before = *fb_last_error();
    bool covers = check_covers_weights(request);
    *fb_last_error() = before;
    return covers;
}

static bool check_goal(const fb_proof_request *request, fb_goal goal)
{
    if (!fb_is_provable(goal.variant))
        return fb_fail_input("proofs do not cover the %s variant; try 'facbench worst'",
                             fb_variant_name(goal.variant));
    return fb_check_suits(goal.is_top_any ? (fb_objective){FB_OBJECTIVE_TOP_COUNT, 1}
                                          : goal.objective,
                          &request->model);
}

static bool check_agents(const fb_proof_request *request)
{
    const char *option = request->lie != FB_LIE_POSITION ? "--lie"
                         : request->coalition > 1        ? "--coalition"
                         : request->sites > 0            ? "--sites"
                         : error_depends_on_all(request)
                             ? "an error above 0, except for the max cost,"
                         : request->method == FB_WRITTEN_OUT ? "--method written-out"
                                                             : NULL;
    if (option == NULL)
        return true;
    if (request->method == FB_BY_REDUCTION)
        return fb_fail_input("%s is beyond the reduction; leave out --method", option);
    return (request->agents > 0 && request->agents <= FB_MOST_WRITTEN_AGENTS) ||
           fb_fail_input("%s needs every agent written out; give --agents N, with N up to %d%s",
                         option, FB_MOST_WRITTEN_AGENTS,
                         request->lie != FB_LIE_POSITION || request->coalition > 1
                             ? ", or try 'facbench audit'"
                             : "");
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
    if (request->model.space != FB_SPACE_LINE)
        return fb_fail_input("proofs stay on the line; try 'facbench worst'");
    if (!check_agents(request) || !fb_check_applies(mechanism, &spec) ||
        !fb_check_coverage(mechanism->rule, &mechanism->compiled_rules[request->model.facilities],
                           false))
        return false;
    for (size_t i = 0; i < request->goal_count; i++)
        if (!check_goal(request, request->goals[i]))
            return false;
    return (!request->needs_weights || check_covers_weights(request)) &&
           fb_check_smt_program(request->solver.program);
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
    row->subject = prover->topic.subject = subject_of(row->goal, request->agents);
    row->is_shared_bound =
        prover->topic.subject == FB_ABOUT_TOP_ANY && !row->goal.is_top_any && !prover->writes_out;
    size_t counted = row->goal.is_top_any || !prover->writes_out
                         ? 0
                         : fb_exact_worst_off_count(row->goal.objective, request->agents);
    bool ok = fb_find_upper_bound(prover, counted, &bound);
    row->upper_text = "inf";
    if (ok && !bound.is_unbounded) {
        row->upper = bound.ratio;
        row->upper_text = fb_fraction_text(arena, bound.ratio);
        row->case_count = bound.patterns.count;
        fb_write_bound_script(&script, prover, &bound);
    }
    row->script = fb_text_finish(&script, arena);
    ok = ok && row->upper_text != NULL && row->script != NULL &&
         add_witness(request, prover, &bound, row) &&
         (row->upper == NULL || !request->lists_cases ||
          (row->cases = fb_tabulate_cases(prover, &bound)) != NULL);
    fb_pool_free(&bound.patterns.pool);
    return ok;
}

/* Follows the rule for each way to split the agents, only to see whether that can be done. */
static bool can_write_out(const fb_prover *prover, size_t agents)
{
    fb_question *question = fb_allocate(1, sizeof *question);
    fb_patterns sizes = {0};
    bool ok = question != NULL && fb_list_sizes(agents, prover->classes, 1, 1, &sizes);
    for (size_t i = 0; ok && i < sizes.count; i++) {
        fb_agent_terms terms;
        fb_symbolic_outcome outcome;
        fb_start_question(question, prover->topic, NULL);
        fb_write_out_agents(question, sizes.items[i].size, &terms);
        ok = fb_may_continue() &&
             fb_follow_symbolically(prover->topic.rule, &question->geometry, &terms, &outcome);
        fb_formula_free(&question->formula);
    }
    fb_pool_free(&sizes.pool);
    free(question);
    return ok;
}

static bool fail_beyond_proofs(void)
{
    if (fb_last_error()->status == FB_BAD_INPUT)
        fb_error_append(
            ", so it cannot be proved; 'facbench worst' and 'facbench audit' take any rule");
    return false;
}

static bool choose_method(const fb_proof_request *request, fb_prover *prover)
{
    size_t agents = request->agents;
    prover->writes_out =
        request->method == FB_WRITTEN_OUT || request->sites > 0 || error_depends_on_all(request);
    if (!prover->writes_out &&
        fb_list_branches(&prover->pool->arena, prover->topic.rule, request->model, request->classes,
                         agents, &prover->branches))
        return true;
    if (!prover->writes_out && fb_last_error()->status != FB_BAD_INPUT)
        return false;
    fb_error obstacle = *fb_last_error();
    bool may_write_out =
        request->method != FB_BY_REDUCTION && agents > 0 && agents <= FB_MOST_WRITTEN_AGENTS;
    prover->writes_out = true;
    prover->branches.count = 0;
    if (!can_write_out(prover, may_write_out ? agents : SAMPLE_AGENTS))
        return fail_beyond_proofs();
    if (may_write_out)
        return true;
    *fb_last_error() = obstacle;
    fb_error_append(", which the reduction for every n does not cover; give --agents N, with N up "
                    "to %d%s, or try 'facbench worst'",
                    FB_MOST_WRITTEN_AGENTS,
                    request->method == FB_BY_REDUCTION ? " and no --method" : "");
    return false;
}

bool fb_prove(const fb_proof_request *request, fb_theorem *theorem)
{
    fb_arena *arena = &theorem->pool.arena;
    size_t count = request->goal_count;
    fb_prover prover = {request->mechanism,
                        {&request->mechanism->compiled_rules[request->model.facilities],
                         request->model, request->agents, request->sites},
                        request->classes,
                        .solver = request->solver,
                        request->threads,
                        &theorem->pool,
                        0};
    theorem->ratios = fb_arena_allocate(arena, count, sizeof *theorem->ratios);
    theorem->truthfulness = fb_arena_allocate(arena, count, sizeof *theorem->truthfulness);
    if (theorem->ratios == NULL || theorem->truthfulness == NULL ||
        !choose_method(request, &prover))
        return false;
    theorem->is_written_out = prover.writes_out;
    if (request->agents >= SLOW_WRITTEN_AGENTS &&
        (prover.writes_out || request->lie != FB_LIE_POSITION || request->coalition > 1))
        fb_notify("with %zu agents written out, a proof can take minutes or hours",
                  request->agents);
    else if (request->agents >= SLOW_FIXED_AGENTS)
        fb_notify("a proof for exactly %zu agents can take minutes or hours; without --agents, one "
                  "for every number usually takes seconds",
                  request->agents);
    bool ok = fb_rule_out_failures(&prover);
    theorem->branches = prover.branches;
    prover.progress = 0.45;
    for (size_t i = 0; ok && i < count; i++) {
        fb_goal goal = request->goals[i];
        fb_begin_part(i, count);
        prover.topic.variant = goal.variant;
        bool is_new = i == 0 || goal.variant != request->goals[i - 1].variant;
        fb_truthfulness *truthfulness = &theorem->truthfulness[theorem->variant_count - !is_new];
        theorem->ratios[i] = (fb_ratio_theorem){goal, truthfulness};
        ok = (!is_new ||
              fb_settle_truthfulness(&prover, request->lie, request->coalition, truthfulness)) &&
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
