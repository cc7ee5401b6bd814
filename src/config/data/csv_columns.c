#include "config/data/csv_columns.h"

#include "config/data/csv_shape.h"
#include "formats/cell_number.h"
#include "formats/encoding.h"
#include "formats/json.h"
#include "formats/quote.h"
#include "model/instance.h"
#include "support/caller.h"
#include "support/names.h"
#include "support/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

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
    if (!with_point && !with_comma)
        return fb_fail_at(fb_csv_location(csv, column),
                          "'%.40s' in column '%.60s' is not a number; write a finite one, without "
                          "a unit, or list it in 'missing_values' and add 'missing: skip'",
                          cell, name);
    if (with_point != with_comma)
        note(with_point ? &seen->point : &seen->comma, csv, column);
    /* 1.234 is taken as it stands, except among semicolons, where points often part thousands. */
    else if (strpbrk(cell, csv->delimiter == ';' ? ".," : ",") != NULL)
        note(&seen->either, csv, column);
    return true;
}

/* What the first pass learns for the second. */
typedef struct {
    fb_arena *arena;
    const fb_csv_request *request;
    fb_csv_layout layout;
    size_t numeric_count; /* the first columns of the request: coordinates, then any weights */
    mark_evidence seen[FB_MOST_NUMERIC_COLUMNS];
    char marks[FB_MOST_NUMERIC_COLUMNS];
    size_t shortest_row;
    bool near_miss_is_told;
} table_reader;

static bool examine_row(table_reader *reader, const fb_csv *csv, fb_csv_columns *columns)
{
    const fb_csv_layout *layout = &reader->layout;
    fb_row_fate fate = FB_ROW_KEPT;
    uint8_t approves = 0;
    if (csv->cell_count < reader->shortest_row)
        reader->shortest_row = csv->cell_count;
    if (!fb_check_no_rows_in_quotes(csv, layout, 1) ||
        !fb_check_row_length(csv, layout, reader->shortest_row) ||
        !fb_select_row(reader->request, layout, csv, &fate, &approves))
        return false;
    if (columns->rows[fate]++ == 0 && fate == FB_ROW_SKIPPED)
        columns->first_skipped_line = fb_csv_location(csv, 0).line;
    if (fate == FB_ROW_FILTERED && !reader->near_miss_is_told)
        reader->near_miss_is_told = fb_notify_of_near_miss(reader->request, layout, csv);
    if (fate != FB_ROW_KEPT)
        return true;
    if (columns->rows[FB_ROW_KEPT] > FB_CSV_MAX_ROWS)
        return fb_fail_at(fb_csv_location(csv, 0), "more rows than the limit of %d; use fewer",
                          FB_CSV_MAX_ROWS);
    bool ok = reader->request->is_copy || fb_check_not_a_total(csv);
    for (size_t k = 0; ok && k < reader->numeric_count; k++)
        ok = examine_cell(csv, layout->column[k], reader->request->columns[k].name,
                          &reader->seen[k]);
    return ok;
}

static bool examine_rows(table_reader *reader, fb_csv_columns *columns)
{
    fb_csv csv = reader->layout.rows;
    bool ok = true;
    while (ok && (ok = fb_csv_next(&csv)) && csv.cell_count > 0)
        ok = examine_row(reader, &csv, columns);
    fb_location end = fb_csv_location(&csv, 0);
    fb_csv_free(&csv);
    if (!ok || columns->rows[FB_ROW_KEPT] > 0)
        return ok;
    if (columns->rows[FB_ROW_SKIPPED] > 0)
        return fb_fail_at(
            ((fb_location){end.file, columns->first_skipped_line, 1}),
            "no row is left: all %zu have a missing value; choose other columns or rows",
            columns->rows[FB_ROW_SKIPPED]);
    if (columns->rows[FB_ROW_FILTERED] > 0)
        return fb_explain_empty_selection(reader->request, &reader->layout);
    return fb_fail_at(end, "no rows follow the header; add some");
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
    if (*mark != '\0' && proven_mark(seen) == '\0' && strchr(seen->either.text, *mark) != NULL)
        fb_notify("%s: '%s' on line %u is read with decimals, like the other column, though its "
                  "mark could part thousands; add 'decimal' beside 'file' to confirm it",
                  seen->either.where.file, seen->either.text, seen->either.where.line);
    if (*mark != '\0')
        return true;
    *mark = '.';
    return seen->either.where.line == 0 ||
           fb_fail_at(seen->either.where,
                      "'%s' is ambiguous: its mark could part decimals or thousands; add "
                      "'decimal: point' or 'decimal: comma' beside 'file' in the config",
                      seen->either.text);
}

