#include "api/evaluate.h"
#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "search/anneal.h"
#include "search/quick_score.h"

#include <criterion/criterion.h>

enum { SKETCHES = 400, STEPS = 40, MOST_AGENTS = 60 };

/* Along random walks, which soon sit on ties, and in random scales. */
static size_t count_differences(fb_climber *climber)
{
    size_t different = 0;
    for (size_t i = 0; i < SKETCHES; i++) {
        fb_stream stream = fb_stream_at(9, i);
        fb_sketch sketch;
        climber->agents = 1 + i % MOST_AGENTS;
        fb_random_sketch(&sketch, climber->shape, climber->agents, &stream);
        for (size_t step = 0; step < STEPS; step++) {
            fb_scored changed = {sketch};
            if (!fb_change_sketch(&changed.sketch, climber->shape, false, &stream))
                continue;
            sketch = changed.sketch;
            if (step % 2 == 0)
                changed.sketch.scale =
                    fb_random_scale(sketch.scale.domain, fb_sketch_range(&sketch), &stream);
            cr_assert(fb_score(climber, &changed));
            different += fb_score_quickly(climber->probe, &changed.sketch, climber->measure) !=
                         changed.ratio;
        }
    }
    return different;
}

/* Returns how many measures were scored quickly. */
static size_t check_mechanism(const fb_hosted *mechanism, fb_model_spec model)
{
    fb_search_space shape = {model, 0, model.facilities == 2 ? FB_EVERYONE : FB_BOTH,
                             FB_WHOLE_LINE};
    fb_probe *probe = fb_probes_open(mechanism, model, 1, MOST_AGENTS);
    cr_assert_not_null(probe);
    size_t checked = 0;
    for (size_t i = 0; i < 6; i++) {
        fb_measure measure = {(fb_variant)(i / 2),
                              {i % 2 ? FB_OBJECTIVE_MAX : FB_OBJECTIVE_SOCIAL}};
        if (!fb_can_score_quickly(mechanism, &model, measure))
            continue;
        cr_expect_eq(count_differences(&(fb_climber){probe, &shape, measure}), 0, "%s, measure %zu",
                     mechanism->definition->name, i);
        checked++;
    }
    fb_probes_free(probe, 1);
    return checked;
}

Test(quick_score, is_the_plain_score_to_the_bit)
{
    fb_model_spec models[] = {FB_USUAL_MODEL, FB_USUAL_MODEL, FB_USUAL_MODEL};
    models[1].placement = FB_PLACEMENT_SHARED;
    models[2].facilities = 1;
    for (size_t m = 0; m < FB_COUNT_OF(models); m++) {
        size_t checked = 0;
        for (size_t i = 0; i < fb_built_in_count; i++) {
            fb_arena arena = {0};
            fb_hosted mechanism;
            cr_assert(
                fb_open_source(&arena, &(fb_mechanism_source){fb_built_ins[i]->name}, &mechanism));
            if (fb_serves(mechanism.definition, models[m]))
                checked += check_mechanism(&mechanism, models[m]);
            fb_arena_free(&arena);
        }
        cr_expect_geq(checked, 12, "model %zu", m);
    }
}
