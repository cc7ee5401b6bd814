#include "model/plain.h"

#include <stdlib.h>

size_t plain_below(fb_stream *stream, size_t limit)
{
    return fb_stream_bits(stream) % limit;
}

int plain_ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double position(plain_shape shape, fb_stream *stream)
{
    return shape.offset + shape.step * (shape.places == 0
                                            ? fb_stream_unit(stream)
                                            : (double)plain_below(stream, shape.places));
}

/* Whole ones, tenths that tie only as decimals, any, or far apart in size. */
static double weight(size_t kind, fb_stream *stream)
{
    double whole = (double)(1 + plain_below(stream, 3));
    double unit = fb_stream_unit(stream);
    return (double[]){whole, whole / 10, 0.5 + unit, pow(10, 14 * unit - 7)}[kind];
}

static void draw(fb_instance *instance, plain_shape shape, bool is_full, fb_stream *stream)
{
    size_t size[FB_CLASS_COUNT] = {0};
    size_t classes = 1 + plain_below(stream, 7);
    for (size_t left = is_full ? shape.most_agents : 1 + plain_below(stream, shape.most_agents);
         left > 0;) {
        size_t c = plain_below(stream, FB_CLASS_COUNT);
        size[c] += classes >> c & 1;
        left -= classes >> c & 1;
    }
    fb_instance_set_sizes(instance, size);
    for (size_t i = 0; i < instance->agent_count; i++)
        instance->positions[0][i] = position(shape, stream);
    size_t sites = is_full ? shape.most_sites : 2 + plain_below(stream, shape.most_sites - 1);
    for (size_t i = 0; i < sites; i++)
        instance->sites[i] = position(shape, stream);
    size_t kind = instance->weights == NULL ? 0 : plain_below(stream, 4);
    for (size_t i = 0; instance->weights != NULL && i < instance->agent_count; i++)
        instance->weights[i] = weight(kind, stream);
    qsort(instance->sites, sites, sizeof(double), plain_ascending);
    fb_instance_seal(instance, sites);
}

void plain_draw(fb_instance *instance, plain_shape shape, fb_stream *stream)
{
    draw(instance, shape, false, stream);
}

void plain_draw_full(fb_instance *instance, plain_shape shape, fb_stream *stream)
{
    draw(instance, shape, true, stream);
}

fb_problem plain_problem(const fb_instance *instance, size_t variant, size_t worst_off)
{
    fb_measure measure = {(fb_variant)variant, {FB_OBJECTIVE_TOP_COUNT, (double)worst_off}};
    if (instance->weights != NULL) /* where it stands for one of these two */
        measure.objective = (fb_objective){worst_off == 1 ? FB_OBJECTIVE_MAX : FB_OBJECTIVE_SOCIAL};
    return fb_problem_of(fb_spec_of(instance), measure);
}

fb_layout plain_pair(const fb_instance *instance, size_t f1, size_t f2)
{
    return (fb_layout){2, {{instance->sites[f1], f1}, {instance->sites[f2], f2}}};
}

long double plain_value(const fb_instance *instance, const fb_problem *problem,
                        const fb_layout *layout)
{
    static double costs[4096];
    size_t count = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        for (size_t i = 0; i < instance->size[c]; i++) {
            double to_f1 = fabs(instance->positions[c][i] - layout->at[0].position);
            double to_f2 = fabs(instance->positions[c][i] - layout->at[1].position);
            double to_both =
                problem->variant == FB_VARIANT_MAX ? fmax(to_f1, to_f2) : to_f1 + to_f2;
            bool is_weighed =
                instance->weights != NULL && problem->objective.kind == FB_OBJECTIVE_SOCIAL;
            costs[count] =
                (double[]){to_f1, to_f2, to_both}[c] * (is_weighed ? instance->weights[count] : 1);
            count++;
        }
    if (problem->worst_off < count)
        qsort(costs, count, sizeof *costs, plain_ascending);
    long double total = 0;
    for (size_t i = count - problem->worst_off; i < count; i++)
        total += costs[i];
    return total;
}

long double plain_optimum(const fb_instance *instance, const fb_problem *problem)
{
    long double least = INFINITY;
    for (size_t f1 = 0; f1 < instance->site_count; f1++)
        for (size_t f2 = 0; f2 < instance->site_count; f2++) {
            fb_layout layout = plain_pair(instance, f1, f2);
            if (f1 != f2 || !instance->placement->is_exclusive)
                least = fminl(least, plain_value(instance, problem, &layout));
        }
    return least;
}
