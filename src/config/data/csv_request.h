/* What `file` and the keys beside it ask of a CSV file. */
#pragma once

#include "formats/cell_values.h"
#include "formats/csv.h"
#include "model/graph_builder.h"
#include "model/model.h"

#define FB_TABLE_KEYS                                                                              \
    "decimal", "where", "missing", "missing_values", "header", "header_line", "delimiter"
#define FB_CSV_KEYS "file", "column", FB_TABLE_KEYS, "name"

enum { FB_MOST_COLUMNS = FB_YAML_MAX_KEYS + 6, FB_MOST_NUMERIC_COLUMNS = 3 };

/* The first two hold numbers. An edge's length counts as a position. */
typedef enum {
    FB_POSITIONS,
    FB_WEIGHTS,
    FB_CLASSES,
    FB_GROUPS,
    FB_NODES,
    FB_NAMES,
    FB_FILTER
} fb_column_use;
typedef enum { FB_HEADER_UNSAID, FB_HEADER_PRESENT, FB_HEADER_ABSENT } fb_header_claim;

typedef struct {
    fb_column_use use;
    const char *name;
    fb_location where;
    size_t number;         /* from 1, if the name is a whole number; otherwise 0 */
    fb_cell_values values; /* that pass a filter, or that mean a class */
} fb_wanted_column;

typedef struct {
    const char *path;
    const fb_node *table;                      /* columns that stand in place of a file, or NULL */
    fb_wanted_column columns[FB_MOST_COLUMNS]; /* in the order of fb_column_use */
    size_t column_count;
    char delimiter;    /* 0 to tell it from the rows */
    char decimal_mark; /* 0 to tell it from the numbers */
    fb_header_claim header;
    unsigned header_line; /* 0 to look for it */
    bool skips_missing, is_copy, weighs_agents;
    fb_cell_values missing_values;
    const fb_model_spec *model; /* that the positions belong to, unless they are plain numbers */
    fb_graph_builder *edges;    /* or NULL; then it takes the rows */
} fb_csv_request;

/* What a mapping with `file` means where it stands. */
typedef struct {
    const fb_node *weight, *for_each; /* each names a column, or is NULL */
    bool is_copy;                     /* the file is a result folder's own */
    bool weighs_agents;               /* and not chances to draw a row, which may be 0 */
    const fb_model_spec *model;       /* NULL for plain numbers */
} fb_data_use;

FB_CHECKED bool fb_read_csv_request(fb_arena *arena, const fb_node *mapping, fb_data_use use,
                                    fb_csv_request *request);

/* For the table under the key `graph`. `columns` are two ends, and a length unless `count` is 2. */
FB_CHECKED bool fb_read_edge_request(fb_arena *arena, const fb_node *mapping,
                                     const fb_node *const *columns, size_t count,
                                     fb_csv_request *request);

/* The first with this use, or NULL. */
const fb_wanted_column *fb_column_for(const fb_csv_request *request, fb_column_use use);

/* They come first: coordinates, then any weights. */
static inline size_t fb_numeric_column_count(const fb_csv_request *request)
{
    size_t count = 0;
    while (count < request->column_count && request->columns[count].use < FB_CLASSES)
        count++;
    return count;
}

/* Where the wanted columns were found. */
typedef struct {
    fb_csv rows;          /* placed before the first row of data; owns no memory yet */
    unsigned header_line; /* 0 if there is none */
    size_t cells;         /* of the header, or else of most rows */
    size_t width;         /* the cells that may hold something */
    size_t column[FB_MOST_COLUMNS];
} fb_csv_layout;
