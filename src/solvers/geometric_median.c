/* By Newton's method. The cost has a kink at each agent, so the nearest one is tested: she is the
 * median if the others pull at her with no more than her weight, and otherwise a step from her
 * along that pull leads below her for good. */
#include "solvers/geometric_median.h"

enum { MOST_STEPS = 100, MOST_HALVINGS = 60 };

typedef struct {
    fb_position point;
    fb_pull pull;
} survey;

static survey survey_at(const fb_scaled_agents *agents, fb_position point)
{
    return (survey){point,
                    agents->kernels->pull_at(agents->xs, agents->ys, agents->weights, agents->count,
                                             (fb_plane_point){point.x, point.y})};
}

static double pull_of(const survey *at)
{
    return sqrt(at->pull.slope.x * at->pull.slope.x + at->pull.slope.y * at->pull.slope.y);
}

/* No point is better by more than the pull times its distance from here. */
static bool is_settled(const survey *at, const fb_scaled_agents *agents)
{
    return pull_of(at) - at->pull.weight_here <=
           (8 + sqrt((double)agents->count)) * 4e-16 * agents->weight;
}

/* On an agent, along the pull by Weiszfeld's length, which always gains. */
static fb_position step_from(const survey *at)
{
    double trace = at->pull.xx + at->pull.yy;
    if (at->pull.weight_here > 0) {
        double share = (1 - at->pull.weight_here / pull_of(at)) / trace;
        return (fb_position){-share * at->pull.slope.x, -share * at->pull.slope.y};
    }
    double xx = at->pull.xx + 1e-14 * trace;
    double yy = at->pull.yy + 1e-14 * trace;
    double determinant = xx * yy - at->pull.xy * at->pull.xy;
    fb_position step = {(at->pull.xy * at->pull.slope.y - yy * at->pull.slope.x) / determinant,
                        (at->pull.xy * at->pull.slope.x - xx * at->pull.slope.y) / determinant};
    double length = fb_larger(fabs(step.x) + fabs(step.y), 1);
    return (fb_position){step.x / length, step.y / length};
}

/* Near the end the cost no longer shows a gain, but the pull does. False if nothing does. */
static bool descend(const fb_scaled_agents *agents, survey *at)
{
    fb_position step = step_from(at);
    for (size_t i = 0; i < MOST_HALVINGS; i++, step = (fb_position){step.x / 2, step.y / 2}) {
        survey next = survey_at(agents, (fb_position){at->point.x + step.x, at->point.y + step.y});
        if (next.pull.cost < at->pull.cost ||
            (next.pull.cost <= at->pull.cost * (1 + 1e-13) && pull_of(&next) < pull_of(at) / 2)) {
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
        if (at.pull.nearest != tested) {
            tested = at.pull.nearest;
            survey there = survey_at(&agents, fb_position_in(agents.xs, agents.ys, tested));
            *median = fb_agent_position(instance, tested);
            if (is_settled(&there, &agents))
                return true;
            if (there.pull.cost <= at.pull.cost * (1 + 1e-3) && descend(&agents, &there) &&
                there.pull.cost < at.pull.cost)
                at = there;
        }
        *median = fb_unscaled(&agents, at.point);
        if (is_settled(&at, &agents))
            return true;
        if (!descend(&agents, &at))
            break;
    }
    return (pull_of(&at) - at.pull.weight_here) * 3 <= 1e-11 * at.pull.cost;
}
