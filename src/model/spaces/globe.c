#include "model/space.h"

#define RADIUS 6371.0088 /* km: the Earth's mean */
#define RADIAN (M_PI / 180)

static double sine_squared(double degrees)
{
    double sine = sin(degrees * RADIAN);
    return sine * sine;
}

/* Exactly 0 at a pole. */
static double cosine(double latitude)
{
    return sin((90 - fabs(latitude)) * RADIAN);
}

/* By haversines. Past a quarter turn it takes the way to the antipode, which keeps all digits. */
static double distance(const fb_graph *graph, fb_position a, fb_position b)
{
    (void)graph;
    double apart = fabs(a.y - b.y);
    double half = (apart > 180 ? 360 - apart : apart) / 2;
    double cosines = cosine(a.x) * cosine(b.x);
    double near = sine_squared(fabs(a.x - b.x) / 2) + cosines * sine_squared(half);
    if (near <= 0.5)
        return 2 * RADIUS * asin(sqrt(fb_larger(near, 0)));
    double far = sine_squared((a.x + b.x) / 2) + cosines * sine_squared(90 - half);
    return RADIUS * (M_PI - 2 * asin(sqrt(fb_larger(far, 0))));
}

static fb_position moved(const fb_graph *graph, fb_position from, double length, double turn)
{
    (void)graph;
    double angle = length / RADIUS;
    double north = sin(angle) * cos(2 * M_PI * turn);
    double east = sin(angle) * sin(2 * M_PI * turn);
    double up = sin(from.x * RADIAN) * cos(angle) + cosine(from.x) * north;
    double out = cosine(from.x) * cos(angle) - sin(from.x * RADIAN) * north;
    return length == 0 ? from
                       : (fb_position){atan2(up, hypot(out, east)) / RADIAN,
                                       from.y + atan2(east, out) / RADIAN};
}

const fb_space_def fb_space_globe = {
    .name = "globe",
    .summary = "a position is [latitude, longitude]; distances are great circles, in km",
    .phrase = "on the globe",
    .example = "[59.9, 10.7]",
    .dimensions = 2,
    .coordinates = {{"latitude", {-90, 90}}, {"longitude", {-180, 180}, true}},
    .is_ordered = true,
    .only_sites = true,
    .extent = M_PI * RADIUS,
    .distance = distance,
    .moved = moved,
};
