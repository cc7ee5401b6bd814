/* A fixed number of agents, with an unknown for each. */
#include "cases.h"

typedef struct {
    size_t honest[CLASSES];
    size_t counted;             /* of the largest costs */
    unsigned liars[MOST_LIARS]; /* CLASSES * her class + the one that she claims */
    size_t liar_count;
} crowd;

static void add_list(reports *seen, unsigned approves, const form *positions, size_t count)
{
    seen->class_of[seen->list_count] = approves;
    seen->lists[seen->list_count++] = (list){positions, count};
}

static reports write_out(const crowd *agents)
{
    reports seen = {0};
    start_instance();
    for (unsigned c = 0; c < CLASSES; c++) {
        form *positions = allocate(agents->honest[c] * sizeof(form));
        for (size_t i = 0; i < agents->honest[c]; i++) {
            positions[i] = new_position("agent");
            if (i > 0)
                REQUIRE(at_most(positions[i - 1], positions[i]));
        }
        add_list(&seen, c, positions, agents->honest[c]);
    }
    return seen;
}

static void pose_failure(const void *agents)
{
    reports seen = write_out(agents);
    require_failure(&seen);
}

static form value_of_layout(const reports *seen, size_t counted, const form at[2])
{
    form costs[MOST_WRITTEN];
    size_t count = 0;
    for (unsigned c = 0; c < CLASSES; c++)
        for (size_t i = 0; i < seen->lists[c].count; i++)
            costs[count++] = cost_of(c, seen->lists[c].items[i], at);
    form total = whole(0);
    for (size_t i = 0; i < counted && i < count; i++)
        total = plus(total, counted == count
                                ? costs[i]
                                : ranked(costs, count, claim.is_obnoxious ? i + 1 : count - i));
    return total;
}

static void pose_ratio(const void *about)
{
    const crowd *agents = about;
    reports seen = write_out(agents);
    form of_rule = whole(0);
    for (const draw *layout = follow_safely(&seen).layouts; layout != NULL; layout = layout->next)
        of_rule =
            plus(of_rule, by_chance(layout, value_of_layout(&seen, agents->counted, layout->at)));
    form best[2];
    new_layout(best);
    form of_best = value_of_layout(&seen, agents->counted, best);
    require_bad(of_rule, of_best, best, over(of_best, whole((long)agents->counted)));
}

static void pose_lie(const void *about)
{
    const crowd *agents = about;
    reports views[2];
    form positions[2][MOST_LIARS];
    views[0] = views[1] = write_out(agents);
    for (size_t i = 0; i < agents->liar_count; i++) {
        positions[0][i] = new_position("agent");
        positions[1][i] = claim.lie == LIE_APPROVAL ? positions[0][i] : new_position("report");
        add_list(&views[0], agents->liars[i] / CLASSES, &positions[0][i], 1);
        add_list(&views[1], agents->liars[i] % CLASSES, &positions[1][i], 1);
    }
    outcome results[2];
    results[0] = follow_safely(&views[0]);
    results[1] = follow_safely(&views[1]);
    for (size_t i = 0; i < agents->liar_count; i++)
        require_gain(results, agents->liars[i] / CLASSES, positions[0][i]);
    require_sites();
}

static const char *name_of(const crowd *agents)
{
    return text_of("%zu f1, %zu f2, %zu both", agents->honest[0], agents->honest[1],
                   agents->honest[2]);
}

/* Adds each further liar, in ascending order from `first`. */
static void settle_lies(crowd agents, unsigned first, const char *liars)
{
    if (agents.liar_count == claim.coalition || agents.liar_count == claim.agents)
        return;
    size_t next = agents.liar_count++;
    for (unsigned liar = first; liar < CLASSES * CLASSES; liar++) {
        unsigned approves = liar / CLASSES;
        unsigned claims = liar % CLASSES;
        if (!(claim.classes >> approves & claim.classes >> claims & 1) ||
            claim.lie == (approves == claims ? LIE_APPROVAL : LIE_POSITION))
            continue;
        agents.liars[next] = liar;
        const char *all =
            text_of("%s; %s says %s", liars, class_names[approves], class_names[claims]);
        FOR_EACH_SPLIT(agents.honest, claim.agents - agents.liar_count)
        settle(text_of("%s%s", name_of(&agents), all), pose_lie, &agents);
        settle_lies(agents, liar, all);
    }
}

static bool may_fail(const crowd *agents)
{
    const void *mark = memory_mark();
    reports seen = write_out(agents);
    bool may = follow_rule(&seen).failures != NULL;
    release_to(mark);
    return may;
}

void settle_written_out(void)
{
    crowd agents = {0};
    FOR_EACH_SPLIT(agents.honest, claim.agents)
    {
        if (may_fail(&agents))
            settle(text_of("%s; the rule fails", name_of(&agents)), pose_failure, &agents);
        for (agents.counted = 1; claim.ratio != NULL && agents.counted <= claim.agents;
             agents.counted++)
            if (claim.counted == 0 || claim.counted == agents.counted)
                settle(text_of("%s; %zu counted", name_of(&agents), agents.counted), pose_ratio,
                       &agents);
    }
    if (claim.ratio == NULL)
        settle_lies(agents, 0, "");
}
