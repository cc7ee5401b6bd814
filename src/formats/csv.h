/* Splits decoded text into CSV records, as RFC 4180 says, less the padding around cells. */
#pragma once

#include "formats/records.h"
#include "support/text.h"

typedef struct {
    size_t start; /* in the reader's `text` */
    fb_location where;
} fb_cell;

/* Records read as rows. Cell 0 is a record's first text, and then come the chosen columns. */
typedef struct {
    const fb_records *records;
    const size_t *columns;
    size_t count;
    size_t numeric_count; /* of the first columns, whose numbers must be read one way only */
    char decimal_mark;    /* that numbers get */
} fb_record_view;

/* Start from {.path, .cursor, .line = 1, .delimiter}. A delimiter of 0 gives one cell a line, and a
 * blank stands for any run of blanks and tabs. With a view in its place, the cursor is "". */
typedef struct {
    const char *path;
    const char *cursor;
    unsigned line;
    char delimiter;

    bool may_be_comment; /* a # before the first cell is padding, as in a header of NumPy's.
                          * Otherwise, between blanks, it starts a line that is passed over */
    const fb_record_view *view;
    size_t next_record;
    const char *record; /* where the current one starts */
    fb_text text;       /* of the current record's cells */
    fb_cell *cells;
    size_t cell_count, cell_capacity; /* no cells means the end of the file */
} fb_csv;

/* A reader at the same place that owns no memory. */
static inline fb_csv fb_csv_placed_like(const fb_csv *csv)
{
    return (fb_csv){.path = csv->path,
                    .cursor = csv->cursor,
                    .line = csv->line,
                    .delimiter = csv->delimiter,
                    .may_be_comment = csv->may_be_comment};
}

/* Moves to the next record that is not empty. */
FB_CHECKED bool fb_csv_next(fb_csv *csv);

/* "" for a cell beyond the record's end. */
const char *fb_csv_cell(const fb_csv *csv, size_t index);
fb_location fb_csv_location(const fb_csv *csv, size_t index);
void fb_csv_free(fb_csv *csv);
