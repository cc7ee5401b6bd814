/* A table of text cells, filled row by row and written in one of several languages. Like fb_text,
 * it remembers a failed allocation and reports it when written. */
#pragma once

#include "support/text.h"

typedef enum { FB_TABLE_TEXT, FB_TABLE_CSV, FB_TABLE_MARKDOWN, FB_TABLE_HTML } fb_table_format;
enum { FB_TABLE_MAX_COLUMNS = 24, FB_TERMINAL_COLUMNS = 100 };

typedef struct {
    char kinds[FB_TABLE_MAX_COLUMNS + 1]; /* a letter per column: 't' for text, 'n' for a number */
    fb_text cells; /* each ends in a zero byte; the first row is the header */
    size_t cell_count;
} fb_table;

/* `header` holds the column names, separated by commas. Those past `kinds` hold numbers. */
fb_table fb_table_start(const char *kinds, const char *header);
void fb_table_add(fb_table *table, const char *cell);

/* Empties `cell` for the next. */
void fb_table_add_text(fb_table *table, fb_text *cell);

/* To its last digit. NaN gives an empty cell. */
void fb_table_add_number(fb_table *table, double value);

/* Writes the table to `out` and frees it. Text tables shorten text cells to fit the terminal. */
void fb_table_finish(fb_table *table, fb_table_format format, fb_text *out);
