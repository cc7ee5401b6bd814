/* Two facilities anywhere with separate approvals, in the max and the sum variant. */
#include "solvers/line_value.h"
#include "solvers/stretch.h"
#include "solvers/workspace.h"

#include <math.h>

enum { AGENTS_BETWEEN_POLLS = 1024 };

static bool serves(const fb_problem *problem)
{
    fb_model_spec model = problem->spec.model;
    return model.facilities == 2 && !fb_has_sites(model) &&
           fb_is_convex_variant(problem->variant) && (problem->is_max || problem->is_social);
}

/* The sum variant's social cost is one sum for each facility. */
static void at_medians(fb_instance *instance, fb_layout *layout)
{
    double f1 = fb_quantile(instance, FB_ONLY_F1 | FB_BOTH, 0.5);
    double f2 = fb_quantile(instance, FB_ONLY_F2 | FB_BOTH, 0.5);
    fb_lay_out_points(layout, isnan(f1) ? f2 : f1, isnan(f2) ? f1 : f2);
}

/* The max variant's max cost is the larger of one for each facility. */
static void at_centres(const fb_extremes *classes, fb_layout *layout)
{
    double f1 = fb_centre_of(fb_joined(classes[FB_CLASS_F1], classes[FB_CLASS_BOTH]), NAN);
    double f2 = fb_centre_of(fb_joined(classes[FB_CLASS_F2], classes[FB_CLASS_BOTH]), f1);
    fb_lay_out_points(layout, isnan(f1) ? f2 : f1, f2);
}

/* The sum variant's max cost is a linear program. Let the classes have centres c1, c2 and 0, and
 * radii r1, r2 and r. A cost of t asks for a point in the box |y1 - c1| <= t - r1,
 * |y2 - c2| <= t - r2, and in the tilted box |y1 + y2| <= t - 2r, |y1 - y2| <= t. Two boxes meet
 * if neither is empty and their shadows overlap in the direction of each side. */
static void where_boxes_meet(const fb_extremes *classes, fb_layout *layout)
{
    double origin = classes[FB_CLASS_BOTH].left;
    double r = (classes[FB_CLASS_BOTH].right - origin) / 2;
    double centre[2];
    double radius[2]; /* -infinity for an empty class, whose box has no sides */
    double t = 2 * r;
    for (size_t i = 0; i < 2; i++) {
        radius[i] = (classes[i].right - classes[i].left) / 2;
        centre[i] = radius[i] < 0 ? 0 : (classes[i].left - origin) + radius[i] - r;
        t = fb_larger(t, fb_larger(radius[i], (fabs(centre[i]) + radius[i] + r) / 2));
    }
    double apart = fb_larger(fabs(centre[0] + centre[1]) + 2 * r, fabs(centre[0] - centre[1]));
    t = fb_larger(t, (apart + radius[0] + radius[1]) / 3);
    double y1 = fb_larger(centre[0] - (t - radius[0]), r - t);
    y1 = fb_larger(y1, fb_larger(centre[1], 2 * r - centre[1]) + radius[1] - 2 * t);
    double y2 = fb_larger(centre[1] - (t - radius[1]), fb_larger(y1, 2 * r - y1) - t);
    fb_lay_out_points(layout, origin + (r + y1), origin + (r + y2));
}

/* The max variant's social cost is convex, and bends only where a facility passes one of its own
 * agents, their middle passes one who approves both, or they pass each other. So some optimum has
 * them together, or one at an agent of its own and the other at a bend. */
typedef struct {
    fb_instance *instance;
    const fb_problem *problem;
    const fb_line *lines;
    size_t held; /* the facility that stands at an agent of its own */
    double held_at;
    double least;
    fb_layout *best;
} search;

static void offer(search *self, double other)
{
    fb_layout layout;
    fb_lay_out_points(&layout, self->held == FB_F1 ? self->held_at : other,
                      self->held == FB_F1 ? other : self->held_at);
    double value = fb_line_value(self->instance, self->problem, &layout);
    if (value < self->least) {
        self->least = value;
        fb_lay_out_points(self->best, layout.at[FB_F1].position, layout.at[FB_F2].position);
    }
}

/* Whether the cost falls as the other facility moves right from here. */
static bool falls_at(const search *self, double other)
{
    const fb_line *own = &self->lines[1 - self->held];
    const fb_line *both = &self->lines[FB_CLASS_BOTH];
    size_t own_behind = fb_first_beyond(own->at, 0, own->count, other, 0);
    size_t on_left =
        fb_first_nearer_right(both->at, 0, both->count, fb_smaller(other, self->held_at),
                              fb_larger(other, self->held_at));
    bool is_right = other >= self->held_at;
    double losers =
        fb_line_weight(own, 0, own_behind) + (is_right ? fb_line_weight(both, 0, on_left) : 0);
    double winners = fb_line_weight(own, own_behind, own->count) +
                     (is_right ? 0 : fb_line_weight(both, on_left, both->count));
    return winners > losers;
}

static double bend_at(const search *self, size_t class_index, size_t agent)
{
    double position = self->lines[class_index].at[agent];
    return class_index == FB_CLASS_BOTH ? position + (position - self->held_at) : position;
}

static void offer_lowest_bends(search *self, size_t class_index)
{
    size_t count = self->lines[class_index].count;
    size_t first = 0;
    for (size_t end = count; first < end;) {
        size_t middle = first + (end - first) / 2;
        bool falls = falls_at(self, bend_at(self, class_index, middle));
        first = falls ? middle + 1 : first;
        end = falls ? end : middle;
    }
    if (first > 0) /* rounding may have put this one just short of its bend */
        offer(self, bend_at(self, class_index, first - 1));
    if (first < count)
        offer(self, bend_at(self, class_index, first));
}

static void at_best_bend(fb_instance *instance, const fb_problem *problem, fb_layout *layout)
{
    double median = fb_quantile(instance, FB_EVERYONE, 0.5);
    search self = {instance, problem, fb_lines_of(instance), FB_F1, median, INFINITY, layout};
    offer(&self, median);
    for (; self.held <= FB_F2; self.held++)
        for (size_t i = 0; i < self.lines[self.held].count; i++) {
            if ((i + 1) % AGENTS_BETWEEN_POLLS == 0 && fb_gives_up(problem))
                return;
            self.held_at = self.lines[self.held].at[i];
            offer_lowest_bends(&self, 1 - self.held);
            offer_lowest_bends(&self, FB_CLASS_BOTH);
        }
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    (void)limit;
    bool is_sum = problem->variant == FB_VARIANT_SUM;
    if (!problem->is_max && is_sum)
        at_medians(instance, layout);
    else if (!problem->is_max)
        at_best_bend(instance, problem, layout);
    else if (is_sum && instance->size[FB_CLASS_BOTH] > 0)
        where_boxes_meet(fb_instance_extremes(instance), layout);
    else
        at_centres(fb_instance_extremes(instance), layout);
}

static fb_effort effort(const fb_problem *problem)
{
    double agents = (double)problem->spec.agents;
    bool has_bends = !problem->is_max && problem->variant == FB_VARIANT_MAX;
    return fb_line_effort(problem, has_bends ? 2 * agents * log2(agents + 1) : 1);
}

const fb_solver fb_solver_free_pair = {
    .name = "free pair",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
