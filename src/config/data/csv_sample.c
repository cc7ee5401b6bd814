#include "config/data/csv_sample.h"

#include "formats/cell_number.h"
#include "support/names.h"

#include <string.h>

static bool is_year(const char *cell)
{
    return strlen(cell) == 4 && strspn(cell, "0123456789") == 4 && strchr("12", cell[0]) != NULL;
}

static bool has_name(const fb_csv *csv, const char *name)
{
    for (size_t i = 0; i < csv->cell_count; i++)
        if (fb_same_name(fb_csv_cell(csv, i), name))
            return true;
    return false;
}

static void describe_row(const fb_csv_request *request, const fb_csv *csv, fb_sampled_row *row)
{
    row->line = fb_csv_location(csv, 0).line;
    row->follows_gap = row->line > row->before.line;
    row->cells = csv->cell_count;
    for (size_t i = 0; i < csv->cell_count; i++) {
        const char *cell = fb_csv_cell(csv, i);
        row->width = cell[0] != '\0' ? i + 1 : row->width;
        row->filled += cell[0] != '\0';
        row->numbers += fb_is_cell_number(cell);
        row->years += is_year(cell);
    }
    for (size_t k = 0; k < request->column_count; k++)
        row->names += has_name(csv, request->columns[k].name);
}

bool fb_sample_rows(const fb_csv_request *request, fb_csv start, fb_csv_sample *sample)
{
    fb_csv csv = start;
    bool ok = true;
    for (sample->count = 0; sample->count < FB_SAMPLED_ROWS; sample->count++) {
        fb_sampled_row *row = &sample->rows[sample->count];
        *row = (fb_sampled_row){.before = fb_csv_placed_like(&csv)};
        if (!fb_csv_next(&csv)) {
            ok = fb_last_error()->status == FB_BAD_INPUT;
            break;
        }
        if (csv.cell_count == 0)
            break;
        describe_row(request, &csv, row);
    }
    fb_csv_free(&csv);
    return ok;
}

const fb_sampled_row *fb_typical_row(const fb_csv_sample *sample)
{
    const fb_sampled_row *typical = sample->rows;
    size_t most = 0;
    for (const fb_sampled_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        size_t alike = 0;
        for (size_t i = 0; i < sample->count; i++)
            alike += sample->rows[i].width == row->width;
        if (alike > most || (alike == most && row->width > typical->width)) {
            typical = row;
            most = alike;
        }
    }
    return typical;
}

bool fb_read_sampled_cell(const fb_sampled_row *row, size_t column, fb_plain_number *cell)
{
    fb_csv csv = row->before;
    bool ok = fb_csv_next(&csv);
    size_t length = ok ? strnlen(fb_csv_cell(&csv, column), FB_LONGEST_CELL_NUMBER) : 0;
    if (ok)
        memcpy(cell->text, fb_csv_cell(&csv, column), length);
    cell->text[length] = '\0';
    fb_csv_free(&csv);
    return ok;
}