static bool convert_cell(const fb_csv *csv, size_t column, char mark, double *value)
{
    const char *cell = fb_csv_cell(csv, column);
    fb_location where = fb_csv_location(csv, column);
    fb_plain_number plain;
    if (!fb_plain_cell_number(cell, mark, &plain) || fb_scan_decimal(plain.text, value) == NULL)
        return fb_fail_at(where, "'%.40s' is not a number with a decimal %s; mend it or 'decimal'",
                          cell, mark == '.' ? "point" : "comma");
    return fabs(*value) <= FB_MAX_POSITION ||
           fb_fail_at(where, "%.40s would make costs overflow; keep numbers within ±%g", cell,
                      FB_MAX_POSITION);
}

static bool convert_weight(const table_reader *reader, const fb_csv *csv, double *weight)
{
    bool follows_pair = reader->numeric_count == FB_MOST_NUMERIC_COLUMNS;
    size_t last = follows_pair ? 2 : reader->numeric_count > 1;
    size_t column = reader->layout.column[last];
    if (!convert_cell(csv, column, reader->marks[last], weight))
        return false;
    if (reader->request->weighs_agents && !fb_check_weight(*weight))
        return fb_fail_at(fb_csv_location(csv, column),
                          "an agent's weight goes from %g to %g, and this is %.40s; mend it, or "
                          "leave the row out with 'missing_values' and 'missing: skip'",
                          1 / FB_MAX_WEIGHT, FB_MAX_WEIGHT, fb_csv_cell(csv, column));
    return *weight >= 0 ||
           fb_fail_at(fb_csv_location(csv, column), "the weight %.40s is negative; write 0 or more",
                      fb_csv_cell(csv, column));
}

/* Of the column with this use, or of one after it. */
static size_t column_for(const table_reader *reader, fb_column_use use, size_t later)
{
    return reader->layout
        .column[(size_t)(fb_column_for(reader->request, use) - reader->request->columns) + later];
}

static const char *text_at(const table_reader *reader, const fb_csv *csv, size_t column)
{
    const char *cell = fb_csv_cell(csv, column);
    return reader->request->is_copy ? fb_csv_unguard(cell) : cell;
}

static bool at_cell(const fb_csv *csv, size_t column, bool ok)
{
    if (!ok)
        fb_error_locate(fb_csv_location(csv, column));
    return ok;
}

/* *kept comes in as that of the row before, or NULL. */
static bool keep_label(const table_reader *reader, const fb_csv *csv, fb_column_use use,
                       const char **kept)
{
    size_t column = column_for(reader, use, 0);
    const char *cell = text_at(reader, csv, column);
    return (*kept != NULL && strcmp(*kept, cell) == 0) ||
           (at_cell(csv, column, cell[0] == '\0' || fb_check_label(cell)) &&
            (*kept = fb_arena_string(reader->arena, cell, strlen(cell))) != NULL);
}

static bool convert_edge(const table_reader *reader, const fb_csv *csv)
{
    double length = 1;
    return (reader->numeric_count == 0 ||
            convert_cell(csv, reader->layout.column[0], reader->marks[0], &length)) &&
           fb_add_edge(reader->request->edges, fb_csv_cell(csv, column_for(reader, FB_NODES, 0)),
                       fb_csv_cell(csv, column_for(reader, FB_NODES, 1)), length,
                       fb_csv_location(csv, 0));
}

static bool convert_position(const table_reader *reader, const fb_csv *csv, fb_position *position)
{
    const fb_model_spec *model = reader->request->model;
    const size_t *columns = reader->layout.column;
    if (model != NULL && model->graph != NULL) {
        size_t column = column_for(reader, FB_NODES, 0);
        return at_cell(csv, column,
                       fb_find_node(model->graph, text_at(reader, csv, column), &position->x));
    }
    if (!convert_cell(csv, columns[0], reader->marks[0], &position->x))
        return false;
    return model == NULL || fb_is_on_line(model) ||
           ((!fb_has_pairs(model) ||
             convert_cell(csv, columns[1], reader->marks[1], &position->y)) &&
            at_cell(csv, columns[0], fb_check_within(model, *position)));
}

