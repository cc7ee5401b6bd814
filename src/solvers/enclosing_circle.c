/* Up to three agents hold the circle. The one farthest outside joins them, and the smallest circle
 * around those four takes its place (Elzinga and Hearn). */
#include "solvers/enclosing_circle.h"

enum { MOST_ROUNDS = 200 };

typedef struct {
    fb_position held[3], centre;
    size_t count;
    double reach; /* the square of the distance to the farthest of those that it was tried on */
} circle;

static double squared(fb_position a, fb_position b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* False for an angle of 90 degrees or more, where two of them hold the circle. */
static bool find_centre(circle *self)
{
    fb_position a = self->held[0];
    fb_position b = {self->held[1].x - a.x, self->held[1].y - a.y};
    self->centre = (fb_position){a.x + b.x / 2, a.y + b.y / 2};
    if (self->count == 2)
        return true;
    fb_position c = {self->held[2].x - a.x, self->held[2].y - a.y};
    double bb = b.x * b.x + b.y * b.y;
    double cc = c.x * c.x + c.y * c.y;
    double bc = b.x * c.x + b.y * c.y;
    double cross = 2 * (b.x * c.y - b.y * c.x);
    self->centre =
        (fb_position){a.x + (c.y * bb - b.y * cc) / cross, a.y + (b.x * cc - c.x * bb) / cross};
    return bc > 0 && bc < bb && bc < cc && cross != 0;
}

static circle widened(const circle *old, fb_position outside)
{
    circle best = {.reach = INFINITY};
    for (size_t i = 0; i < old->count; i++)
        for (size_t k = i; k < old->count; k++) {
            circle next = {{outside, old->held[i], old->held[k]}, .count = k == i ? 2 : 3};
            if (!find_centre(&next))
                continue;
            next.reach = squared(next.centre, outside);
            for (size_t other = 0; other < old->count; other++)
                next.reach = fb_larger(next.reach, squared(next.centre, old->held[other]));
            best = next.reach < best.reach ? next : best;
        }
    return best;
}

fb_position fb_centre_of_agents(fb_instance *instance)
{
    fb_scaled_agents agents = fb_scale_agents(instance);
    if (agents.unit == 0)
        return agents.centre;
    fb_position first = fb_position_in(agents.xs, agents.ys, 0);
    circle now = {{first}, first, 1, 0};
    fb_position best = first;
    double least = INFINITY;
    for (size_t round = 0; round < MOST_ROUNDS; round++) {
        size_t farthest = 0;
        double largest = 0;
        for (size_t i = 0; i < agents.count; i++) {
            double square = squared(now.centre, fb_position_in(agents.xs, agents.ys, i));
            farthest = square > largest ? i : farthest;
            largest = fb_larger(largest, square);
        }
        best = largest < least ? now.centre : best;
        least = fb_smaller(least, largest);
        if (largest <= now.reach * (1 + 1e-15))
            break;
        now = widened(&now, fb_position_in(agents.xs, agents.ys, farthest));
    }
    return fb_unscaled(&agents, best);
}
