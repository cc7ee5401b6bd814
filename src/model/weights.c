#include "model/weights.h"
#include "model/ties.h"
#include "support/dealing.h"
#include "support/long_sum.h"

#include <string.h>

enum { FEW_AGENTS = 48 };

static void add_up_sorted_weights(fb_instance *instance, size_t first, size_t count)
{
    fb_double_double total = {0, 0};
    for (size_t i = first; i < first + count; i++) {
        total = fb_long_plus(total, instance->sorted_weights[i]);
        instance->running_weights[i] = total.high + total.low;
    }
}

static void deal(const fb_instance *instance, fb_columns agents, size_t count, fb_columns sorted)
{
    fb_extremes ends = instance->kernels->find_extremes(agents.values, count);
    fb_sort_between(agents, count, ends.left, ends.right, sorted);
}

static void sort_weighted(fb_instance *instance, size_t first, size_t count)
{
    fb_columns agents = {instance->positions[FB_CLASS_F1] + first, instance->weights + first};
    fb_columns sorted = {instance->sorted + first, instance->sorted_weights + first};
    if (instance->came_sorted)
        memcpy(sorted.extras, agents.extras, count * sizeof(double));
    else
        deal(instance, agents, count, sorted);
    add_up_sorted_weights(instance, first, count);
}

/* By x, then y. Each agent's number goes along, and then fetches her weight. */
static void sort_pairs(fb_instance *instance, size_t first, size_t count)
{
    double *xs = instance->sorted + first;
    double *ys = instance->sorted_ys + first;
    double *numbers = instance->scratch;
    for (size_t i = 0; i < count; i++) {
        xs[i] = instance->positions[FB_CLASS_F1][first + i];
        numbers[i] = (double)(first + i);
    }
    fb_sort_pairs_in_place(xs, numbers, count);
    for (size_t start = 0, end = 0; start < count; start = end) {
        for (; end < count && xs[end] == xs[start]; end++)
            ys[end] = fb_agent_position(instance, (size_t)numbers[end]).y;
        fb_sort_pairs_in_place(ys + start, numbers + start, end - start);
    }
    if (instance->weights == NULL)
        return;
    for (size_t i = 0; i < count; i++)
        instance->sorted_weights[first + i] = instance->weights[(size_t)numbers[i]];
    add_up_sorted_weights(instance, first, count);
}

static void sort_plain(const fb_instance *instance, size_t first, size_t count)
{
    fb_columns agents = {instance->positions[FB_CLASS_F1] + first};
    fb_columns sorted = {instance->sorted + first};
    if (count > FEW_AGENTS ||
        !instance->kernels->sort_distinct(agents.values, count, sorted.values))
        deal(instance, agents, count, sorted);
}

const double *fb_sorted_positions(fb_instance *instance, fb_class class_index)
{
    const double *positions = instance->positions[class_index];
    size_t first = (size_t)(positions - instance->positions[FB_CLASS_F1]);
    if (!instance->is_sorted[class_index] && instance->second != NULL)
        sort_pairs(instance, first, instance->size[class_index]);
    else if (!instance->is_sorted[class_index] && instance->weights != NULL)
        sort_weighted(instance, first, instance->size[class_index]);
    else if (!instance->is_sorted[class_index] && !instance->came_sorted)
        sort_plain(instance, first, instance->size[class_index]);
    instance->is_sorted[class_index] = true;
    return instance->came_sorted ? positions : instance->sorted + first;
}

fb_sorted_class fb_sort_class(fb_instance *instance, fb_class approves)
{
    fb_sorted_class sorted = {instance->size[approves], fb_sorted_positions(instance, approves)};
    ptrdiff_t first = instance->positions[approves] - instance->positions[FB_CLASS_F1];
    if (instance->weights != NULL) {
        sorted.weights = instance->sorted_weights + first;
        sorted.running = instance->running_weights + first;
    }
    sorted.ys = instance->second == NULL ? NULL : instance->sorted_ys + first;
    return sorted;
}

double fb_weight_up_to(fb_instance *instance, fb_set set, double point)
{
    double total = 0;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        if (!(set >> c & 1))
            continue;
        fb_sorted_class own = fb_sort_class(instance, c);
        size_t count = fb_count_up_to(own.positions, own.count, point);
        total += own.running == NULL || count == 0 ? (double)count : own.running[count - 1];
    }
    return total;
}

double fb_position_at_weight(fb_instance *instance, fb_set set, double wanted)
{
    /* All of the weight includes the last agent, however light she is. */
    wanted = wanted < fb_weight_of_set(instance, set) ? wanted - fb_rounding(wanted) : INFINITY;
    double found = INFINITY;
    double last = -INFINITY;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        if (!(set >> c & 1) || instance->size[c] == 0)
            continue;
        fb_sorted_class own = fb_sort_class(instance, c);
        const double *running =
            instance->running_weights + (instance->positions[c] - instance->positions[FB_CLASS_F1]);
        size_t first = set == 1U << c ? fb_count_below(running, own.count, wanted) : 0;
        for (size_t end = set == 1U << c ? first : own.count; first < end;) {
            size_t middle = first + (end - first) / 2;
            bool reaches = fb_weight_up_to(instance, set, own.positions[middle]) >= wanted;
            first = reaches ? first : middle + 1;
            end = reaches ? middle : end;
        }
        found = first < own.count ? fb_smaller(found, own.positions[first]) : found;
        last = fb_larger(last, own.positions[own.count - 1]);
    }
    return fb_smaller(found, last);
}