static bool convert_row(const table_reader *reader, const fb_csv *csv, fb_csv_columns *columns,
                        size_t *row)
{
    const fb_csv_layout *layout = &reader->layout;
    fb_row_fate fate = FB_ROW_KEPT;
    uint8_t approves = 0;
    /* Once more, since the shortest row may come after a long one. */
    if (!fb_check_row_length(csv, layout, reader->shortest_row) ||
        !fb_select_row(reader->request, layout, csv, &fate, &approves))
        return false;
    if (fate != FB_ROW_KEPT)
        return true;
    if (reader->request->edges != NULL)
        return convert_edge(reader, csv);
    size_t at = (*row)++;
    fb_position position = {0, 0};
    const char *name = NULL;
    if (columns->classes != NULL)
        columns->classes[at] = approves;
    if (columns->groups != NULL) {
        columns->groups[at] = at == 0 ? NULL : columns->groups[at - 1];
        if (!keep_label(reader, csv, FB_GROUPS, &columns->groups[at]))
            return false;
    }
    if (!convert_position(reader, csv, &position) ||
        (fb_column_for(reader->request, FB_NAMES) != NULL &&
         !keep_label(reader, csv, FB_NAMES, &name)))
        return false;
    fb_put_position(columns->positions, columns->ys, at, position);
    return fb_name_place(reader->arena, &columns->names, position, name) &&
           (columns->weights == NULL || convert_weight(reader, csv, &columns->weights[at]));
}

static bool allocate_columns(fb_arena *arena, const fb_csv_request *request,
                             fb_csv_columns *columns)
{
    size_t count = columns->rows[FB_ROW_KEPT];
    bool has_weights = fb_column_for(request, FB_WEIGHTS) != NULL;
    bool has_classes = fb_column_for(request, FB_CLASSES) != NULL;
    bool has_pairs = request->model != NULL && fb_has_pairs(request->model);
    columns->positions = fb_arena_allocate(arena, has_pairs ? 2 * count : count, sizeof(double));
    columns->ys = has_pairs && columns->positions != NULL ? columns->positions + count : NULL;
    columns->weights = has_weights ? fb_arena_allocate(arena, count, sizeof(double)) : NULL;
    columns->classes = has_classes ? fb_arena_allocate(arena, count, sizeof(uint8_t)) : NULL;
    if (fb_column_for(request, FB_GROUPS) != NULL &&
        (columns->groups = fb_arena_allocate(arena, count, sizeof(const char *))) == NULL)
        return false;
    return columns->positions != NULL && has_weights == (columns->weights != NULL) &&
           has_classes == (columns->classes != NULL);
}

/* Takes two passes over the rows. */
static bool read_rows(fb_arena *arena, const fb_csv_request *request, const fb_csv_layout *layout,
                      fb_csv_columns *columns)
{
    table_reader reader = {
        arena,
        request,
        *layout,
        fb_numeric_column_count(request),
        .marks = {request->decimal_mark, request->decimal_mark, request->decimal_mark},
        .shortest_row = SIZE_MAX};
    *columns = (fb_csv_columns){.header_line = layout->header_line,
                                .are_records = layout->rows.view != NULL};
    if (!examine_rows(&reader, columns) || !allocate_columns(arena, request, columns))
        return false;
    for (size_t k = 0; k < reader.numeric_count && k < FB_MOST_NUMERIC_COLUMNS; k++)
        if (reader.marks[k] == '\0' &&
            !choose_mark(&reader.seen[k], &reader.seen[k == 0 ? 1 : 0], &reader.marks[k]))
            return false;
    fb_csv csv = reader.layout.rows;
    size_t row = 0;
    bool ok = true;
    while (ok && (ok = fb_csv_next(&csv)) && csv.cell_count > 0)
        ok = convert_row(&reader, &csv, columns, &row);
    fb_csv_free(&csv);
    return ok;
}

bool fb_parse_columns(fb_arena *arena, const fb_csv_request *request, fb_text *content,
                      fb_csv_columns *columns)
{
    fb_csv_layout layout;
    const fb_node *table = request->table;
    if (table == NULL && !fb_decode_text(request->path, content))
        return false;
    if (table == NULL && !fb_looks_like_json(request->path, fb_text_string(content)))
        return fb_find_layout(request, fb_text_string(content), &layout) &&
               read_rows(arena, request, &layout, columns);
    fb_records records = {table != NULL ? table->where : (fb_location){request->path, 1, 1}};
    fb_record_view view;
    size_t chosen[FB_MOST_COLUMNS];
    bool ok = (table != NULL ? fb_records_of_columns(table, &records)
                             : fb_read_json_records(content, &records)) &&
              fb_find_record_layout(request, &records, &view, chosen, &layout) &&
              read_rows(arena, request, &layout, columns);
    fb_records_free(&records);
    return ok;
}
