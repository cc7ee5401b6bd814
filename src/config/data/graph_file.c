#include "config/data/graph_file.h"

#include "config/data/csv_columns.h"
#include "config/data/csv_delimiter.h"
#include "config/data/or_library.h"
#include "formats/encoding.h"
#include "formats/fields.h"
#include "formats/gzip.h"
#include "formats/json.h"
#include "support/names.h"

#include <stdlib.h>

enum { COLUMNS = 3 };
enum { AS_TABLE, AS_OR_LIBRARY };

typedef struct {
    fb_arena arena;
    const fb_node *mapping;
    fb_csv_request request;
    fb_text content;
    fb_graph_builder builder;
    fb_plain_number first_row[COLUMNS];
    bool guesses_header;
} reader;

static bool ask_for_columns(const reader *self)
{
    return fb_fail_at(self->mapping->where,
                      "name the table's two ends and its length, as in "
                      "'columns: [from, to, km]'; without a length, every edge has 1");
}

/* Without `columns` the table has just those three, and a header unless its first length is a
 * number. */
static bool read_with_plain_columns(reader *self)
{
    const char *content = fb_text_string(&self->content);
    fb_csv_reading reading;
    if (self->request.table != NULL || fb_looks_like_json(self->request.path, content))
        return ask_for_columns(self);
    if (!fb_choose_reading(&self->request, content, &reading))
        return false;
    if (reading.sample.count == 0 || reading.sample.rows[0].width != COLUMNS)
        return ask_for_columns(self);
    for (size_t i = 0; i < COLUMNS; i++)
        if (!fb_read_sampled_cell(reading.sample.rows, i, &self->first_row[i]))
            return false;
    bool has_header = self->request.header == FB_HEADER_UNSAID
                          ? !fb_is_cell_number(self->first_row[2].text)
                          : self->request.header == FB_HEADER_PRESENT;
    static const char *const ends[] = {"from", "to", "source", "target", "start", "end", "u", "v"};
    if (has_header &&
        fb_name_index(self->first_row[2].text, ends, FB_COUNT_OF(ends)) < FB_COUNT_OF(ends))
        return ask_for_columns(self); /* numbered nodes would pass for lengths */
    self->guesses_header = has_header && self->request.header == FB_HEADER_UNSAID;
    static const char *const numbers[COLUMNS] = {"1", "2", "3"};
    fb_node names[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++)
        names[i] =
            (fb_node){self->mapping->where, has_header ? self->first_row[i].text : numbers[i]};
    if (!fb_read_edge_request(&self->arena, self->mapping,
                              (const fb_node *[]){names, names + 1, names + 2}, COLUMNS,
                              &self->request))
        return false;
    self->request.header = has_header ? FB_HEADER_PRESENT : FB_HEADER_ABSENT;
    return true;
}

/* Its first line would pass for an edge. */
static bool check_is_no_or_library(const reader *self, size_t rows)
{
    return fb_field(self->mapping, "format") != NULL || rows < 2 ||
           strtod(self->first_row[1].text, NULL) != (double)(rows - 1) ||
           strtod(self->first_row[0].text, NULL) + 1 < (double)self->builder.graph.node_count ||
           fb_fail_at(
               ((fb_location){self->request.path, 1, 1}),
               "this line could be an edge, or count the "
               "nodes and edges; add 'format: or-library' or 'format: table' beside 'graph'");
}

/* An edge whose length is spoilt would pass for a header. */
static bool check_header_is_no_edge(const reader *self)
{
    for (size_t end = 0; self->guesses_header && end < 2; end++)
        if (*fb_slot_of_node(&self->builder.graph.nodes, self->first_row[end].text) != 0)
            return fb_fail_at(((fb_location){self->request.path, 1, 1}),
                              "the first row names the node '%.60s', but its length '%.40s' is no "
                              "number; mend it, or add 'header: true' beside 'graph'",
                              self->first_row[end].text, self->first_row[2].text);
    return true;
}

static bool read_table(reader *self)
{
    const fb_node *list = fb_field(self->mapping, "columns");
    if (list != NULL && (list->kind != FB_LIST || list->count < 2 || list->count > COLUMNS))
        return ask_for_columns(self);
    fb_csv_columns columns;
    if (!(list == NULL ? read_with_plain_columns(self)
                       : fb_read_edge_request(&self->arena, self->mapping, list->items, list->count,
                                              &self->request)))
        return false;
    self->request.edges = &self->builder;
    return fb_parse_columns(&self->arena, &self->request, &self->content, &columns) &&
           check_is_no_or_library(self, columns.rows[FB_ROW_KEPT]) && check_header_is_no_edge(self);
}

static bool read_edges(reader *self)
{
    static const char *const keys[] = {"graph", "format", "columns", FB_TABLE_KEYS};
    static const char *const formats[] = {[AS_TABLE] = "table", [AS_OR_LIBRARY] = "or-library"};
    size_t format = AS_TABLE;
    fb_csv_request *request = &self->request;
    if (!fb_read_name(fb_field(self->mapping, "format"), "format", formats, FB_COUNT_OF(formats),
                      &format) ||
        !fb_check_keys(self->mapping, "{graph: roads.csv}", keys,
                       format == AS_TABLE ? FB_COUNT_OF(keys) : 2) ||
        !fb_read_edge_request(&self->arena, self->mapping, NULL, 0, request))
        return false;
    if (request->table == NULL &&
        !(fb_read_unpacked(request->path, FB_CSV_MAX_BYTES, &self->content) &&
          fb_decode_text(request->path, &self->content)))
        return false;
    return format == AS_TABLE
               ? read_table(self)
               : fb_read_or_library(request->path, fb_text_string(&self->content), &self->builder);
}

const fb_graph *fb_read_graph_file(const fb_node *mapping)
{
    reader self = {.mapping = mapping};
    const fb_graph *graph = fb_finish_graph(&self.builder, read_edges(&self));
    fb_text_free(&self.content);
    fb_arena_free(&self.arena);
    return graph;
}
