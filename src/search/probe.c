#include "search/probe.h"

#include "mechanisms/registry.h"
#include "support/threads.h"

enum { SPOT_CHECK_EVERY = 64 };

fb_probe *fb_probes_open(const fb_rule *rule, size_t threads, size_t most_agents)
{
    fb_probe *probes = fb_allocate(threads, sizeof *probes);
    for (size_t i = 0; probes != NULL && i < threads; i++) {
        probes[i].decider.rule = rule;
        probes[i].instance = fb_instance_reserve(most_agents, FB_SKETCH_SITES);
        if (probes[i].instance == NULL) {
            fb_probes_free(probes, threads);
            return NULL;
        }
    }
    return probes;
}

uint64_t fb_probes_free(fb_probe *probes, size_t threads)
{
    uint64_t questions = 0;
    for (size_t i = 0; probes != NULL && i < threads; i++) {
        questions += probes[i].questions;
        fb_decider_free(&probes[i].decider);
        fb_instance_free(probes[i].instance);
    }
    free(probes);
    return questions;
}

bool fb_probe_ask(fb_probe *probe, const fb_sketch *sketch, fb_view view)
{
    fb_group seen[FB_SKETCH_GROUPS];
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        fb_agent agent = fb_seen_as(group, view);
        size_t place = i;
        for (; place > 0 && agent.position < seen[place - 1].truth.position; place--)
            seen[place] = seen[place - 1];
        seen[place] = (fb_group){.truth = agent, .count = group->count};
    }
    fb_profile_expand(&(fb_profile){seen, sketch->group_count, sketch->sites, sketch->site_count},
                      FB_AS_TRUE, probe->instance);
    probe->instance->came_sorted = true;
    bool is_spot_check =
        probe->questions++ % SPOT_CHECK_EVERY == 0 || probe->questions < SPOT_CHECK_EVERY;
    return fb_may_continue() &&
           (is_spot_check ? fb_decide_twice : fb_decide)(&probe->decider, probe->instance);
}

double fb_question_cost(const fb_rule *rule, size_t agents)
{
    double count = (double)agents;
    if (rule->kind == FB_RULE_COMMAND)
        return 50 + count / 3;
    if (rule->mechanism == &fb_optimal)
        return 2 + count / 40;
    bool reads_everyone = rule->kind == FB_RULE_PLUGIN || rule->mechanism == &fb_random_dictator;
    return 1 + count / (reads_everyone ? 500 : 2000);
}
