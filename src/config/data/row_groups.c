#include "config/data/row_groups.h"
#include "formats/cell_number.h"
#include "support/caller.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name; /* NULL if all are numbers */
    double number;
    size_t row;
} grouped_row;

/* A code such as 007 is a name. */
static bool read_plain_number(const char *cell, double *number)
{
    const char *end = fb_scan_decimal(cell, number);
    bool has_leading_zero = cell[0] == '0' && cell[1] >= '0' && cell[1] <= '9';
    return end != NULL && *end == '\0' && !has_leading_zero && fabs(*number) < 1e15;
}

static int by_value(const grouped_row *a, const grouped_row *b)
{
    if (a->name != NULL && b->name != NULL)
        return strcmp(a->name, b->name);
    return (a->number > b->number) - (a->number < b->number);
}

static int by_value_and_row(const void *a, const void *b)
{
    const grouped_row *first = a;
    const grouped_row *second = b;
    int order = by_value(first, second);
    return order != 0 ? order : (first->row > second->row) - (first->row < second->row);
}

/* Among numbers, NA is a missing value. Among names it may be Namibia. */
static bool has_only_numbers(const fb_csv_columns *all)
{
    double number = 0;
    size_t numbers = 0;
    for (size_t i = 0; i < all->rows[FB_ROW_KEPT]; i++) {
        bool is_number = read_plain_number(all->groups[i], &number);
        if (!is_number && !fb_is_missing_mark(all->groups[i]))
            return false;
        numbers += is_number;
    }
    return numbers > 0;
}

/* Returns how many rows have a value. */
static size_t sort_rows(const fb_csv_columns *all, grouped_row *rows)
{
    size_t count = 0;
    bool are_numbers = has_only_numbers(all);
    for (size_t i = 0; i < all->rows[FB_ROW_KEPT]; i++) {
        rows[count] = (grouped_row){are_numbers ? NULL : all->groups[i], 0, i};
        count += !are_numbers || read_plain_number(all->groups[i], &rows[count].number);
    }
    qsort(rows, count, sizeof *rows, by_value_and_row);
    return count;
}

static bool copy_rows(fb_arena *arena, const fb_csv_columns *all, const grouped_row *rows,
                      size_t count, fb_csv_columns *part)
{
    *part = (fb_csv_columns){.rows[FB_ROW_KEPT] = count};
    part->positions = fb_arena_allocate(arena, all->ys == NULL ? count : 2 * count, sizeof(double));
    part->ys = all->ys == NULL || part->positions == NULL ? NULL : part->positions + count;
    part->weights = all->weights == NULL ? NULL : fb_arena_allocate(arena, count, sizeof(double));
    part->classes = all->classes == NULL ? NULL : fb_arena_allocate(arena, count, 1);
    if (part->positions == NULL || (all->weights != NULL && part->weights == NULL) ||
        (all->classes != NULL && part->classes == NULL))
        return false;
    for (size_t i = 0; i < count; i++) {
        fb_put_position(part->positions, part->ys, i,
                        fb_position_in(all->positions, all->ys, rows[i].row));
        if (all->weights != NULL)
            part->weights[i] = all->weights[rows[i].row];
        if (all->classes != NULL)
            part->classes[i] = all->classes[rows[i].row];
    }
    return true;
}

static bool split(fb_arena *arena, const fb_csv_columns *all, const grouped_row *rows, size_t count,
                  fb_data_parts *parts, fb_csv_columns **columns)
{
    parts->count = 1;
    for (size_t i = 1; i < count; i++)
        parts->count += by_value(&rows[i - 1], &rows[i]) != 0;
    if (parts->count > FB_MAX_POINTS)
        return fb_fail_input("the column has %zu different values, and the limit is %d points; "
                             "keep fewer with 'where'",
                             parts->count, FB_MAX_POINTS);
    double *values = fb_arena_allocate(arena, parts->count, sizeof *values);
    const char **names = fb_arena_allocate(arena, parts->count, sizeof *names);
    *columns = fb_arena_allocate(arena, parts->count, sizeof **columns);
    bool ok = values != NULL && names != NULL && *columns != NULL;
    for (size_t part = 0, first = 0, end = 0; ok && part < parts->count; part++, first = end) {
        while (end < count && by_value(&rows[first], &rows[end]) == 0)
            end++;
        names[part] = rows[first].name;
        values[part] = names[part] == NULL ? rows[first].number : (double)part;
        ok = copy_rows(arena, all, rows + first, end - first, &(*columns)[part]);
    }
    parts->values = values;
    parts->names = rows[0].name == NULL ? NULL : names;
    return ok;
}

bool fb_group_rows(fb_arena *arena, const fb_csv_request *request, const fb_csv_columns *all,
                   fb_data_parts *parts, fb_csv_columns **columns)
{
    grouped_row *rows = fb_allocate(all->rows[FB_ROW_KEPT], sizeof *rows);
    if (rows == NULL)
        return false;
    size_t count = sort_rows(all, rows);
    size_t missing = all->rows[FB_ROW_KEPT] - count;
    const char *plural = missing == 1 ? "" : "s";
    if (missing > 0 && request->skips_missing)
        fb_notify("%s: skipped %zu row%s with a missing value for 'for_each'", request->path,
                  missing, plural);
    bool ok = (missing == 0 || request->skips_missing ||
               fb_fail_input(
                   "the column has a missing value in %zu row%s; add 'missing: skip' beside 'file'",
                   missing, plural)) &&
              split(arena, all, rows, count, parts, columns);
    free(rows);
    return ok;
}
