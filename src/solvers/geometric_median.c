/* By Newton's method. The cost has a kink at each agent, so the nearest one is tested: she is the
 * median if the others pull at her with no more than her weight, and otherwise a step from her
 * along that pull leads below her for good. */
#include "solvers/geometric_median.h"

enum { MOST_STEPS = 100, MOST_HALVINGS = 60 };

/* The cost at a point, and what those who stand elsewhere make of its slope and curvature. */
typedef struct {
    fb_position point, slope;
    double cost, xx, xy, yy;
    double weight_here, weight;
    size_t nearest;
} survey;

static survey survey_at(const fb_scaled_agents *agents, fb_position point)
{
    survey self = {point};
    double least = INFINITY;
    for (size_t i = 0; i < agents->count; i++) {
        double weight = agents->weights == NULL ? 1 : agents->weights[i];
        double x = point.x - agents->xs[i];
        double y = point.y - agents->ys[i];
        double distance = sqrt(x * x + y * y);
        self.nearest = distance < least ? i : self.nearest;
        least = fb_smaller(least, distance);
        self.weight += weight;
        if (distance < 1e-100) {
            self.weight_here += weight;
            continue;
        }
        double inverse = 1 / distance;
        x *= inverse;
        y *= inverse;
        self.cost += weight * distance;
        self.slope = (fb_position){self.slope.x + weight * x, self.slope.y + weight * y};
        self.xx += weight * inverse * y * y;
        self.xy -= weight * inverse * x * y;
        self.yy += weight * inverse * x * x;
    }
    return self;
}

static double pull_of(const survey *at)
{
    return sqrt(at->slope.x * at->slope.x + at->slope.y * at->slope.y);
}

/* No point is better by more than the pull times its distance from here. */
static bool is_settled(const survey *at, size_t agents)
{
    return pull_of(at) - at->weight_here <= (8 + sqrt((double)agents)) * 4e-16 * at->weight;
}

/* On an agent, along the pull by Weiszfeld's length, which always gains. */
static fb_position step_from(const survey *at)
{
    double trace = at->xx + at->yy;
    if (at->weight_here > 0) {
        double share = (1 - at->weight_here / pull_of(at)) / trace;
        return (fb_position){-share * at->slope.x, -share * at->slope.y};
    }
    double xx = at->xx + 1e-14 * trace;
    double yy = at->yy + 1e-14 * trace;
    double determinant = xx * yy - at->xy * at->xy;
    fb_position step = {(at->xy * at->slope.y - yy * at->slope.x) / determinant,
                        (at->xy * at->slope.x - xx * at->slope.y) / determinant};
    double length = fb_larger(fabs(step.x) + fabs(step.y), 1);
    return (fb_position){step.x / length, step.y / length};
}

/* Near the end the cost no longer shows a gain, but the pull does. False if nothing does. */
static bool descend(const fb_scaled_agents *agents, survey *at)
{
    fb_position step = step_from(at);
    for (size_t i = 0; i < MOST_HALVINGS; i++, step = (fb_position){step.x / 2, step.y / 2}) {
        survey next = survey_at(agents, (fb_position){at->point.x + step.x, at->point.y + step.y});
        if (next.cost < at->cost ||
            (next.cost <= at->cost * (1 + 1e-13) && pull_of(&next) < pull_of(at) / 2)) {
            *at = next;
            return true;
        }
    }
    return false;
}

bool fb_find_geometric_median(fb_instance *instance, fb_position *median)
{
    fb_scaled_agents agents = fb_scale_agents(instance);
    *median = agents.centre;
    if (agents.unit == 0)
        return true;
    survey at = survey_at(&agents, (fb_position){0, 0});
    size_t tested = SIZE_MAX;
    for (size_t step = 0; step < MOST_STEPS; step++) {
        if (at.nearest != tested) {
            tested = at.nearest;
            survey there = survey_at(&agents, fb_position_in(agents.xs, agents.ys, tested));
            *median = fb_agent_position(instance, tested);
            if (is_settled(&there, agents.count))
                return true;
            if (there.cost <= at.cost * (1 + 1e-3) && descend(&agents, &there) &&
                there.cost < at.cost)
                at = there;
        }
        *median = fb_unscaled(&agents, at.point);
        if (is_settled(&at, agents.count))
            return true;
        if (!descend(&agents, &at))
            break;
    }
    return (pull_of(&at) - at.weight_here) * 3 <= 1e-11 * at.cost;
}
