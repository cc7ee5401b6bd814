#include "notation/read_space.h"

#include "formats/fields.h"
#include "model/graph_builder.h"
#include "support/names.h"

#define EXAMPLE "{graph: roads.csv} or {graph: [[a, b, 2.5], [b, c, 1]]}"

static bool read_edge(fb_graph_builder *builder, const fb_node *edge)
{
    const char *ends[] = {"", ""};
    double length = 1;
    if (edge->kind != FB_LIST || edge->count < 2 || edge->count > 3)
        return fb_fail_at(edge->where,
                          "an edge is two nodes and a length; write one such as [a, b, 2.5]");
    return fb_read_text(edge->items[0], &ends[0]) && fb_read_text(edge->items[1], &ends[1]) &&
           (edge->count == 2 || fb_read_number(edge->items[2], &length)) &&
           fb_add_edge(builder, ends[0], ends[1], length, edge->where);
}

static const fb_graph *read_listed_graph(const fb_node *mapping)
{
    static const char *const keys[] = {"graph", "nodes"};
    const fb_node *nodes = fb_field(mapping, "nodes");
    const fb_node *edges = fb_field(mapping, "graph");
    fb_graph_builder builder = {0};
    bool ok = fb_check_keys(mapping, EXAMPLE, keys, FB_COUNT_OF(keys));
    for (size_t i = 0; ok && i < fb_item_count(nodes); i++) {
        const char *name = "";
        uint32_t number = 0;
        ok = fb_read_text(fb_item(nodes, i), &name) &&
             fb_add_node(&builder, name, fb_item(nodes, i)->where, &number);
    }
    for (size_t i = 0; ok && i < edges->count; i++)
        ok = read_edge(&builder, edges->items[i]);
    return fb_finish_graph(&builder, ok);
}

bool fb_read_space(const fb_node *node, fb_graph_reader read_file, fb_model_spec *model)
{
    const char *name = "";
    if (node == NULL)
        return true;
    if (node->kind != FB_MAPPING)
        return fb_read_text(node, &name) && fb_at_node(node, fb_parse_space(name, &model->space)) &&
               (model->space != FB_SPACE_GRAPH ||
                fb_fail_at(node->where, "a graph needs its edges; write " EXAMPLE));
    const fb_node *edges = fb_required_field(node, "graph", "roads.csv");
    if (edges == NULL)
        return false;
    if (edges->kind != FB_LIST && read_file == NULL)
        return fb_fail_at(edges->where,
                          "here a graph lists its edges; write them as in [[a, b, 2.5]]");
    model->space = FB_SPACE_GRAPH;
    model->graph = edges->kind == FB_LIST ? read_listed_graph(node) : read_file(node);
    return fb_at_node(node, model->graph != NULL);
}

bool fb_means_all_nodes(const fb_model_spec *model, const fb_node *node)
{
    return model->graph != NULL && node != NULL && node->kind == FB_SCALAR &&
           fb_same_name(node->text, "nodes");
}
