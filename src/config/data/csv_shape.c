#include "config/data/csv_shape.h"

#include "formats/cell_number.h"
#include "support/names.h"

#include <string.h>
#include <strings.h>

bool fb_check_row_length(const fb_csv *csv, const fb_csv_layout *layout, size_t shortest)
{
    if (csv->delimiter == ' ' && csv->cell_count != layout->cells)
        return fb_fail_at(fb_csv_location(csv, 0),
                          "the row has %zu cells between blanks, but %s %zu; write NA for an empty "
                          "cell, and put quotes around one that holds a blank",
                          csv->cell_count,
                          layout->header_line > 0 ? "the header has" : "most rows have",
                          layout->cells);
    size_t most = layout->cells > shortest ? layout->cells : shortest;
    for (size_t i = layout->width; i < csv->cell_count; i++)
        if (i >= most || fb_csv_cell(csv, i)[0] != '\0')
            return fb_fail_at(fb_csv_location(csv, i),
                              "the row has %zu cells but %s %zu; put quotes around any cell that "
                              "holds a '%c', or remove the extra one",
                              csv->cell_count,
                              layout->header_line > 0 ? "the header has" : "most rows have",
                              layout->width, csv->delimiter);
    return true;
}

/* With quotes taken for padding. */
static bool is_row_of_data(const char *line, char delimiter, const fb_csv_layout *layout)
{
    fb_plain_number cell = {{0}};
    size_t length = 0;
    size_t column = 0;
    for (; *line != '\n' && *line != '\0'; line++)
        if (*line == delimiter)
            column++;
        else if (column == layout->column[0] && *line != '"' && length < FB_LONGEST_CELL_NUMBER)
            cell.text[length++] = *line;
    if (fb_is_cell_number(cell.text))
        return column + 1 >= layout->width || column >= 1;
    return column + 1 == layout->cells && fb_is_missing_mark(cell.text);
}

bool fb_check_no_rows_in_quotes(const fb_csv *csv, const fb_csv_layout *layout, size_t allowed)
{
    size_t cell = 0;
    if (memchr(csv->text.bytes, '\n', csv->text.length) == NULL)
        return true;
    while (strchr(fb_csv_cell(csv, cell), '\n') == NULL)
        cell++;
    size_t rows = 0;
    for (const char *line = csv->record; line < csv->cursor; line += *line == '\n') {
        rows += is_row_of_data(line, csv->delimiter, layout);
        line += strcspn(line, "\n");
    }
    return rows <= allowed ||
           fb_fail_at(fb_csv_location(csv, cell),
                      "the quote that opens this cell takes in lines that look like rows of their "
                      "own; remove the quote, or the line breaks if it is one cell");
}

bool fb_check_not_a_total(const fb_csv *csv)
{
    static const char *const words[] = {"total",  "totals", "grand total", "subtotal", "sum",
                                        "gesamt", "summe",  "totale",      "合计",     "合計"};
    size_t first = 0; /* the first cell with a word in it */
    while (first < csv->cell_count && (unsigned char)fb_csv_cell(csv, first)[0] < 'A')
        first++;
    const char *cell = fb_csv_cell(csv, first);
    bool is_total = fb_name_index(cell, words, FB_COUNT_OF(words)) < FB_COUNT_OF(words) ||
                    strncasecmp(cell, "total ", 6) == 0 || strncasecmp(cell, "total:", 6) == 0;
    return !is_total ||
           fb_fail_at(fb_csv_location(csv, first),
                      "'%.40s' looks like a row of totals; remove it, or rename it if it is data",
                      cell);
}
