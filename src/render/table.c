#include "render/table.h"

#include "formats/quote.h"
#include "render/shorten.h"
#include "support/number.h"

#include <math.h>
#include <string.h>

enum { COLUMN_GAP = 2, NARROWEST_TEXT = 12 };

static void add_cell(fb_table *table, const char *cell, size_t length)
{
    fb_text_add_bytes(&table->cells, cell, length);
    fb_text_add_char(&table->cells, '\0');
    table->cell_count++;
}

fb_table fb_table_start(const char *kinds, const char *header)
{
    fb_table table = {0};
    for (size_t column = 0; column < FB_TABLE_MAX_COLUMNS && (*header != '\0' || *kinds != '\0');
         column++) {
        table.kinds[column] = (char)(*kinds == '\0' ? 'n' : *kinds++);
        size_t length = strcspn(header, ",");
        add_cell(&table, header, length);
        header += length + (header[length] == ',');
    }
    return table;
}

void fb_table_add(fb_table *table, const char *cell)
{
    add_cell(table, cell, strlen(cell));
}

void fb_table_add_text(fb_table *table, fb_text *cell)
{
    fb_table_add(table, fb_text_string(cell));
    table->cells.failed = table->cells.failed || cell->failed;
    fb_text_free(cell);
}

void fb_table_add_number(fb_table *table, double value)
{
    fb_table_add(table, isnan(value) ? "" : fb_exact_digits(value).text);
}

static void fit_widths(const fb_table *table, size_t columns, size_t *widths)
{
    const char *cell = table->cells.bytes;
    for (size_t i = 0; i < table->cell_count; i++, cell += strlen(cell) + 1)
        if (fb_display_width(cell) > widths[i % columns])
            widths[i % columns] = fb_display_width(cell);
    for (;;) {
        size_t total = COLUMN_GAP * (columns - 1);
        size_t *widest = NULL;
        for (size_t column = 0; column < columns; column++) {
            total += widths[column];
            if (table->kinds[column] == 't' && (widest == NULL || widths[column] > *widest))
                widest = &widths[column];
        }
        if (total <= FB_TERMINAL_COLUMNS || widest == NULL || *widest <= NARROWEST_TEXT)
            return;
        --*widest;
    }
}

/* The different cells of a column that are too wide for it, and what is shown of each. */
typedef struct {
    const char **texts, **shown;
    size_t count;
} wide_cells;

static size_t index_among(const wide_cells *wide, const char *cell)
{
    size_t index = 0;
    while (index < wide->count && strcmp(wide->texts[index], cell) != 0)
        index++;
    return index;
}

static bool shorten_columns(const fb_table *table, const size_t *widths, fb_arena *arena,
                            wide_cells *wide)
{
    size_t columns = strlen(table->kinds);
    const char *cell = table->cells.bytes;
    for (size_t i = 0; i < table->cell_count; i++, cell += strlen(cell) + 1) {
        wide_cells *own = &wide[i % columns];
        if (fb_display_width(cell) <= widths[i % columns] || index_among(own, cell) < own->count)
            continue;
        const char **added = fb_arena_push(arena, &own->texts, &own->count, sizeof cell);
        if (added == NULL)
            return false;
        *added = cell;
    }
    for (size_t i = 0; i < columns; i++)
        if ((wide[i].shown = fb_shorten_apart(arena, wide[i].texts, wide[i].count, widths[i])) ==
            NULL)
            return false;
    return true;
}

static void add_aligned(fb_text *out, const char *cell, size_t width, const wide_cells *wide,
                        bool is_number)
{
    if (is_number) {
        fb_text_format(out, "%*s%*s", (int)width, cell, COLUMN_GAP, "");
        return;
    }
    size_t index = index_among(wide, cell);
    cell = index < wide->count ? wide->shown[index] : cell;
    fb_text_format(out, "%s%*s", cell, (int)(width + COLUMN_GAP - fb_display_width(cell)), "");
}

static void add_markup(fb_text *out, fb_table_format format, const char *cell, bool is_number,
                       bool is_header)
{
    if (format == FB_TABLE_HTML) {
        fb_text_format(out, "<%s%s>", is_header ? "th" : "td", is_number ? " class=n" : "");
        fb_quote_html(out, cell);
    } else if (format == FB_TABLE_MARKDOWN) {
        fb_quote_markdown(out, cell);
        fb_text_add(out, " | ");
    } else {
        (is_number ? fb_text_add : fb_quote_csv)(out, cell);
        fb_text_add_char(out, ',');
    }
}

static void end_row(fb_text *out, fb_table_format format)
{
    if (format == FB_TABLE_CSV && !out->failed)
        fb_text_truncate(out, out->length - 1);
    while (format != FB_TABLE_CSV && out->length > 0 && out->bytes[out->length - 1] == ' ')
        fb_text_truncate(out, out->length - 1);
    fb_text_add_char(out, '\n');
}

static void write_rows(const fb_table *table, fb_table_format format, fb_text *out)
{
    static const char *const row_starts[] = {"", "", "| ", "<tr>"};
    size_t columns = strlen(table->kinds);
    size_t widths[FB_TABLE_MAX_COLUMNS] = {0};
    wide_cells wide[FB_TABLE_MAX_COLUMNS] = {{0}};
    fb_arena arena = {0};
    if (format == FB_TABLE_TEXT) {
        fit_widths(table, columns, widths);
        out->failed = !shorten_columns(table, widths, &arena, wide);
    }
    const char *cell = table->cells.bytes;
    for (size_t row = 0; !out->failed && row < table->cell_count / columns; row++) {
        fb_text_add(out, row_starts[format]);
        for (size_t column = 0; column < columns; column++, cell += strlen(cell) + 1) {
            bool is_number = table->kinds[column] == 'n';
            if (format == FB_TABLE_TEXT)
                add_aligned(out, cell, widths[column], &wide[column], is_number);
            else
                add_markup(out, format, cell, is_number, row == 0);
        }
        end_row(out, format);
        if (format == FB_TABLE_MARKDOWN && row == 0) {
            for (size_t column = 0; column < columns; column++)
                fb_text_add(out, table->kinds[column] == 'n' ? "|--:" : "|---");
            fb_text_add(out, "|\n");
        }
    }
    fb_arena_free(&arena);
}

void fb_table_finish(fb_table *table, fb_table_format format, fb_text *out)
{
    out->failed = out->failed || table->cells.failed;
    if (!out->failed) {
        fb_text_add(out, format == FB_TABLE_HTML ? "<table>\n" : "");
        write_rows(table, format, out);
        fb_text_add(out, format == FB_TABLE_HTML ? "</table>\n" : "");
    }
    fb_text_free(&table->cells);
}
