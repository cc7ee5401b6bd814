/* An instance in a batch, on any path and beside any others, against the same instance alone. */
#include "api/evaluate.h"
#include "hosts/asker.h"
#include "mechanisms/registry.h"
#include "model/plain.h"
#include "vector/ask_in_lane.h"
#include "vector/tables.h"

#include <criterion/criterion.h>

enum { MEASURES = 4 };

typedef struct {
    fb_instance *alone[FB_MOST_LANES];
    fb_instance *taken;
    fb_batch *batch;
    double optima[FB_MOST_LANES][MEASURES]; /* as first found */
    fb_asker *askers;
    size_t asker_count;
    uint64_t stamp;
} bench;

static double least_of_own_values(fb_instance *instance, const fb_problem *problem)
{
    double least = INFINITY;
    for (size_t f1 = 0; f1 < instance->site_count; f1++)
        for (size_t f2 = 0; f2 < instance->site_count; f2++) {
            fb_layout layout = plain_pair(instance, f1, f2);
            if (f1 != f2 || !instance->placement->is_exclusive)
                least = fmin(least, fb_value(instance, problem, &layout));
        }
    return least;
}

static fb_problem problem_in_lane(const bench *self, size_t measure)
{
    size_t worst_off = measure < 2 ? self->taken->agent_count : 1;
    return fb_problem_in_lane(plain_problem(self->taken, measure % 2, worst_off),
                              &self->batch->current);
}

static void check_optima(bench *self, size_t which, bool is_first)
{
    fb_instance *instance = self->taken;
    fb_problem problems[MEASURES];
    fb_optimum optima[MEASURES];
    for (size_t i = 0; i < MEASURES; i++)
        problems[i] = problem_in_lane(self, i);
    fb_find_optima(instance, problems, MEASURES, optima);
    for (size_t i = 0; i < MEASURES; i++) {
        double found = optima[i].value;
        self->optima[which][i] = is_first ? found : self->optima[which][i];
        bool ok =
            strcmp(problems[i].solver->name, "tables") == 0 && found == self->optima[which][i];
        if (is_first) {
            long double wanted = plain_optimum(self->alone[which], &problems[i]);
            ok = ok && fabsl(found - wanted) <= 1e-13L * wanted;
        }
        if (!ok)
            cr_assert_fail("batch %lu, instance %zu, measure %zu: %.17g", self->stamp, which, i,
                           found);
    }
}

static void check_answers(bench *self, size_t which)
{
    for (fb_asker *asker = self->askers; asker < self->askers + self->asker_count; asker++) {
        bool ok = fb_ask(asker, self->alone[which]);
        uint64_t wanted = fb_digest_of_outcome(&asker->outcome);
        if (!ok || !fb_ask_in_lane(asker, self->batch, &(fb_batch_answers){0}, self->taken) ||
            fb_digest_of_outcome(&asker->outcome) != wanted)
            cr_assert_fail("batch %lu, instance %zu: %s", self->stamp, which,
                           asker->mechanism->name);
    }
}

/* Valuing every pair fills the tables, so it comes after all lanes' optima. */
static void check_values(bench *self, size_t which)
{
    fb_instance *instance = self->taken;
    fb_layout other = plain_pair(instance, instance->site_count - 1, 0);
    for (size_t i = 0; i < MEASURES; i++) {
        fb_problem problem = problem_in_lane(self, i);
        long double wanted = plain_value(instance, &problem, &other);
        if (fabsl(fb_value(instance, &problem, &other) - wanted) > 1e-13L * wanted ||
            least_of_own_values(instance, &problem) != self->optima[which][i])
            cr_assert_fail("batch %lu, instance %zu, measure %zu", self->stamp, which, i);
    }
}

