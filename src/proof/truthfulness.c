#include "proof/truthfulness.h"
#include "proof/lie_question.h"
#include "proof/region.h"
#include "proof/witness.h"

#include <stdlib.h>

enum { FEW_AGENTS = 8, MOST_COALITIONS = 100000 };

typedef struct {
    const fb_prover *prover;
    fb_lie_kind kind;
    fb_coalition *items;
    size_t count;
    fb_arena arena;
} coalition_list;

/* A false position leaves the class sizes, and so the branch, as they are. That makes one question
 * for each branch and each class of liar. */
static bool pose_in_branch(const void *context, fb_question *question, size_t index, bool *is_asked)
{
    const fb_prover *prover = context;
    const fb_branch *branch = &prover->branches.items[index / FB_CLASS_COUNT];
    fb_class liar = (fb_class)(index % FB_CLASS_COUNT);
    *is_asked = branch->region.classes >> liar & 1;
    return !*is_asked || fb_pose_lie_question(question, prover->topic, branch, liar);
}

static bool pose_for_coalition(const void *context, fb_question *question, size_t index,
                               bool *is_asked)
{
    const coalition_list *list = context;
    *is_asked = true;
    return fb_pose_coalition_question(question, list->prover->topic, &list->items[index]);
}

static bool add_with_honest(coalition_list *list, fb_coalition coalition)
{
    fb_size_region allowed = {.classes = list->prover->classes};
    coalition.honest[FB_CLASS_BOTH] = list->prover->topic.agents - coalition.liars;
    do {
        if (!fb_region_has_sizes(&allowed, coalition.honest))
            continue;
        if (list->count == MOST_COALITIONS)
            return fb_fail_input(
                "this takes more than 100,000 questions; use fewer agents, or a smaller coalition");
        fb_coalition *added =
            fb_arena_push(&list->arena, &list->items, &list->count, sizeof coalition);
        if (added == NULL)
            return false;
        *added = coalition;
    } while (fb_next_sizes(coalition.honest));
    return true;
}

/* Adds liars up to this many. Each is a class with a claim, and those come in order from `first`.
 */
static bool list_coalitions(coalition_list *list, fb_coalition coalition, size_t liars,
                            size_t first)
{
    if (coalition.liars == liars)
        return add_with_honest(list, coalition);
    size_t next = coalition.liars++;
    for (size_t pair = first; pair < FB_CLASS_COUNT * FB_CLASS_COUNT; pair++) {
        fb_class approves = coalition.approves[next] = (fb_class)(pair / FB_CLASS_COUNT);
        fb_class claims = coalition.claims[next] = (fb_class)(pair % FB_CLASS_COUNT);
        bool is_allowed =
            list->prover->classes >> approves & list->prover->classes >> claims & 1 &&
            (list->kind == FB_LIE_BOTH || (approves == claims) == (list->kind == FB_LIE_POSITION));
        if (is_allowed && !list_coalitions(list, coalition, liars, pair))
            return false;
    }
    return true;
}

/* Keeps the lie if it pays in fractions. */
static bool try_lie(const fb_prover *prover, const fb_profile *lie, fb_truthfulness *out)
{
    bool pays = false;
    if (!fb_check_lie(prover->mechanism, lie, out->variant, out->honest, out->lying, &pays))
        return false;
    out->verdict = pays ? FB_REFUTED : FB_UNDECIDED;
    return !pays || fb_copy_profile(&prover->pool->arena, lie, &out->lie);
}

static bool try_solution(const fb_prover *prover, fb_question *question, fb_truthfulness *out)
{
    fb_group groups[FB_MOST_WRITTEN_AGENTS];
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *agent = &question->groups[i];
        fb_agent_type truth = {fb_double_of(agent->position->value), agent->approves};
        fb_agent_type report = {agent->report == NULL ? truth.position
                                                      : fb_double_of(agent->report->value),
                                agent->claims};
        groups[i] = (fb_group){
            truth, 1, report.position != truth.position || report.approves != truth.approves,
            report};
    }
    fb_profile lie;
    return fb_read_profile_of(&question->geometry, groups, question->group_count, &lie) &&
           try_lie(prover, &lie, out);
}

