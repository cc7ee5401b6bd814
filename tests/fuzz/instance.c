#include "api/evaluate.h"
#include "config/instance_file.h"
#include "fuzz/target.h"
#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "notation/write_instance.h"
#include "render/evaluation.h"

#include <string.h>

static bool parse(fb_arena *arena, fb_text *content, fb_profile *profile)
{
    const fb_node *root = fb_parse_yaml(arena, "fuzz.yaml", content);
    return root != NULL && fb_read_instance(arena, root, profile);
}

static void evaluate(fb_arena *arena, const fb_profile *profile)
{
    static const fb_measure measures[] = {{FB_VARIANT_MAX, {FB_OBJECTIVE_SOCIAL, 0}},
                                          {FB_VARIANT_SUM, {FB_OBJECTIVE_MAX, 0}},
                                          {FB_VARIANT_MAX, {FB_OBJECTIVE_TOP_COUNT, 3}}};
    fb_hosted mechanisms[FB_MAX_BUILT_INS];
    size_t count = 0;
    for (size_t i = 0; i < fb_built_in_count; i++) {
        insist(fb_open_source(arena, &(fb_mechanism_source){fb_built_ins[i]->name},
                              &mechanisms[count]),
               "a built-in opens");
        count += fb_serves(mechanisms[count].definition, profile->model);
    }
    /* The last measure has no exact method without sites. */
    fb_trial trial = {profile, mechanisms, count, measures,
                      FB_COUNT_OF(measures) - !fb_has_sites(profile->model)};
    fb_text out = {0};
    insist(fb_trial_run(&trial), "built-ins decide every instance");
    insist(!trial.exceeds_bound, "published bounds hold");
    fb_write_trial(&out, &trial, FB_TABLE_TEXT);
    insist(strstr(fb_text_string(&out), "nan") == NULL, "no NaN");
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