/* With a spacing of 1 neighbours share a batch, and with 0 an instance fills all lanes. */
static void check_batches(bench *self, const fb_kernels *kernels, size_t spacing, bool is_first)
{
    self->taken->kernels = kernels;
    fb_batch *batch = self->batch =
        fb_batch_reserve(self->taken, self->alone[0]->agent_count, self->alone[0]->site_count);
    cr_assert_not_null(batch);
    size_t different = spacing == 0 ? 1 : batch->width;
    for (size_t first = 0; first < FB_MOST_LANES; first += different) {
        for (size_t lane = 0; lane < batch->width; lane++)
            fb_batch_put(batch, lane, self->alone[first + lane * spacing]);
        fb_batch_seal(batch, ++self->stamp);
        for (size_t lane = 0; lane < different; lane++) {
            fb_batch_take(batch, lane, self->taken);
            check_optima(self, first + lane, is_first);
            check_answers(self, first + lane);
        }
        for (size_t lane = 0; is_first && lane < different; lane++) {
            fb_batch_take(batch, lane, self->taken);
            check_values(self, first + lane);
        }
    }
    free(batch);
}

static void check_round(bench *self, fb_model_spec model, plain_shape shape, fb_stream *stream)
{
    self->taken = fb_instance_reserve(model, shape.most_agents, shape.most_sites);
    cr_assert_not_null(self->taken);
    for (size_t i = 0; i < FB_MOST_LANES; i++) {
        self->alone[i] = fb_instance_reserve(model, shape.most_agents, shape.most_sites);
        cr_assert_not_null(self->alone[i]);
        plain_draw_full(self->alone[i], shape, stream);
    }
    check_batches(self, fb_usable_kernels(0), 0, true);
    for (size_t path = 0; fb_usable_kernels(path) != NULL; path++)
        check_batches(self, fb_usable_kernels(path), 1, false);
    for (size_t i = 0; i < FB_MOST_LANES; i++)
        fb_instance_free(self->alone[i]);
    fb_instance_free(self->taken);
}

static void check_shape(plain_shape most, size_t rounds)
{
    static const char *const names[] = {"conditional-median",
                                        "wide-median",
                                        "zhao-median",
                                        "zhao-leftmost",
                                        "two-extremes",
                                        "random-dictator",
                                        "optimal",
                                        "conditional-quantile:quantile=1",
                                        "conditional-quantile:threshold=0.7,quantile=0.3"};
    fb_arena arena = {0};
    fb_hosted mechanisms[FB_COUNT_OF(names)];
    fb_asker askers[FB_COUNT_OF(names)];
    for (size_t i = 0; i < FB_COUNT_OF(names); i++) {
        cr_assert(fb_open_source(&arena, &(fb_mechanism_source){names[i]}, &mechanisms[i]));
        askers[i] = (fb_asker){.mechanism = &mechanisms[i]};
    }
    bench self = {.askers = askers, .asker_count = FB_COUNT_OF(names)};
    for (size_t round = 0; round < rounds; round++) {
        fb_stream stream = fb_stream_at(most.places, round);
        fb_model_spec model = {2, round % 3 == 0 ? FB_PLACEMENT_SHARED : FB_PLACEMENT_DISTINCT,
                               .is_weighted = round % 2 == 1 && most.step < 1e250};
        size_t fewest = fb_least_sites(model);
        plain_shape shape = most;
        shape.most_agents = 1 + plain_below(&stream, most.most_agents);
        shape.most_sites = fewest + plain_below(&stream, most.most_sites + 1 - fewest);
        check_round(&self, model, shape, &stream);
    }
    for (size_t i = 0; i < FB_COUNT_OF(names); i++)
        fb_asker_free(&askers[i]);
    fb_arena_free(&arena);
}

Test(batch, small_instances_full_of_ties)
{
    check_shape((plain_shape){9, 13, 8, 1, -2}, 600);
    check_shape((plain_shape){14, 13, 21, 0.1, 0}, 600);
}

Test(batch, many_sites)
{
    check_shape((plain_shape){12, FB_BATCH_SITES, 0, 1, 0}, 20);
    check_shape((plain_shape){60, 50, 0, 1, -0.5}, 40);
    check_shape((plain_shape){20, 60, 90, 0.1, 0}, 40);
}

Test(batch, many_agents)
{
    check_shape((plain_shape){1500, 14, 0, 1e-3, 1e3}, 6);
}

Test(batch, far_huge_and_tiny_positions)
{
    check_shape((plain_shape){30, 30, 40, 1, 1e14}, 40);
    check_shape((plain_shape){30, 30, 0, 1e290, -5e289}, 40);
    check_shape((plain_shape){30, 30, 0, 1e-290, 0}, 40);
}