/* The solution is a real lie. It is moved to small whole numbers, or short decimals. */
static bool show_lie(const coalition_list *list, size_t index, fb_truthfulness *out)
{
    const fb_prover *prover = list->prover;
    fb_smt_solver solver = prover->solver;
    fb_question *question = fb_allocate(1, sizeof *question);
    if (question == NULL)
        return false;
    bool is_solved = false;
    fb_region_peak peak;
    bool ok =
        fb_pose_coalition_question(question, prover->topic, &list->items[index]) &&
        fb_smt_solve(&solver, &question->formula, &is_solved) &&
        (!is_solved || fb_find_inside(&question->formula, fb_is_anchored(&prover->topic), &peak));
    if (ok && is_solved && fb_move_towards_peak(&question->formula, &peak, 0, 1))
        ok = try_solution(prover, question, out);
    fb_smt_stop(&solver);
    fb_formula_free(&question->formula);
    free(question);
    return ok;
}

static bool refute(const fb_prover *prover, size_t count, fb_question_poser pose,
                   const void *context, size_t *found, fb_truthfulness *out)
{
    fb_text script = {0};
    fb_text_add(&script, prover->preamble);
    out->questions = prover->preamble_questions;
    bool ok = fb_refute_all(prover, count, pose, context, found, &script, &out->questions);
    out->verdict = *found == count ? FB_PROVED : FB_UNDECIDED;
    fb_text_truncate(&script, *found == count ? script.length : 0);
    return (out->script = fb_text_finish(&script, &prover->pool->arena)) != NULL && ok;
}

static bool write_out(const fb_prover *prover, fb_truthfulness *out)
{
    coalition_list list = {prover, out->search.kind};
    bool ok = true;
    for (size_t liars = 1; ok && liars <= out->search.coalition && liars <= prover->topic.agents;
         liars++)
        ok =
            list_coalitions(&list, (fb_coalition){.moves = list.kind != FB_LIE_APPROVAL}, liars, 0);
    size_t found = 0;
    out->is_written_out = true;
    ok = ok && refute(prover, list.count, pose_for_coalition, &list, &found, out) &&
         (found == list.count || show_lie(&list, found, out));
    fb_arena_free(&list.arena);
    return ok;
}

static bool search(const fb_prover *prover, double effort, fb_truthfulness *out)
{
    out->search.effort = effort;
    if (!fb_audit(&out->search, &out->searched))
        return false;
    fb_profile found = fb_sketch_profile(&out->searched.witness);
    bool is_found = out->searched.is_found;
    out->searched.is_found = false;
    return !is_found || try_lie(prover, &found, out);
}

/* The reduction treats the quantiles as independent, so its solution is not yet a lie. */
bool fb_settle_truthfulness(const fb_prover *prover, fb_lie_kind kind, size_t coalition,
                            fb_truthfulness *out)
{
    const fb_topic *topic = &prover->topic;
    *out = (fb_truthfulness){topic->variant, FB_UNDECIDED,
                             .search = {prover->mechanism, topic->variant, kind, coalition,
                                        topic->agents, fb_search_space_of(prover), 1, 0,
                                        prover->threads}};
    out->search.shape.model = fb_with_any_prediction(topic->model);
    bool is_reduced = !prover->writes_out && kind == FB_LIE_POSITION && coalition == 1;
    size_t found = 0;
    bool ok = is_reduced ? refute(prover, prover->branches.count * FB_CLASS_COUNT, pose_in_branch,
                                  prover, &found, out)
                         : write_out(prover, out);
    ok = ok && (out->verdict != FB_UNDECIDED || search(prover, 0.05, out));
    if (ok && out->verdict == FB_UNDECIDED && is_reduced && topic->agents > 0 &&
        topic->agents <= FEW_AGENTS)
        ok = write_out(prover, out);
    return ok && (out->verdict != FB_UNDECIDED || search(prover, 1, out));
}
