#include "formats/csv.h"

#include <string.h>

enum { MOST_CELLS = 100000 };
static const char NO_BREAK_SPACE[] = "\xC2\xA0";

static bool is_padding(const fb_csv *csv, char byte)
{
    return (byte == ' ' || byte == '\t') && (byte != csv->delimiter || byte == ' ');
}

static bool ends_cell(const fb_csv *csv, char byte)
{
    return byte == csv->delimiter || byte == '\n' || byte == '\0' ||
           (byte == '\t' && csv->delimiter == ' ');
}

static void skip_padding(fb_csv *csv)
{
    while (is_padding(csv, *csv->cursor) || strncmp(csv->cursor, NO_BREAK_SPACE, 2) == 0)
        csv->cursor += is_padding(csv, *csv->cursor) ? 1 : 2;
}

static bool read_quoted(fb_csv *csv, fb_location where)
{
    do {
        const char *start = csv->cursor + 1;
        const char *quote = strchr(start, '"');
        if (quote == NULL)
            return fb_fail_at(where, "the quote that opens this cell is never closed; close it");
        for (const char *byte = start; byte < quote; byte++)
            csv->line += *byte == '\n';
        csv->cursor = quote + 1;
        fb_text_add_bytes(&csv->text, start, (size_t)(quote - start) + (*csv->cursor == '"'));
    } while (*csv->cursor == '"');
    if (csv->delimiter != ' ')
        skip_padding(csv);
    return csv->line == where.line || ends_cell(csv, *csv->cursor) ||
           fb_fail_at(where, "the quote that opens this cell is never closed on its row, and takes "
                             "in the rows below; close or remove it");
}

/* Also takes whatever follows a closing quote, as spreadsheets do. */
static void read_bare(fb_csv *csv)
{
    const char *start = csv->cursor;
    while (!ends_cell(csv, *csv->cursor))
        csv->cursor++;
    const char *end = csv->cursor;
    while (end > start && (is_padding(csv, end[-1]) ||
                           (end - start >= 2 && strncmp(end - 2, NO_BREAK_SPACE, 2) == 0)))
        end -= is_padding(csv, end[-1]) ? 1 : 2;
    fb_text_add_bytes(&csv->text, start, (size_t)(end - start));
}

static bool read_record(fb_csv *csv)
{
    fb_text_truncate(&csv->text, 0);
    csv->cell_count = 0;
    csv->record = csv->cursor;
    const char *counted = csv->cursor;
    unsigned column = 1;
    if (csv->may_be_comment && csv->delimiter == ' ')
        csv->cursor += strspn(csv->cursor, " \t#");
    for (bool more = true; more;) {
        skip_padding(csv);
        for (; counted < csv->cursor; counted++)
            column = *counted == '\n' ? 1 : column + ((*counted & 0xC0) != 0x80);
        fb_location where = {csv->path, csv->line, column};
        if (csv->cell_count == MOST_CELLS)
            return fb_fail_at(where, "the row has more than the limit of %d cells; remove columns",
                              MOST_CELLS);
        if (!fb_grow(&csv->cells, &csv->cell_capacity, csv->cell_count + 1, sizeof(fb_cell)))
            return false;
        csv->cells[csv->cell_count++] = (fb_cell){csv->text.length, where};
        if (*csv->cursor == '"' && !read_quoted(csv, where))
            return false;
        read_bare(csv);
        fb_text_add_char(&csv->text, '\0');
        if (csv->delimiter == ' ')
            skip_padding(csv);
        more = *csv->cursor != '\n' && *csv->cursor != '\0';
        csv->line += *csv->cursor == '\n';
        csv->cursor += *csv->cursor != '\0' && !(more && csv->delimiter == ' ');
    }
    return fb_text_ok(&csv->text);
}

/* In text, 1.234 could be thousands, so such a number gets one more digit. */
static void add_viewed_cell(fb_csv *csv, size_t index, const fb_named_cell *cell)
{
    const fb_record_view *view = csv->view;
    size_t start = csv->text.length;
    fb_text_add(&csv->text, view->records->text.bytes + cell->start);
    char *point =
        cell->is_number && !csv->text.failed ? strchr(csv->text.bytes + start, '.') : NULL;
    if (point == NULL || index == 0 || index > view->numeric_count)
        return;
    *point = view->decimal_mark;
    fb_text_add(&csv->text, strlen(point) == 4 && strchr(point, 'e') == NULL ? "0" : "");
}

static bool view_record(fb_csv *csv)
{
    const fb_records *records = csv->view->records;
    size_t index = csv->next_record++;
    csv->cell_count = 0;
    csv->record = csv->cursor;
    if (index >= records->count)
        return true;
    const fb_named_cell *first = records->cells + records->items[index].first_cell;
    const fb_named_cell *end =
        records->cells +
        (index + 1 < records->count ? records->items[index + 1].first_cell : records->cell_count);
    fb_text_truncate(&csv->text, 0);
    if (!fb_grow(&csv->cells, &csv->cell_capacity, csv->view->count + 1, sizeof(fb_cell)))
        return false;
    for (size_t k = 0; k <= csv->view->count; k++) {
        const fb_named_cell *cell = first;
        while (cell < end && (k == 0 ? cell->is_number : cell->column != csv->view->columns[k - 1]))
            cell++;
        csv->cells[csv->cell_count++] =
            (fb_cell){csv->text.length, fb_record_location(records, index)};
        if (cell < end)
            add_viewed_cell(csv, k, cell);
        fb_text_add_char(&csv->text, '\0');
    }
    return fb_text_ok(&csv->text);
}

static bool skip_comments(fb_csv *csv)
{
    while (csv->delimiter == ' ' && !csv->may_be_comment &&
           csv->cursor[strspn(csv->cursor, " \t")] == '#') {
        csv->cursor += strcspn(csv->cursor, "\n");
        csv->line += *csv->cursor == '\n';
        csv->cursor += *csv->cursor == '\n';
    }
    return *csv->cursor != '\0';
}

bool fb_csv_next(fb_csv *csv)
{
    if (csv->view != NULL)
        return view_record(csv);
    bool ok = true;
    while (skip_comments(csv) && (ok = read_record(csv)))
        if (csv->text.length > csv->cell_count)
            return true;
    csv->cell_count = 0;
    return ok;
}

const char *fb_csv_cell(const fb_csv *csv, size_t index)
{
    return index < csv->cell_count ? csv->text.bytes + csv->cells[index].start : "";
}

fb_location fb_csv_location(const fb_csv *csv, size_t index)
{
    if (csv->cell_count == 0)
        return (fb_location){csv->path, csv->line, 1};
    return csv->cells[index < csv->cell_count ? index : csv->cell_count - 1].where;
}

void fb_csv_free(fb_csv *csv)
{
    fb_text_free(&csv->text);
    free(csv->cells);
    csv->cells = NULL;
    csv->cell_count = csv->cell_capacity = 0;
}
