#include "model/graph.h"

#include "support/digest.h"
#include "support/names.h"

#include <string.h>

uint16_t *fb_slot_of_node(const fb_node_index *index, const char *name)
{
    size_t slot = fb_key_with_text(0, name) % FB_NODE_SLOTS;
    while (index->slots[slot] != 0 && strcmp(index->names[index->slots[slot] - 1], name) != 0)
        slot = (slot + 1) % FB_NODE_SLOTS;
    return &index->slots[slot];
}

bool fb_find_node(const fb_graph *graph, const char *name, double *node)
{
    uint16_t found = *fb_slot_of_node(&graph->nodes, name);
    *node = found - 1;
    for (size_t i = 0; found == 0 && i < graph->node_count; i++)
        if (fb_same_name(name, graph->nodes.names[i]) ||
            fb_is_misspelling(name, graph->nodes.names[i]))
            return fb_fail_input("the graph has no node '%.60s'; did you mean '%.60s'?", name,
                                 graph->nodes.names[i]);
    return found != 0 ||
           fb_fail_input("the graph has no node '%.60s'; name one of its %zu, such as '%.60s'",
                         name, graph->node_count, graph->nodes.names[0]);
}
