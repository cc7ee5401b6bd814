/* A table whose cells are known by name: JSON records, or columns that a program passed. */
#pragma once

#include "formats/yaml.h"
#include "support/text.h"

enum { FB_MOST_RECORD_NAMES = 1000 };

typedef struct {
    uint32_t start; /* in `text` */
    uint16_t column;
    bool is_number;
} fb_named_cell;

typedef struct {
    size_t first_cell;
    unsigned line;
} fb_record;

/* Start from `where`, and free it even after failure. A record lacks its empty cells. */
typedef struct {
    fb_location where;
    fb_arena arena;
    const char *names[FB_MOST_RECORD_NAMES];
    size_t name_count;
    fb_text text;
    fb_named_cell *cells;
    fb_record *items;
    size_t cell_count, cell_capacity, count, capacity;
} fb_records;

FB_CHECKED bool fb_start_record(fb_records *records, unsigned line);

/* To the last record. Empty text adds only the name. */
FB_CHECKED bool fb_add_cell(fb_records *records, const char *name, const char *text,
                            bool is_number);

/* From a mapping of names to lists of one length. */
FB_CHECKED bool fb_records_of_columns(const fb_node *columns, fb_records *records);

fb_location fb_record_location(const fb_records *records, size_t index);

/* Leaves it empty, with the same `where`. */
void fb_records_free(fb_records *records);
