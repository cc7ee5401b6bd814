#include "model/graph.h"

static double distance(const fb_graph *graph, fb_position a, fb_position b)
{
    return fb_distances_from(graph, (size_t)b.x)[(size_t)a.x];
}

static bool exact_distance(const fb_graph *graph, mpq_ptr length, mpq_srcptr a, mpq_srcptr b)
{
    if (graph->parts == 0)
        return false;
    double rounded = fb_distances_from(graph, mpz_get_ui(mpq_numref(b)))[mpz_get_ui(mpq_numref(a))];
    mpz_set_d(mpq_numref(length), round(rounded * graph->parts));
    mpz_set_d(mpq_denref(length), graph->parts);
    mpq_canonicalize(length);
    return true;
}

/* One of the farthest nodes within the distance. */
static fb_position moved(const fb_graph *graph, fb_position from, double length, double turn)
{
    const double *distances = fb_distances_from(graph, (size_t)from.x);
    double farthest = 0;
    size_t ties = 0;
    for (size_t node = 0; node < graph->node_count; node++)
        if (distances[node] <= length && distances[node] >= farthest) {
            ties = distances[node] > farthest ? 1 : ties + 1;
            farthest = distances[node];
        }
    size_t passed = (size_t)(turn * (double)ties);
    for (size_t node = 0; length > 0 && node < graph->node_count; node++)
        if (distances[node] == farthest && passed-- == 0)
            return (fb_position){(double)node, 0};
    return from;
}

const fb_space_def fb_space_graph = {
    .name = "graph",
    .summary = "a position is a node's name, and a distance the shortest path",
    .phrase = "on a graph",
    .example = "Oslo",
    .dimensions = 1,
    .coordinates = {{"node", {0, FB_MAX_NODES}}},
    .only_sites = true,
    .distance = distance,
    .exact_distance = exact_distance,
    .moved = moved,
};
