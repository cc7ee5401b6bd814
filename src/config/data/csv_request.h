/* What `file` and the keys beside it ask of a CSV file. */
#pragma once

#include "formats/cell_values.h"
#include "formats/csv.h"

#define FB_CSV_KEYS                                                                                \
    "file", "column", "decimal", "where", "missing", "missing_values", "header", "header_line",    \
        "delimiter"

enum { FB_MOST_COLUMNS = FB_YAML_MAX_KEYS + 4 };

typedef enum { FB_POSITIONS, FB_WEIGHTS, FB_CLASSES, FB_GROUPS, FB_FILTER } fb_column_use;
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
} fb_csv_request;

/* What a mapping with `file` means where it stands. */
typedef struct {
    const fb_node *weight, *for_each; /* each names a column, or is NULL */
    bool is_copy;                     /* the file is a result folder's own */
    bool weighs_agents;               /* and not chances to draw a row, which may be 0 */
} fb_data_use;

FB_CHECKED bool fb_read_csv_request(fb_arena *arena, const fb_node *mapping, fb_data_use use,
                                    fb_csv_request *request);

/* NULL if no column has this use. */
const fb_wanted_column *fb_column_for(const fb_csv_request *request, fb_column_use use);

/* They come first: positions, then any weights. */
static inline size_t fb_numeric_column_count(const fb_csv_request *request)
{
    return fb_column_for(request, FB_WEIGHTS) == NULL ? 1 : 2;
}

/* Where the wanted columns were found. */
typedef struct {
    fb_csv rows;          /* placed before the first row of data; owns no memory yet */
    unsigned header_line; /* 0 if there is none */
    size_t cells;         /* of the header, or else of most rows */
    size_t width;         /* the cells that may hold something */
    size_t column[FB_MOST_COLUMNS];
} fb_csv_layout;
