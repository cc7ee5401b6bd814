#include "formats/records.h"

#include "formats/cell_number.h"
#include "formats/fields.h"

#include <stdlib.h>
#include <string.h>

bool fb_start_record(fb_records *records, unsigned line)
{
    if (!fb_grow(&records->items, &records->capacity, records->count + 1, sizeof(fb_record)))
        return false;
    records->items[records->count++] = (fb_record){records->cell_count, line};
    return true;
}

/* Records mostly have their names in one order, so the search starts after the last one's. */
static bool find_name(fb_records *records, const char *name, size_t *column)
{
    size_t likely =
        records->cell_count == 0 ? 0 : records->cells[records->cell_count - 1].column + 1U;
    for (size_t i = 0; i < records->name_count; i++) {
        *column = (likely + i) % records->name_count;
        if (strcmp(records->names[*column], name) == 0)
            return true;
    }
    if (records->name_count == FB_MOST_RECORD_NAMES)
        return fb_fail_at(fb_record_location(records, records->count - 1),
                          "the records have more than the limit of %d different keys; write a list "
                          "with one record for each row",
                          FB_MOST_RECORD_NAMES);
    *column = records->name_count++;
    return (records->names[*column] = fb_arena_string(&records->arena, name, strlen(name))) != NULL;
}

bool fb_add_cell(fb_records *records, const char *name, const char *text, bool is_number)
{
    size_t column = 0;
    if (!find_name(records, name, &column))
        return false;
    if (text[0] == '\0')
        return true;
    if (records->text.length > UINT32_MAX)
        return fb_fail_at(records->where, "the table holds more than 4 GB; leave out columns");
    if (!fb_grow(&records->cells, &records->cell_capacity, records->cell_count + 1,
                 sizeof(fb_named_cell)))
        return false;
    records->cells[records->cell_count++] =
        (fb_named_cell){(uint32_t)records->text.length, (uint16_t)column, is_number};
    fb_text_add_bytes(&records->text, text, strlen(text) + 1);
    return fb_text_ok(&records->text);
}

bool fb_records_of_columns(const fb_node *columns, fb_records *records)
{
    size_t rows = columns->count == 0 ? 0 : fb_item_count(columns->items[1]);
    for (size_t k = 0; k < columns->count; k++)
        if (fb_item_count(columns->items[2 * k + 1]) != rows)
            return fb_fail_at(columns->items[2 * k]->where,
                              "the columns differ in length; give each %zu values", rows);
    bool ok = true;
    for (size_t row = 0; ok && row < rows; row++) {
        ok = fb_start_record(records, (unsigned)row + 1);
        for (size_t k = 0; ok && k < columns->count; k++) {
            const fb_node *cell = fb_item(columns->items[2 * k + 1], row);
            ok = fb_add_cell(records, columns->items[2 * k]->text, cell->text,
                             cell->is_plain && fb_is_cell_number(cell->text));
        }
    }
    return ok;
}

fb_location fb_record_location(const fb_records *records, size_t index)
{
    fb_location where = records->where;
    if (index < records->count) {
        where.line = records->items[index].line;
        where.column = where.key == NULL ? 1 : where.line;
    }
    return where;
}

void fb_records_free(fb_records *records)
{
    fb_arena_free(&records->arena);
    fb_text_free(&records->text);
    free(records->cells);
    free(records->items);
    *records = (fb_records){.where = records->where};
}
