#include "config/data/or_library.h"

#include "formats/csv.h"
#include "support/exact_number.h"
#include "support/number.h"

#include <stdlib.h>

static bool read_whole(const fb_csv *csv, size_t cell, const char *what, uint64_t most,
                       uint64_t *value)
{
    return fb_parse_whole(fb_csv_cell(csv, cell), 1, most, value) ||
           fb_fail_at(fb_csv_location(csv, cell), "%s is from 1 to %s, not '%.40s'", what,
                      fb_grouped_digits(most).text, fb_csv_cell(csv, cell));
}

static bool read_edge(const fb_csv *csv, uint64_t nodes, fb_graph_builder *builder)
{
    uint64_t ends[2];
    double length = 0;
    fb_location where = fb_csv_location(csv, 0);
    if (csv->cell_count != 3 || !fb_parse_number(fb_csv_cell(csv, 2), &length))
        return fb_fail_at(where, "an edge is two nodes and a length; write one such as 1 2 30");
    return read_whole(csv, 0, "a node", nodes, &ends[0]) &&
           read_whole(csv, 1, "a node", nodes, &ends[1]) &&
           fb_add_edge(builder, fb_whole_digits(ends[ends[1] < ends[0]]).text,
                       fb_whole_digits(ends[ends[1] >= ends[0]]).text, length, where);
}

static bool drop_replaced(fb_graph_builder *builder)
{
    size_t nodes = builder->graph.node_count;
    size_t count = builder->graph.edge_count;
    uint8_t *is_met = fb_allocate(nodes * nodes / 8 + 1, 1);
    if (is_met == NULL)
        return false;
    size_t first = count;
    for (size_t i = count; i > 0; i--) {
        size_t pair = builder->edges[i - 1].ends[0] * nodes + builder->edges[i - 1].ends[1];
        if (!(is_met[pair / 8] >> pair % 8 & 1))
            builder->edges[--first] = builder->edges[i - 1];
        is_met[pair / 8] |= (uint8_t)(1 << pair % 8);
    }
    free(is_met);
    builder->edges += first;
    builder->graph.edge_count -= first;
    return true;
}

bool fb_read_or_library(const char *path, const char *content, fb_graph_builder *builder)
{
    fb_csv csv = {.path = path, .cursor = content, .line = 1, .delimiter = ' '};
    fb_location start = {path, 1, 1};
    uint64_t nodes = 0;
    uint64_t edges = 0;
    uint32_t number = 0;
    bool ok = fb_csv_next(&csv) &&
              read_whole(&csv, 0, "the number of nodes", FB_MAX_NODES, &nodes) &&
              read_whole(&csv, 1, "the number of edges", FB_MAX_EDGES, &edges);
    for (uint64_t node = 1; ok && node <= nodes; node++)
        ok = fb_add_node(builder, fb_whole_digits(node).text, start, &number);
    while (ok && (ok = fb_csv_next(&csv)) && csv.cell_count > 0)
        ok = read_edge(&csv, nodes, builder);
    fb_csv_free(&csv);
    if (ok && builder->graph.edge_count != edges)
        return fb_fail_at(
            start, "this line counts %s edges, but %s follow; mend it, or fetch the whole file",
            fb_grouped_digits(edges).text, fb_grouped_digits(builder->graph.edge_count).text);
    return ok && drop_replaced(builder);
}
