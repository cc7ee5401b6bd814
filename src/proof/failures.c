#include "proof/failures.h"
#include "proof/count_limits.h"
#include "search/worst.h"

typedef struct {
    const fb_prover *prover;
    fb_patterns sizes;
    fb_location *where; /* for each question */
} failure_questions;

static bool follow_branch(const fb_prover *prover, const fb_branch *branch, fb_question *question,
                          fb_symbolic_outcome *outcome)
{
    fb_start_question(question, prover->topic, branch);
    fb_counted_group classes[FB_CLASS_COUNT];
    size_t count = 0;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        if (branch->region.classes >> c & 1)
            classes[count++] =
                (fb_counted_group){c, 0, fb_unknown(&question->formula, FB_COUNT, "size%d", c + 1)};
    fb_require_branch_counts(&question->formula, branch, classes, count, prover->topic.agents);
    fb_term *quantiles[FB_MOST_QUANTILES] = {0};
    for (size_t i = 0; i < branch->quantile_count; i++) {
        fb_remark_on_quantile(&question->formula, "quantile", i, branch->quantiles[i]);
        quantiles[i] = fb_add_position(&question->geometry, "quantile", i + 1);
    }
    fb_require_known_order(branch, quantiles);
    return fb_follow_branch(prover->topic.rule, branch, quantiles, &question->geometry, outcome);
}

static bool pose(const void *context, fb_question *question, size_t index, bool *is_asked)
{
    const failure_questions *self = context;
    const fb_prover *prover = self->prover;
    fb_symbolic_outcome outcome = {0};
    if (prover->writes_out) {
        fb_agent_terms agents;
        fb_start_question(question, prover->topic, NULL);
        fb_write_out_agents(question, self->sizes.items[index].size, &agents);
        if (!fb_follow_symbolically(prover->topic.rule, &question->geometry, &agents, &outcome))
            return false;
    } else if (prover->branches.items[index].may_fail &&
               !follow_branch(prover, &prover->branches.items[index], question, &outcome)) {
        return false;
    }
    *is_asked = outcome.fails != NULL;
    if (*is_asked) {
        self->where[index] = outcome.failure;
        fb_require_sites(&question->geometry, false);
        fb_remark(&question->formula, "The rule has no outcome.");
        fb_require(outcome.fails);
    }
    return true;
}

/* A short search that meets the failure fails itself, and shows the instance. */
static bool fail_with_instance(const fb_prover *prover, fb_location where)
{
    static const size_t sizes[] = {1, 2, 3, 4, 5, 8, 13, 50};
    const fb_topic *topic = &prover->topic;
    for (size_t i = 0; i < (topic->agents > 0 ? 1 : FB_COUNT_OF(sizes)); i++) {
        fb_worst_request request = {prover->mechanism,
                                    {0},
                                    topic->agents > 0 ? topic->agents : sizes[i],
                                    fb_search_space_of(prover),
                                    1,
                                    0.005,
                                    1};
        fb_worst_found found;
        if (!fb_search_worst(&prover->pool->arena, &request, &found))
            return false;
    }
    return fb_fail_at(where, prover->writes_out
                                 ? "the rule fails here on some instance, so nothing is proved"
                                 : "the rule may fail here on some instance, so nothing is proved; "
                                   "guard against that, or give --agents N --method written-out");
}

bool fb_rule_out_failures(fb_prover *prover)
{
    prover->preamble = "";
    if (prover->topic.rule->is_by_quantiles)
        return true;
    failure_questions self = {prover};
    fb_text script = {0};
    bool ok = !prover->writes_out ||
              fb_list_sizes(prover->topic.agents, prover->classes, 1, 1, &self.sizes);
    size_t count = prover->writes_out ? self.sizes.count : prover->branches.count;
    size_t found = 0;
    ok = ok &&
         (self.where = fb_arena_allocate(&self.sizes.pool.arena, count + 1, sizeof *self.where)) !=
             NULL &&
         fb_refute_all(prover, count, pose, &self, &found, &script, &prover->preamble_questions) &&
         (found == count || fail_with_instance(prover, self.where[found]));
    prover->preamble = fb_text_finish(&script, &prover->pool->arena);
    fb_pool_free(&self.sizes.pool);

    size_t kept = 0;
    for (size_t i = 0; i < prover->branches.count; i++)
        if (prover->branches.items[i].most_layouts > 0)
            prover->branches.items[kept++] = prover->branches.items[i];
    prover->branches.count = kept;
    return ok && prover->preamble != NULL;
}
