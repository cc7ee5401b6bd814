#include "render/figures/network.h"

#include "support/digest.h"

#include <string.h>

enum { MOST_PIVOTS = 100, ROUNDS = 150, NODES_TO_TRY = 400 };

typedef struct {
    const fb_graph *graph;
    fb_position *points;
    size_t pivots[MOST_PIVOTS], pivot_count;
    double unit; /* the largest distance that is known */
} drawing;

/* Each is the farthest from those before it. */
static void choose_pivots(drawing *self, double *nearest)
{
    size_t nodes = self->graph->node_count;
    for (size_t next = 0; self->pivot_count < MOST_PIVOTS && self->pivot_count < nodes;) {
        const double *distances = fb_distances_from(self->graph, next);
        self->pivots[self->pivot_count++] = next;
        for (size_t node = 0; node < nodes; node++) {
            nearest[node] = self->pivot_count == 1 ? distances[node]
                                                   : fb_smaller(nearest[node], distances[node]);
            self->unit = fb_larger(self->unit, distances[node]);
        }
        nearest[next] = -1;
        for (size_t node = 0; node < nodes; node++)
            next = nearest[node] > nearest[next] ? node : next;
    }
    self->unit = self->unit > 0 ? self->unit : 1;
}

static double distance_to_pivot(const drawing *self, size_t node, size_t pivot)
{
    return fb_distances_from(self->graph, self->pivots[pivot % self->pivot_count])[node] /
           self->unit;
}

/* Towards the point that the other node would like it to have. */
static void pull(const drawing *self, size_t node, size_t other, double length, fb_position *sum,
                 double *weights)
{
    fb_position own = self->points[node];
    fb_position from = self->points[other];
    double apart = sqrt((own.x - from.x) * (own.x - from.x) + (own.y - from.y) * (own.y - from.y));
    length = fb_larger(length, 0.01);
    double weight = node == other ? 0 : 1 / (length * length);
    double stretch = length / fb_larger(apart, 1e-9);
    sum->x += weight * (from.x + stretch * (own.x - from.x));
    sum->y += weight * (from.y + stretch * (own.y - from.y));
    *weights += weight;
}

static void settle(const drawing *self, size_t node)
{
    const fb_graph *graph = self->graph;
    fb_position sum = {0, 0};
    double weights = 0;
    for (size_t i = 0; i < self->pivot_count; i++)
        pull(self, node, self->pivots[i], distance_to_pivot(self, node, i), &sum, &weights);
    for (size_t i = graph->first_arc[node];
         self->pivot_count < graph->node_count && i < graph->first_arc[node + 1]; i++)
        pull(self, node, graph->arcs[i].to, graph->arcs[i].length / self->unit, &sum, &weights);
    if (weights > 0)
        self->points[node] = (fb_position){sum.x / weights, sum.y / weights};
}

/* The first start follows the pivots, and the others are random. */
static void draw_from_start(const drawing *self, size_t attempt)
{
    size_t nodes = self->graph->node_count;
    for (size_t node = 0; node < nodes; node++) {
        uint64_t bits = fb_key_with(attempt, node);
        double noise = attempt == 0 ? 0x1p-36 : 0x1p-30;
        self->points[node] =
            (fb_position){distance_to_pivot(self, node, 1) - distance_to_pivot(self, node, 2) +
                              noise * (double)(uint32_t)bits,
                          distance_to_pivot(self, node, 3) - distance_to_pivot(self, node, 4) +
                              noise * (double)(bits >> 32)};
    }
    for (size_t round = 0; round < ROUNDS; round++)
        for (size_t node = 0; node < nodes; node++)
            settle(self, node);
}

static double stress_of(const drawing *self)
{
    double stress = 0;
    for (size_t node = 0; node < self->graph->node_count; node++)
        for (size_t i = 0; i < self->pivot_count; i++) {
            fb_position pivot = self->points[self->pivots[i]];
            double apart = hypot(self->points[node].x - pivot.x, self->points[node].y - pivot.y);
            double off = apart / fb_larger(distance_to_pivot(self, node, i), 0.01) - 1;
            stress += off * off;
        }
    return stress;
}

static void turn_flat(fb_position *points, size_t count)
{
    fb_position mean = {0, 0};
    for (size_t i = 0; i < count; i++)
        mean = (fb_position){mean.x + points[i].x / (double)count,
                             mean.y + points[i].y / (double)count};
    double wider = 0;
    double slanted = 0;
    for (size_t i = 0; i < count; i++) {
        points[i] = (fb_position){points[i].x - mean.x, points[i].y - mean.y};
        wider += points[i].x * points[i].x - points[i].y * points[i].y;
        slanted += 2 * points[i].x * points[i].y;
    }
    double angle = atan2(slanted, wider) / 2;
    for (size_t i = 0; i < count; i++)
        points[i] = (fb_position){cos(angle) * points[i].x + sin(angle) * points[i].y,
                                  cos(angle) * points[i].y - sin(angle) * points[i].x};
}

fb_position *fb_draw_network(fb_arena *arena, const fb_graph *graph)
{
    size_t nodes = graph->node_count;
    drawing self = {graph, fb_arena_allocate(arena, nodes, sizeof(fb_position))};
    double *nearest = fb_arena_allocate(arena, nodes, sizeof *nearest);
    fb_position *best = fb_arena_allocate(arena, nodes, sizeof *best);
    if (best == NULL || self.points == NULL || nearest == NULL)
        return NULL;
    choose_pivots(&self, nearest);
    double least = INFINITY;
    for (size_t attempt = 0; attempt <= NODES_TO_TRY / (nodes + 10); attempt++) {
        draw_from_start(&self, attempt);
        double stress = stress_of(&self);
        if (stress < least)
            memcpy(best, self.points, nodes * sizeof *best);
        least = fb_smaller(least, stress);
    }
    turn_flat(best, nodes);
    return best;
}
