#include "solvers/line_value.h"

#include "model/cost.h"
#include "solvers/plain_value.h"
#include "solvers/workspace.h"

static void sort_positions(const fb_layout *layout, double *points)
{
    for (size_t i = 0; i < layout->count; i++)
        points[i] = layout->at[i].position;
    fb_sort(points, layout->count);
}

static double cost_of_both(fb_variant variant, double position, const fb_layout *layout)
{
    return fb_agent_cost(&FB_USUAL_MODEL, variant, (fb_agent_type){position, FB_CLASS_BOTH},
                         layout);
}

/* The total cost of a run of those who approve every facility. */
static double total_of_run(const fb_line *line, size_t begin, size_t end, fb_variant variant,
                           const fb_layout *layout)
{
    double points[FB_MAX_FACILITIES] = {0};
    sort_positions(layout, points);
    size_t last = layout->count - 1;
    if (variant == FB_VARIANT_MAX) {
        size_t split = fb_first_nearer_right(line->at, begin, end, points[0], points[last]);
        return fb_line_excess(line, split, end, points[0]) -
               fb_line_excess(line, begin, split, points[last]);
    }
    double total = 0;
    for (size_t i = 0; i <= last; i++) {
        bool hands_over = variant == FB_VARIANT_MIN && i < last;
        size_t stop = hands_over
                          ? fb_first_nearer_right(line->at, begin, end, points[i], points[i + 1])
                          : end;
        total += fb_line_total(line, begin, stop, points[i]);
        begin = hands_over ? stop : begin;
    }
    return total;
}

static double social_value(fb_instance *instance, fb_variant variant, const fb_layout *layout)
{
    const fb_line *lines = fb_lines_of(instance);
    const fb_line *both = &lines[FB_CLASS_BOTH];
    double total = total_of_run(both, 0, both->count, variant, layout);
    for (size_t c = FB_CLASS_F1; c <= FB_CLASS_F2; c++)
        if (lines[c].count > 0)
            total += fb_line_total(&lines[c], 0, lines[c].count, layout->at[c].position);
    return total;
}

/* Under convex costs, those who do not count are one run. */
static double top_value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout)
{
    const fb_line *line = &fb_lines_of(instance)[FB_CLASS_BOTH];
    fb_variant variant = problem->variant;
    size_t spared = line->count - problem->worst_off;
    double points[FB_MAX_FACILITIES] = {0};
    sort_positions(layout, points);
    double cheapest = variant == FB_VARIANT_MAX ? fb_midpoint(points[0], points[layout->count - 1])
                                                : points[layout->count / 2];
    size_t first = 0;
    for (size_t last = problem->worst_off; first < last;) {
        size_t middle = first + (last - first) / 2;
        double left_cost = cost_of_both(variant, line->at[middle], layout);
        double right_cost = cost_of_both(variant, line->at[middle + spared], layout);
        /* Agents in one place cost the same, even on a slope. */
        bool goes_right =
            left_cost == right_cost ? line->at[middle + spared] < cheapest : left_cost > right_cost;
        first = goes_right ? middle + 1 : first;
        last = goes_right ? last : middle;
    }
    return total_of_run(line, 0, first, variant, layout) +
           total_of_run(line, first + spared, line->count, variant, layout);
}

/* With weights the run's ends cut agents, so it takes the costlier outer one in turn. */
static double weighted_top_value(fb_instance *instance, const fb_problem *problem,
                                 const fb_layout *layout)
{
    fb_sorted_class agents = fb_sort_class(instance, FB_CLASS_BOTH);
    double wanted = fb_counted_weight(instance, problem);
    double total = 0;
    for (size_t begin = 0, end = agents.count; begin < end && wanted > 0;) {
        double left = cost_of_both(problem->variant, agents.positions[begin], layout);
        double right = cost_of_both(problem->variant, agents.positions[end - 1], layout);
        double taken = fb_smaller(agents.weights[left >= right ? begin++ : --end], wanted);
        total += taken * fb_larger(left, right);
        wanted -= taken;
    }
    return total;
}

/* In the min variant, the cost also peaks halfway between two neighbouring facilities. */
static double largest_between(fb_instance *instance, const fb_layout *layout)
{
    const double *at = fb_sorted_positions(instance, FB_CLASS_BOTH);
    size_t count = instance->size[FB_CLASS_BOTH];
    double points[FB_MAX_FACILITIES] = {0};
    sort_positions(layout, points);
    double largest = 0;
    for (size_t i = 1; i < layout->count; i++) {
        size_t split = fb_first_nearer_right(at, 0, count, points[i - 1], points[i]);
        if (split > 0)
            largest = fb_larger(largest, at[split - 1] - points[i - 1]);
        if (split < count)
            largest = fb_larger(largest, points[i] - at[split]);
    }
    return largest;
}

static double max_value(fb_instance *instance, fb_variant variant, const fb_layout *layout)
{
    const fb_extremes *extremes = fb_instance_extremes(instance);
    bool has_peaks = variant == FB_VARIANT_MIN && layout->count > 1;
    double largest = has_peaks ? largest_between(instance, layout) : 0;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t end = 0; end < 2 && instance->size[c] > 0; end++) {
            fb_agent_type agent = {end == 0 ? extremes[c].left : extremes[c].right, c};
            largest = fb_larger(largest, fb_agent_cost(&instance->model, variant, agent, layout));
        }
    return largest;
}

double fb_line_value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout)
{
    if (problem->is_max)
        return max_value(instance, problem->variant, layout);
    if (problem->is_social)
        return social_value(instance, problem->variant, layout);
    return (instance->weights == NULL ? top_value : weighted_top_value)(instance, problem, layout);
}

double fb_value_of_best(fb_instance *instance, const fb_problem *problem)
{
    fb_layout layout = {0};
    problem->solver->first_within(instance, problem, -1, &layout);
    return problem->solver->value(instance, problem, &layout);
}

fb_effort fb_line_effort(const fb_problem *problem, double searches)
{
    double agents = (double)problem->spec.agents;
    double depth = log2(agents + 1);
    double search = 15 + 3 * depth;
    return (fb_effort){.optimum = 1.5 * agents * depth + searches * search,
                       .value = (double)problem->spec.model.facilities * search};
}
