#include "model/shortest_paths.h"

#include "support/lock.h"

#include <stdatomic.h>

struct fb_shortest_paths {
    double *rows;
    atomic_bool *is_known;
    fb_lock lock; /* for the heap, and a row that is being filled */
    fb_arc *heap;
    size_t waiting;
};

struct fb_shortest_paths *fb_reserve_paths(fb_graph *graph)
{
    size_t nodes = graph->node_count;
    struct fb_shortest_paths paths = {
        fb_arena_allocate(&graph->arena, nodes * nodes, sizeof(double)),
        fb_arena_allocate(&graph->arena, nodes, sizeof(atomic_bool)), FB_UNLOCKED,
        fb_arena_allocate(&graph->arena, 2 * graph->edge_count + 1, sizeof(fb_arc))};
    return paths.rows == NULL || paths.is_known == NULL || paths.heap == NULL
               ? NULL
               : fb_arena_copy(&graph->arena, &paths, 1, sizeof paths);
}

static void push(struct fb_shortest_paths *self, fb_arc reached)
{
    size_t place = self->waiting++;
    for (; place > 0 && self->heap[(place - 1) / 2].length > reached.length;
         place = (place - 1) / 2)
        self->heap[place] = self->heap[(place - 1) / 2];
    self->heap[place] = reached;
}

static fb_arc pop_nearest(struct fb_shortest_paths *self)
{
    fb_arc *heap = self->heap;
    fb_arc nearest = heap[0];
    fb_arc last = heap[--self->waiting];
    size_t place = 0;
    for (size_t child = 1; child < self->waiting; place = child, child = 2 * child + 1) {
        child += child + 1 < self->waiting && heap[child + 1].length < heap[child].length;
        if (heap[child].length >= last.length)
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return nearest;
}

static void fill_row(const fb_graph *graph, size_t source, double *row)
{
    for (size_t node = 0; node < graph->node_count; node++)
        row[node] = node == source ? 0 : INFINITY;
    push(graph->paths, (fb_arc){(uint32_t)source, 0});
    while (graph->paths->waiting > 0) {
        fb_arc reached = pop_nearest(graph->paths);
        for (size_t i = graph->first_arc[reached.to];
             reached.length == row[reached.to] && i < graph->first_arc[reached.to + 1]; i++) {
            fb_arc arc = graph->arcs[i];
            double length =
                reached.length + (graph->parts > 0 ? round(arc.length * graph->parts) : arc.length);
            if (length < row[arc.to])
                push(graph->paths, (fb_arc){arc.to, row[arc.to] = length});
        }
    }
    for (size_t node = 0; graph->parts > 1 && node < graph->node_count; node++)
        row[node] /= graph->parts;
}

const double *fb_distances_from(const fb_graph *graph, size_t node)
{
    struct fb_shortest_paths *paths = graph->paths;
    double *row = paths->rows + node * graph->node_count;
    if (atomic_load_explicit(&paths->is_known[node], memory_order_acquire))
        return row;
    fb_acquire(&paths->lock);
    if (!paths->is_known[node])
        fill_row(graph, node, row);
    paths->is_known[node] = true;
    fb_release(&paths->lock);
    return row;
}
