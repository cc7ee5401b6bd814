#include "api/evaluate.h"
#include "config/instance_file.h"
#include "fuzz/target.h"
#include "mechanisms/registry.h"
#include "notation/write_instance.h"
#include "render/evaluation.h"
#include "solvers/optimum.h"

static bool parse(fb_arena *arena, fb_text *content, fb_profile *profile)
{
    const fb_node *root = fb_parse_yaml(arena, "fuzz.yaml", content);
    return root != NULL && fb_read_instance(arena, root, profile);
}

static void evaluate(fb_arena *arena, const fb_profile *profile)
{
    static const fb_measure wanted[] = {{FB_VARIANT_MAX, {FB_OBJECTIVE_SOCIAL, 0}},
                                        {FB_VARIANT_SUM, {FB_OBJECTIVE_MAX, 0}},
                                        {FB_VARIANT_MIN, {FB_OBJECTIVE_SOCIAL, 0}},
                                        {FB_VARIANT_MIN, {FB_OBJECTIVE_MAX, 0}},
                                        {FB_VARIANT_MAX, {FB_OBJECTIVE_TOP_COUNT, 3}}};
    fb_instance_spec spec = {profile->model, 0, fb_profile_agents(profile), profile->site_count};
    for (size_t i = 0; i < profile->group_count; i++)
        spec.classes |= 1U << profile->groups[i].truth.approves |
                        1U << fb_seen_as(&profile->groups[i], FB_AS_REPORTED).approves;
    fb_measure measures[FB_COUNT_OF(wanted)];
    size_t measure_count = 0;
    for (size_t i = 0; i < FB_COUNT_OF(wanted); i++)
        if (fb_check_solvable(spec, wanted[i]))
            measures[measure_count++] = wanted[i];
    fb_hosted mechanisms[FB_MAX_BUILT_INS];
    size_t count = 0;
    for (size_t i = 0; i < fb_built_in_count; i++) {
        insist(fb_open_source(arena, &(fb_mechanism_source){fb_built_ins[i]->name},
                              &mechanisms[count]),
               "a built-in opens");
        count += fb_check_applies(&mechanisms[count], &spec);
    }
    if (count == 0 || measure_count == 0)
        return;
    fb_trial trial = {profile, mechanisms, count, measures, measure_count};
    fb_text out = {0};
    insist(fb_trial_run(&trial), "built-ins decide every instance");
    insist(!trial.exceeds_bound, "published bounds hold");
    fb_write_trial(&out, &trial, FB_TABLE_TEXT);
    for (size_t i = 0; i < count * measure_count; i++)
        insist(trial.rows[i].values.ratio >= 1, "no ratio is NaN or below 1");
    fb_text_free(&out);
    fb_trial_free(&trial);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fb_text content = text_of(data, size);
    fb_arena arena = {0};
    fb_profile profile;
    fb_profile again;
    if (parse(&arena, &content, &profile)) {
        fb_text_truncate(&content, 0);
        fb_write_profile(&content, &profile);
        insist(parse(&arena, &content, &again) &&
                   fb_key_with_profile(0, &again) == fb_key_with_profile(0, &profile),
               "a written instance reads back");
        bool is_usual = fb_same_model(profile.model, FB_USUAL_MODEL);
        if (fb_profile_agents(&profile) <= (is_usual ? 3000 : 50) &&
            (is_usual || profile.site_count <= 8))
            evaluate(&arena, &profile);
    }
    fb_arena_free(&arena);
    fb_text_free(&content);
    return 0;
}
