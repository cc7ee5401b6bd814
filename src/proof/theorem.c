#include "proof/theorem.h"

#include "rules/rational.h"
#include "support/caller.h"

#define COUNTLESS ((size_t)1 << 50) /* agents */
enum { MOST_FIXED_AGENTS = 100, UNBOUNDED_ENOUGH = 1000 };

fb_objective_name fb_name_of_goal(fb_goal goal)
{
    return goal.is_top_any ? (fb_objective_name){"top-any"} : fb_name_of_objective(goal.objective);
}

static fb_outline outline_of(const fb_proof_request *request, size_t agents)
{
    return (fb_outline){request->model, request->classes, agents, fb_least_sites(request->model)};
}

static bool check_request(const fb_proof_request *request)
{
    const fb_hosted *mechanism = request->mechanism;
    fb_outline outline = outline_of(request, 1);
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
    if (!fb_check_applies(mechanism, &outline) ||
        !fb_check_coverage(mechanism->rule, &mechanism->bound_rules[request->model.facilities]))
        return false;
    if (!mechanism->bound_rules[request->model.facilities].is_exact)
        return fb_fail_input(
            "a parameter of '%s' is no fraction of at most 15 digits; write a simpler one",
            mechanism->label);
    for (size_t i = 0; i < request->goal_count; i++)
        if (!fb_is_provable(request->goals[i].variant))
            return fb_fail_input("proofs do not cover the %s variant; try 'facbench worst'",
                                 fb_variant_name(request->goals[i].variant));
    return fb_check_smt_program(request->solver);
}

static fb_subject subject_of(fb_goal goal, size_t agents)
{
    agents = agents == 0 ? COUNTLESS : agents;
    size_t counted = goal.is_top_any ? 0 : fb_worst_off_count(goal.objective, agents);
    return counted == agents ? FB_ABOUT_SOCIAL : counted == 1 ? FB_ABOUT_MAX : FB_ABOUT_TOP_ANY;
}

/* The fraction that the user wrote. NULL on failure. */
static mpq_ptr exactly(fb_pool *pool, double value)
{
    fb_rational rational;
    fb_rational_of(value, &rational);
    mpq_ptr exact = fb_fractions(pool, 1);
    if (exact != NULL)
        fb_set_fraction(exact, rational.top, rational.bottom);
    return exact;
}

/* It is proved if `least` is no less than the bound, and refuted if the witness is above `most`. */
static bool judge(fb_pool *pool, const fb_ratio_theorem *row, double least, double most,
                  fb_verdict *verdict)
{
    if (most == 0)
        return true;
    mpq_srcptr low = exactly(pool, least);
    mpq_srcptr high = exactly(pool, most);
    if (low == NULL || high == NULL)
        return false;
    *verdict = fb_witness_exceeds(&row->witness, high) ? FB_REFUTED : FB_UNDECIDED;
    if (row->upper != NULL && mpq_cmp(row->upper, low) <= 0)
        *verdict = FB_PROVED;
    return true;
}

static double claim_for(const fb_proof_request *request, fb_goal goal, size_t agents)
{
    fb_outline outline = outline_of(request, request->agents > 0 ? request->agents : agents);
    return goal.is_top_any ? 0
                           : fb_hosted_bound(request->mechanism, &outline,
                                             (fb_measure){goal.variant, goal.objective});
}

/* Near the upper bound, and above whatever lower one is claimed or asked about. */
static mpq_ptr wanted_ratio(const fb_proof_request *request, fb_pool *pool,
                            const fb_ratio_theorem *row)
{
    mpq_ptr wanted = exactly(pool, row->upper == NULL ? UNBOUNDED_ENOUGH : 0.9995);
    if (wanted != NULL && row->upper != NULL)
        mpq_mul(wanted, wanted, row->upper);
    double doubted[] = {request->bound, row->claim_grows ? 0 : claim_for(request, row->goal, 1)};
    for (size_t i = 0; wanted != NULL && i < FB_COUNT_OF(doubted); i++) {
        mpq_ptr other = exactly(pool, doubted[i]);
        if (other == NULL ||
            (mpq_cmp(other, wanted) > 0 && (row->upper == NULL || mpq_cmp(other, row->upper) < 0)))
            wanted = other;
    }
    return wanted;
}

