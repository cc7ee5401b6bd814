/* A rule that is accepted must decide legally, or say where it fails. */
#include "rules/rule.h"
#include "fuzz/target.h"
#include "rules/regions.h"

enum { MOST_AGENTS = 5, SITES = FB_MAX_FACILITIES };

static void follow(const fb_compiled_rule *bound, fb_instance *instance, const size_t *size)
{
    fb_instance_set_sizes(instance, size);
    for (size_t i = 0; i < instance->agent_count; i++)
        instance->positions[FB_CLASS_F1][i] = (double)(i * 5 % 7) / 2;
    size_t sites = fb_has_sites(instance->model) ? SITES : 0;
    for (size_t i = 0; i < sites; i++)
        instance->sites[i] = (double)i;
    fb_instance_seal(instance, sites);
    fb_outcome outcome = {0};
    fb_outcome_start(&outcome, instance);
    bool is_decided = fb_follow_rule(bound, instance, &outcome);
    insist(is_decided || !bound->is_by_quantiles, "a covered rule by quantiles decides");
    insist(is_decided || fb_last_error()->is_located, "a failure has its place in the file");
    insist(!is_decided || fb_check_outcome(&outcome), "its outcome is legal");
    fb_outcome_free(&outcome);
}

static void follow_in_model(const fb_compiled_rule *bound, fb_model_spec model)
{
    if (!fb_check_rule_applies(bound, &model))
        return;
    fb_instance *instance = fb_instance_allocate(model, MOST_AGENTS, SITES, 0);
    insist(instance != NULL, "a small instance fits");
    for (size_t agents = 1; agents <= MOST_AGENTS; agents++) {
        size_t size[FB_CLASS_COUNT] = {[FB_CLASS_BOTH] = agents};
        do
            follow(bound, instance, size);
        while (model.facilities == 2 && fb_next_sizes(size));
    }
    fb_instance_free(instance);
}

static void try_rule(fb_arena *arena, const fb_rule *rule, size_t facilities)
{
    fb_compiled_rule bound;
    if (!fb_compile_rule(arena, rule, NULL, facilities, &bound) ||
        !fb_check_coverage(rule, &bound, false))
        return;
    for (size_t i = 0; i < fb_placement_count; i++)
        follow_in_model(&bound, (fb_model_spec){.facilities = facilities,
                                                .placement = (fb_placement_kind)i,
                                                .has_prediction = true,
                                                .has_domain = true,
                                                .domain = {-1, 9}});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fb_text content = text_of(data, size);
    fb_arena arena = {0};
    const fb_rule *rule = fb_parse_rule(&arena, "fuzz.yaml", &content);
    if (rule != NULL) {
        for (size_t count = 1; count <= FB_MAX_FACILITIES; count++)
            if (rule->definition.facilities == 0 || rule->definition.facilities == count)
                try_rule(&arena, rule, count);
        fb_text_truncate(&content, 0);
        fb_text_add(&content, rule->text);
        const fb_rule *copy = fb_parse_rule(&arena, "copy.yaml", &content);
        insist(copy != NULL && copy->digest == rule->digest, "the stored copy is the same rule");
    }
    fb_arena_free(&arena);
    fb_text_free(&content);
    return 0;
}
