#include "config/data/csv_selection.h"

#include "support/caller.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SHOWN = 30, LONGEST_SHOWN = 48 };

static fb_cell_value *match(const fb_csv_request *request, const fb_cell_values *values,
                            const fb_csv *csv, size_t column)
{
    char mark = request->decimal_mark;
    if (mark == '\0')
        mark = csv->delimiter == ';' ? ',' : '.';
    return fb_match_cell(values, fb_csv_cell(csv, column), mark);
}

/* The index of the first filter that the row fails, or the number of columns. */
static size_t failed_filter(const fb_csv_request *request, const fb_csv_layout *layout,
                            const fb_csv *csv)
{
    size_t failed = request->column_count;
    for (size_t k = request->column_count; k-- > 0 && request->columns[k].use == FB_FILTER;) {
        fb_cell_value *value = match(request, &request->columns[k].values, csv, layout->column[k]);
        if (value == NULL)
            failed = k;
        else
            value->was_met = true;
    }
    return failed;
}

static bool fail_missing(const fb_csv *csv, size_t column, const fb_wanted_column *wanted)
{
    static const char mend[] = "fill it in, or add 'missing: skip' beside 'file' to pass over such "
                               "rows";
    const char *cell = fb_csv_cell(csv, column);
    fb_location where = fb_csv_location(csv, column);
    if (cell[0] == '\0')
        return fb_fail_at(where, "the cell in column '%.60s' is empty; %s", wanted->name, mend);
    bool is_no_number = wanted->use < FB_CLASSES && fb_is_missing_mark(cell);
    return fb_fail_at(where, "'%.40s' in column '%.60s' is %sa missing value; %s", cell,
                      wanted->name, is_no_number ? "not a number but " : "", mend);
}

/* As a value of `for_each` or a node, NA may be Namibia. */
static bool is_empty_or_marked(const fb_wanted_column *wanted, const char *cell)
{
    return wanted->use >= FB_GROUPS ? cell[0] == '\0' : fb_is_missing_mark(cell);
}

bool fb_select_row(const fb_csv_request *request, const fb_csv_layout *layout, const fb_csv *csv,
                   fb_row_fate *fate, uint8_t *approves)
{
    *fate = FB_ROW_FILTERED;
    if (failed_filter(request, layout, csv) < request->column_count)
        return true;
    for (size_t k = 0; k < request->column_count && request->columns[k].use < FB_NAMES; k++) {
        const fb_wanted_column *wanted = &request->columns[k];
        size_t column = layout->column[k];
        const char *cell = fb_csv_cell(csv, column);
        const fb_cell_value *listed = match(request, &wanted->values, csv, column);
        if (listed != NULL) {
            *approves = (uint8_t)listed->meaning;
        } else if (is_empty_or_marked(wanted, cell) ||
                   match(request, &request->missing_values, csv, column) != NULL) {
            *fate = FB_ROW_SKIPPED;
            return request->skips_missing || fail_missing(csv, column, wanted);
        } else if (wanted->use == FB_CLASSES) {
            return fb_fail_at(fb_csv_location(csv, column),
                              "'%.40s' in column '%.60s' belongs to no class; list it under f1, f2 "
                              "or both in 'approves', or leave its rows out with 'where'",
                              cell, wanted->name);
        }
    }
    *fate = FB_ROW_KEPT;
    return true;
}

typedef struct {
    char texts[MOST_SHOWN][LONGEST_SHOWN + 1];
    size_t count;
    bool has_more;
} value_list;

static void collect(value_list *list, const char *cell)
{
    for (size_t i = 0; i < list->count; i++)
        if (strncmp(list->texts[i], cell, LONGEST_SHOWN) == 0)
            return;
    if (list->count == MOST_SHOWN)
        list->has_more = true;
    else
        snprintf(list->texts[list->count++], sizeof list->texts[0], "%s", cell);
}

bool fb_explain_empty_selection(const fb_csv_request *request, const fb_csv_layout *layout)
{
    value_list seen = {0};
    size_t last = 0; /* the furthest filter that a row reaches */
    fb_csv csv = layout->rows;
    bool ok = true;
    while ((ok = fb_csv_next(&csv)) && csv.cell_count > 0) {
        size_t failed = failed_filter(request, layout, &csv);
        if (failed > last) {
            last = failed;
            seen = (value_list){0};
        }
        if (failed == last)
            collect(&seen, fb_csv_cell(&csv, layout->column[last]));
    }
    fb_csv_free(&csv);
    if (!ok)
        return false;
    const fb_wanted_column *filter = &request->columns[last];
    fb_fail_at(filter->where, "'where' leaves no row of '%s'; %scolumn '%.60s' has ", request->path,
               filter[-1].use == FB_FILTER ? "in the rows that match the entries before it, " : "",
               filter->name);
    for (size_t i = 0; i < seen.count; i++)
        fb_error_append("%s'%s'", i == 0 ? "" : ", ", seen.texts[i]);
    fb_error_append("%s", seen.has_more ? ", ..." : "");
    return false;
}

bool fb_notify_of_near_miss(const fb_csv_request *request, const fb_csv_layout *layout,
                            const fb_csv *csv)
{
    size_t first = failed_filter(request, layout, csv);
    for (size_t k = first; k < request->column_count; k++) {
        const fb_cell_values *values = &request->columns[k].values;
        if (!fb_nearly_matches(values, fb_csv_cell(csv, layout->column[k])) &&
            match(request, values, csv, layout->column[k]) == NULL)
            return false;
    }
    fb_notify("%s: 'where' leaves out line %u, though '%.60s' is nearly a listed value; list it "
              "too if it is the same",
              request->path, fb_csv_location(csv, 0).line, fb_csv_cell(csv, layout->column[first]));
    return true;
}

void fb_notify_of_unmet_values(const fb_csv_request *request)
{
    for (size_t k = 0; k < request->column_count; k++) {
        const fb_wanted_column *column = &request->columns[k];
        const char *first = NULL;
        size_t unmet = 0;
        for (size_t i = 0; column->use == FB_FILTER && i < column->values.count; i++)
            if (!column->values.by_text[i].was_met && unmet++ == 0)
                first = column->values.by_text[i].text;
        if (first != NULL)
            fb_notify("%s: no row has '%.60s' in column '%.60s'%s", request->path, first,
                      column->name, unmet > 1 ? ", nor some other values of 'where'" : "");
    }
}