static bool add_witness(const fb_proof_request *request, const fb_inquiry *inquiry,
                        const fb_upper_bound *bound, fb_ratio_theorem *row)
{
    fb_goal goal = row->goal;
    double least_claim = claim_for(request, goal, 1);
    row->claim_grows = claim_for(request, goal, FB_MAX_AGENTS) != least_claim;
    fb_witness_hunt hunt = {inquiry,
                            {goal.variant, goal.objective},
                            goal.is_top_any,
                            row->upper,
                            wanted_ratio(request, inquiry->pool, row),
                            &row->witness};
    mpq_ptr near = exactly(inquiry->pool, row->upper == NULL ? UNBOUNDED_ENOUGH : 0.999);
    if (hunt.wanted == NULL || near == NULL || !fb_find_witness(&hunt, bound))
        return false;
    if (row->upper != NULL)
        mpq_mul(near, near, row->upper);
    row->is_tight = fb_witness_exceeds(&row->witness, near);
    row->claim = claim_for(request, goal, fb_profile_agents(&row->witness.profile));
    return judge(inquiry->pool, row, least_claim, row->claim, &row->on_claim) &&
           judge(inquiry->pool, row, request->bound, request->bound, &row->on_bound);
}

static bool prove_ratio(const fb_proof_request *request, fb_inquiry *inquiry, fb_ratio_theorem *row)
{
    fb_arena *arena = &inquiry->pool->arena;
    fb_upper_bound bound = {0};
    fb_text script = {0};
    inquiry->topic.subject = subject_of(row->goal, request->agents);
    row->is_shared_bound = inquiry->topic.subject == FB_ABOUT_TOP_ANY && !row->goal.is_top_any;
    bool ok = fb_find_upper_bound(inquiry, &bound);
    row->upper_text = "inf";
    if (ok && !bound.is_unbounded) {
        row->upper = bound.ratio;
        row->upper_text = fb_fraction_text(arena, bound.ratio);
        row->questions = bound.patterns.count;
        fb_write_bound_script(&script, inquiry, &bound);
    }
    row->script = fb_text_finish(&script, arena);
    ok = ok && row->upper_text != NULL && row->script != NULL &&
         add_witness(request, inquiry, &bound, row);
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
    }
    out->verdict = out->lie.is_found ? FB_REFUTED : FB_UNDECIDED;
    return true;
}

static bool settle_truthfulness(const fb_proof_request *request, fb_inquiry *inquiry,
                                fb_truthfulness *out)
{
    fb_text script = {0};
    bool is_proved = false;
    inquiry->topic.subject = FB_ABOUT_LIES;
    out->variant = inquiry->topic.variant;
    out->verdict = FB_PROVED;
    bool ok = fb_prove_truthful(inquiry, &is_proved, &out->questions, &script);
    out->script = fb_text_finish(&script, &inquiry->pool->arena);
    return ok && out->script != NULL && (is_proved || look_for_lie(request, out));
}

bool fb_prove(const fb_proof_request *request, fb_theorem *theorem)
{
    fb_arena *arena = &theorem->pool.arena;
    size_t count = request->goal_count;
    fb_inquiry inquiry = {request->mechanism,
                          {.model = request->model, .agents = request->agents},
                          request->classes,
                          .solver = {request->solver, request->timeout},
                          request->threads,
                          &theorem->pool,
                          0.45};
    theorem->ratios = fb_arena_allocate(arena, count, sizeof *theorem->ratios);
    theorem->truthfulness = fb_arena_allocate(arena, count, sizeof *theorem->truthfulness);
    if (theorem->ratios == NULL || theorem->truthfulness == NULL || !check_request(request))
        return false;
    const fb_bound_rule *rule = &request->mechanism->bound_rules[request->model.facilities];
    bool ok = fb_list_branches(arena, rule, request->classes, request->agents, &inquiry.branches);
    for (size_t i = 0; ok && i < count; i++) {
        fb_goal goal = request->goals[i];
        fb_begin_part(i, count);
        inquiry.topic.variant = goal.variant;
        if (i == 0 || goal.variant != request->goals[i - 1].variant)
            ok = settle_truthfulness(request, &inquiry,
                                     &theorem->truthfulness[theorem->variant_count++]);
        theorem->ratios[i] =
            (fb_ratio_theorem){goal, &theorem->truthfulness[theorem->variant_count - 1]};
        ok = ok && prove_ratio(request, &inquiry, &theorem->ratios[i]);
    }
    return ok;
}

bool fb_has_proof_finding(const fb_proof_request *request, const fb_theorem *theorem)
{
    bool has = false;
    for (const fb_ratio_theorem *row = theorem->ratios; row < theorem->ratios + request->goal_count;
         row++)
        has |= row->truthfulness->verdict == FB_REFUTED || row->on_claim == FB_REFUTED ||
               row->on_bound == FB_REFUTED || row->on_bound == FB_UNDECIDED;
    return has;
}
