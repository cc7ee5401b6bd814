/* Identical facilities anywhere, against the dynamic program as a textbook has it. */
#include "model/plain.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { MOST = 700 };

typedef struct {
    double position, weight;
} agent;

static long double textbook_optimum(const agent *agents, size_t count, size_t facilities)
{
    static long double before[MOST + 1]; /* the least cost of so many agents */
    static long double served[MOST];     /* the same up to a facility at this agent */
    for (size_t end = 0; end <= count; end++)
        before[end] = end == 0 ? 0 : INFINITY;
    for (; facilities > 0; facilities--) {
        for (size_t at = 0; at < count; at++) {
            long double cost = 0;
            served[at] = INFINITY;
            for (size_t i = at + 1; i-- > 0;) {
                cost += (long double)agents[i].weight * (agents[at].position - agents[i].position);
                served[at] = before[i] + cost < served[at] ? before[i] + cost : served[at];
            }
        }
        for (size_t at = 0; at < count; at++) {
            long double cost = served[at];
            for (size_t i = at; i < count; i++) {
                cost += (long double)agents[i].weight * (agents[i].position - agents[at].position);
                before[i + 1] = cost < before[i + 1] ? cost : before[i + 1];
            }
        }
    }
    return before[count];
}

static void check_round(plain_shape shape, size_t round)
{
    static agent agents[MOST];
    fb_stream stream = fb_stream_at(shape.places, round);
    fb_model_spec model = {2 + round % 7, FB_PLACEMENT_ANYWHERE, .is_weighted = round % 4 > 0};
    size_t count = shape.most_agents = 1 + plain_below(&stream, shape.most_agents);
    fb_instance *instance = fb_instance_reserve(model, count, 0);
    cr_assert_not_null(instance);
    plain_draw_full(instance, shape, &stream);
    fb_instance_set_sizes(instance, (size_t[]){0, 0, count});
    fb_instance_seal(instance, 0);
    for (size_t i = 0; i < count; i++)
        agents[i] =
            (agent){instance->positions[0][i], model.is_weighted ? instance->weights[i] : 1};
    qsort(agents, count, sizeof *agents, plain_ascending);
    fb_problem problem =
        fb_problem_of(fb_spec_of(instance), (fb_measure){FB_VARIANT_MIN, {FB_OBJECTIVE_SOCIAL}});
    long double wanted = textbook_optimum(agents, count, model.facilities);
    double found = fb_find_optimum(instance, &problem).value;
    /* Prefix sums have 32 digits, which a heavy agent far from the origin can use up. */
    double lost = model.is_weighted
                      ? 1e-30 * fb_set_weight(instance, FB_BOTH) * fb_magnitude_of(instance)
                      : 0;
    cr_assert(fabsl(found - wanted) <= 1e-14L * wanted + lost, "round %zu: %.17g, not %.17Lg",
              round, found, wanted);
    fb_instance_free(instance);
}

/* Evenly spread agents tie, and these tiny shifts are all that tells the splits apart. */
Test(runs, close_choices_among_many_agents)
{
    static agent agents[MOST];
    for (size_t round = 0; round < 120; round++) {
        fb_stream stream = fb_stream_at(5, round);
        size_t count = MOST - round;
        fb_model_spec model = {2 + round % 3, FB_PLACEMENT_ANYWHERE};
        fb_instance *instance = fb_instance_reserve(model, count, 0);
        cr_assert_not_null(instance);
        fb_instance_set_sizes(instance, (size_t[]){0, 0, count});
        for (size_t i = 0; i < count; i++) {
            agents[i] = (agent){(double)i + 3e-8 * fb_stream_unit(&stream), 1};
            instance->positions[0][i] = agents[i].position;
        }
        fb_instance_seal(instance, 0);
        fb_problem problem = fb_problem_of(fb_spec_of(instance),
                                           (fb_measure){FB_VARIANT_MIN, {FB_OBJECTIVE_SOCIAL}});
        long double wanted = textbook_optimum(agents, count, model.facilities);
        cr_assert(fabsl(fb_find_optimum(instance, &problem).value - wanted) <= 2e-15L * wanted,
                  "round %zu", round);
        fb_instance_free(instance);
    }
}

static void check_shape(plain_shape shape, size_t rounds)
{
    for (size_t round = 0; round < rounds; round++)
        check_round(shape, round);
}

Test(runs, few_agents)
{
    check_shape((plain_shape){60, 0, 0, 1, -0.3}, 2000);
    check_shape((plain_shape){60, 0, 25, 0.1, 0}, 2000);
    check_shape((plain_shape){60, 0, 0, 1, 1e9}, 500);
    check_shape((plain_shape){60, 0, 0, 1e250, 0}, 200);
    check_shape((plain_shape){60, 0, 0, 1e-250, 0}, 200);
}

Test(runs, enough_agents_for_hulls)
{
    check_shape((plain_shape){MOST, 0, 0, 1, -0.3}, 60);
    check_shape((plain_shape){MOST, 0, 150, 0.1, 0}, 60);
}
