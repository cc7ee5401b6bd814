#include "config/csv_columns.h"

#include "config/cell_number.h"
#include "model/instance.h"
#include "support/encoding.h"
#include "support/names.h"
#include "support/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    fb_location where; /* line 0 if there is none */
    char text[48];
} witness;

/* The first cell of a column that needs a decimal point, a decimal comma, or a decision. */
typedef struct {
    witness point, comma, either;
} mark_evidence;

static void note(witness *first, const fb_csv *csv, size_t column)
{
    if (first->where.line > 0)
        return;
    first->where = fb_csv_location(csv, column);
    snprintf(first->text, sizeof first->text, "%s", fb_csv_cell(csv, column));
}

static bool examine_cell(const fb_csv *csv, size_t column, const char *name, mark_evidence *seen)
{
    const char *cell = fb_csv_cell(csv, column);
    fb_plain_number plain;
    bool with_point = fb_plain_cell_number(cell, '.', &plain);
    bool with_comma = fb_plain_cell_number(cell, ',', &plain);
    if (cell[0] == '\0')
        return fb_fail_at(fb_csv_location(csv, column),
                          "the cell in column '%.60s' is empty; fill it in or remove the row",
                          name);
    if (!with_point && !with_comma)
        return fb_fail_at(fb_csv_location(csv, column),
                          "'%.40s' in column '%.60s' is not a number; write a finite one, without "
                          "a unit, or remove the row",
                          cell, name);
    if (with_point != with_comma)
        note(with_point ? &seen->point : &seen->comma, csv, column);
    /* 1.234 is taken as it stands, except among semicolons, where points often part thousands. */
    else if (strpbrk(cell, csv->delimiter == ';' ? ".," : ",") != NULL)
        note(&seen->either, csv, column);
    return true;
}

static bool check_width(const fb_csv *csv, size_t width)
{
    for (size_t i = width; i < csv->cell_count; i++)
        if (fb_csv_cell(csv, i)[0] != '\0')
            return fb_fail_at(fb_csv_location(csv, i),
                              "the row has %zu cells but the header has %zu; put quotes around "
                              "any cell that holds a '%c'",
                              csv->cell_count, width, csv->delimiter);
    return true;
}

/* A spreadsheet's row of totals would pass for the largest town of all. */
static bool check_not_a_total(const fb_csv *csv)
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

static bool examine_rows(const fb_csv_layout *layout, fb_csv_columns *columns, size_t count,
                         mark_evidence *seen)
{
    fb_csv csv = layout->rows;
    bool ok = true;
    while (ok && (ok = fb_csv_next(&csv)) && csv.cell_count > 0) {
        ok = check_width(&csv, layout->width) && check_not_a_total(&csv) &&
             (++columns->rows <= FB_CSV_MAX_ROWS ||
              fb_fail_at(fb_csv_location(&csv, 0), "more rows than the limit of %d; use fewer",
                         FB_CSV_MAX_ROWS));
        for (size_t k = 0; ok && k < count; k++)
            ok = examine_cell(&csv, layout->column[k], columns->names[k], &seen[k]);
    }
    ok = ok && (columns->rows > 0 ||
                fb_fail_at(fb_csv_location(&csv, 0), "no rows follow the header; add some"));
    fb_csv_free(&csv);
    return ok;
}

static char proven_mark(const mark_evidence *seen)
{
    return (char)(seen->point.where.line > 0 ? '.' : seen->comma.where.line > 0 ? ',' : '\0');
}

/* A column's own cells decide; failing that, the other column's. */
static bool choose_mark(const mark_evidence *seen, const mark_evidence *other, char *mark)
{
    if (seen->point.where.line > 0 && seen->comma.where.line > 0)
        return fb_fail_at(seen->comma.where,
                          "'%s' has a decimal comma, but '%s' on line %u has a decimal point; use "
                          "one of them throughout",
                          seen->comma.text, seen->point.text, seen->point.where.line);
    *mark = proven_mark(proven_mark(seen) != '\0' ? seen : other);
    if (*mark != '\0')
        return true;
    *mark = '.';
    return seen->either.where.line == 0 ||
           fb_fail_at(seen->either.where,
                      "'%s' is ambiguous: its mark could part decimals or thousands; add "
                      "'decimal: point' or 'decimal: comma' beside 'file' in the config",
                      seen->either.text);
}

static bool convert_cell(const fb_csv *csv, size_t column, char mark, bool is_weight, double *value)
{
    const char *cell = fb_csv_cell(csv, column);
    fb_location where = fb_csv_location(csv, column);
    fb_plain_number plain;
    if (!fb_plain_cell_number(cell, mark, &plain) || fb_scan_decimal(plain.text, value) == NULL)
        return fb_fail_at(where, "'%.40s' is not a number with a decimal %s; mend it or 'decimal'",
                          cell, mark == '.' ? "point" : "comma");
    if (is_weight && *value < 0)
        return fb_fail_at(where, "the weight %.40s is negative; write 0 or more", cell);
    return fabs(*value) <= FB_MAX_POSITION ||
           fb_fail_at(where, "%.40s would make costs overflow; keep numbers within ±%g", cell,
                      FB_MAX_POSITION);
}

bool fb_parse_columns(fb_arena *arena, const char *path, fb_text *content, fb_csv_columns *columns)
{
    size_t count = columns->names[1] == NULL ? 1 : 2;
    fb_csv_layout layout;
    mark_evidence seen[FB_MOST_WANTED] = {0};
    char marks[FB_MOST_WANTED] = {columns->decimal_mark, columns->decimal_mark};
    columns->rows = 0;
    if (!fb_decode_text(path, content) ||
        !fb_find_header(path, fb_text_string(content), columns->names, count, &layout) ||
        !examine_rows(&layout, columns, count, seen))
        return false;
    for (size_t k = 0; k < count; k++) {
        if (marks[k] == '\0' && !choose_mark(&seen[k], &seen[1 - k], &marks[k]))
            return false;
        columns->values[k] = fb_arena_allocate(arena, columns->rows, sizeof(double));
        if (columns->values[k] == NULL)
            return false;
    }
    fb_csv csv = layout.rows;
    bool ok = true;
    for (size_t row = 0; ok && row < columns->rows; row++) {
        ok = fb_csv_next(&csv);
        for (size_t k = 0; ok && k < count; k++)
            ok = convert_cell(&csv, layout.column[k], marks[k], k == 1, &columns->values[k][row]);
    }
    fb_csv_free(&csv);
    return ok;
}
