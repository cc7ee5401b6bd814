#include "model/graph_builder.h"

#include "model/shortest_paths.h"
#include "support/digest.h"
#include "support/lock.h"
#include "support/names.h"
#include "support/number.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DECIMALS = 12 };
#define LONGEST_EDGE 1e100

static const fb_graph *newest;
static fb_lock keeping = FB_UNLOCKED;

static bool start(fb_graph_builder *builder)
{
    fb_graph *graph = &builder->graph;
    graph->nodes =
        (fb_node_index){fb_arena_allocate(&graph->arena, FB_MAX_NODES, sizeof(char *)),
                        fb_arena_allocate(&graph->arena, FB_NODE_SLOTS, sizeof(uint16_t))};
    builder->mentions = fb_allocate(FB_MAX_NODES, sizeof(fb_location));
    return graph->nodes.names != NULL && graph->nodes.slots != NULL && builder->mentions != NULL;
}

bool fb_add_node(fb_graph_builder *builder, const char *name, fb_location where, uint32_t *node)
{
    fb_graph *graph = &builder->graph;
    if (builder->mentions == NULL && !start(builder))
        return false;
    uint16_t *slot = fb_slot_of_node(&graph->nodes, name);
    if (*slot == 0) {
        if (graph->node_count == FB_MAX_NODES)
            return fb_fail_at(where, "the graph has more nodes than the limit of %s; use fewer",
                              fb_grouped_digits(FB_MAX_NODES).text);
        if (!fb_check_label(name)) {
            fb_error_locate(where);
            return false;
        }
        builder->mentions[graph->node_count] = where;
        if ((graph->nodes.names[graph->node_count] =
                 fb_arena_string(&graph->arena, name, strlen(name))) == NULL)
            return false;
        *slot = (uint16_t)++graph->node_count;
    }
    *node = *slot - 1U;
    return true;
}

bool fb_add_edge(fb_graph_builder *builder, const char *from, const char *to, double length,
                 fb_location where)
{
    fb_graph *graph = &builder->graph;
    if (!(length >= 0 && length <= LONGEST_EDGE))
        return fb_fail_at(where, "the length %s is %s; write one from 0 to %g",
                          fb_exact_digits(length).text, length < 0 ? "negative" : "too large",
                          LONGEST_EDGE);
    if (graph->edge_count == FB_MAX_EDGES)
        return fb_fail_at(where, "the graph has more edges than the limit of %s; use fewer",
                          fb_grouped_digits(FB_MAX_EDGES).text);
    fb_edge *edge = fb_arena_push(&graph->arena, &builder->edges, &graph->edge_count, sizeof *edge);
    if (edge == NULL)
        return false;
    edge->length = length + 0.0;
    return fb_add_node(builder, from, where, &edge->ends[0]) &&
           fb_add_node(builder, to, where, &edge->ends[1]);
}

static bool list_arcs(fb_graph *graph)
{
    uint32_t *first = fb_arena_allocate(&graph->arena, graph->node_count + 2, sizeof *first);
    fb_arc *arcs = fb_arena_allocate(&graph->arena, 2 * graph->edge_count + 1, sizeof *arcs);
    if (first == NULL || arcs == NULL)
        return false;
    for (size_t i = 0; i < 2 * graph->edge_count; i++)
        first[graph->edges[i / 2].ends[i % 2] + 2]++;
    for (size_t node = 0; node < graph->node_count; node++)
        first[node + 2] += first[node + 1];
    for (size_t i = 0; i < 2 * graph->edge_count; i++) {
        const fb_edge *edge = &graph->edges[i / 2];
        arcs[first[edge->ends[i % 2] + 1]++] = (fb_arc){edge->ends[1 - i % 2], edge->length};
    }
    graph->first_arc = first;
    graph->arcs = arcs;
    return true;
}

static double whole_parts(const fb_graph *graph)
{
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        double parts = pow(10, decimals);
        double total = 0;
        bool are_whole = true;
        for (size_t i = 0; are_whole && i < graph->edge_count; i++) {
            double length = graph->edges[i].length;
            are_whole = round(length * parts) / parts == length;
            total += length * parts;
        }
        if (are_whole)
            return total < 1e15 ? parts : 0;
    }
    return 0;
}

static bool describe(fb_graph *graph)
{
    fb_text text = {0};
    fb_text_add(&text, "{\"nodes\": [");
    for (size_t node = 0; node < graph->node_count; node++) {
        fb_text_add(&text, node == 0 ? "" : ", ");
        fb_text_add_quoted(&text, graph->nodes.names[node]);
    }
    fb_text_add(&text, "], \"graph\": [");
    for (size_t i = 0; i < 2 * graph->edge_count; i++) {
        fb_text_add(&text, i == 0 ? "[" : i % 2 == 0 ? ", [" : ", ");
        fb_text_add_quoted(&text, graph->nodes.names[graph->edges[i / 2].ends[i % 2]]);
        if (i % 2 == 1)
            fb_text_format(&text, ", %s]", fb_exact_digits(graph->edges[i / 2].length).text);
    }
    fb_text_add(&text, "]}");
    graph->digest = fb_key_with_text(0, fb_text_string(&text));
    return (graph->text = fb_text_finish(&text, &graph->arena)) != NULL;
}

static bool check_connected(const fb_graph_builder *builder)
{
    const fb_graph *graph = &builder->graph;
    const double *distances = fb_distances_from(graph, 0);
    for (size_t node = 0; node < graph->node_count; node++)
        if (isinf(distances[node]))
            return fb_fail_at(builder->mentions[node],
                              "the graph is not connected: no path leads from '%.60s' to '%.60s'; "
                              "add an edge, or keep one part",
                              graph->nodes.names[0], graph->nodes.names[node]);
    return true;
}

/* It lives in its own arena. */
static const fb_graph *keep(fb_graph_builder *builder)
{
    fb_graph *graph = &builder->graph;
    for (const fb_graph *known = newest; known != NULL; known = known->earlier)
        if (known->digest == graph->digest && strcmp(known->text, graph->text) == 0)
            return known;
    graph->parts = whole_parts(graph);
    graph->earlier = newest;
    fb_graph *kept = fb_arena_allocate(&graph->arena, 1, sizeof *kept);
    if (kept == NULL || !list_arcs(graph) || (graph->paths = fb_reserve_paths(graph)) == NULL ||
        !check_connected(builder))
        return NULL;
    *kept = *graph;
    graph->arena = (fb_arena){0};
    return newest = kept;
}

const fb_graph *fb_finish_graph(fb_graph_builder *builder, bool ok)
{
    const fb_graph *kept = NULL;
    builder->graph.edges = builder->edges;
    ok = ok && (builder->graph.node_count > 0 ||
                fb_fail_input("the graph has no edges; give some, such as [[a, b, 2.5]]"));
    if (ok && describe(&builder->graph)) {
        fb_acquire(&keeping);
        kept = keep(builder);
        fb_release(&keeping);
    }
    fb_arena_free(&builder->graph.arena);
    free(builder->mentions);
    return kept;
}
