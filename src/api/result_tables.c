/* The cells of a result's CSV files. A file is split when it is first asked about. */
#include "api/result.h"
#include "api/status.h"
#include "formats/csv.h"
#include "formats/encoding.h"
#include "formats/quote.h"
#include "support/names.h"

typedef struct fb_parsed_table {
    const char *name;
    const char **cells; /* row by row, from the header on */
    size_t cell_count, column_count;
    struct fb_parsed_table *next;
} parsed_table;

static bool add_row(fb_arena *arena, const fb_csv *csv, parsed_table *table)
{
    for (size_t i = 0; i < table->column_count; i++) {
        const char *text = fb_csv_unguard(fb_csv_cell(csv, i));
        const char **cell = fb_arena_push(arena, &table->cells, &table->cell_count, sizeof *cell);
        if (cell == NULL || (*cell = fb_arena_string(arena, text, strlen(text))) == NULL)
            return false;
    }
    return true;
}

static bool split(fb_arena *arena, const fb_file *file, parsed_table *table)
{
    fb_text text = {0};
    fb_text_add(&text, fb_text_string(&file->content));
    bool ok = fb_text_ok(&text) && fb_decode_text(file->name, &text);
    fb_csv csv = {.path = file->name, .cursor = fb_text_string(&text), .line = 1, .delimiter = ','};
    ok = ok && fb_csv_next(&csv);
    *table = (parsed_table){.name = file->name, .column_count = csv.cell_count};
    while (ok && csv.cell_count > 0)
        ok = add_row(arena, &csv, table) && fb_csv_next(&csv);
    fb_csv_free(&csv);
    fb_text_free(&text);
    return ok;
}

static bool is_table(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL && strcmp(dot, ".csv") == 0;
}

static void explain_missing_table(const fb_result *result, const char *name)
{
    fb_fail_input("the result has no table '%.60s'", name);
    size_t listed = 0;
    for (size_t i = 0; i < result->files.count; i++)
        if (is_table(result->files.items[i].name))
            fb_error_append("%s%s", listed++ == 0 ? "; it has " : ", ",
                            result->files.items[i].name);
}

/* NULL on failure. */
static const parsed_table *find_table(fb_result *result, const char *name)
{
    for (const parsed_table *table = result->tables; table != NULL; table = table->next)
        if (strcmp(table->name, name) == 0)
            return table;
    const fb_file *file = is_table(name) ? fb_files_find(&result->files, name) : NULL;
    if (file == NULL) {
        explain_missing_table(result, name);
        return NULL;
    }
    parsed_table *table = fb_arena_allocate(&result->arena, 1, sizeof *table);
    if (table == NULL || !split(&result->arena, file, table))
        return NULL;
    table->next = result->tables;
    result->tables = table;
    return table;
}

static size_t row_count(const parsed_table *table)
{
    return table->column_count == 0 ? 0 : table->cell_count / table->column_count - 1;
}

static bool find_cell(fb_result *result, const char *name, size_t row, const char *column,
                      const char **text)
{
    const parsed_table *table = find_table(result, name);
    size_t index = 0;
    if (table == NULL || !fb_find_name("column", column, table->cells, table->column_count, &index))
        return false;
    if (row >= row_count(table))
        return fb_fail_input("%s has no row %zu; it has %zu, counted from 0", name, row,
                             row_count(table));
    *text = table->cells[(row + 1) * table->column_count + index];
    return true;
}

static bool read_number(const char *text, double *number)
{
    if (text[0] == '\0')
        *number = NAN;
    else if (strcmp(text + (text[0] == '-'), "inf") == 0)
        *number = text[0] == '-' ? -INFINITY : INFINITY;
    else
        return fb_parse_number(text, number);
    return true;
}

fb_status fb_result_rows(fb_result *result, const char *table, size_t *count)
{
    if (result == NULL || table == NULL || count == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    const parsed_table *found = find_table(result, table);
    *count = found == NULL ? 0 : row_count(found);
    return fb_leave(host_locale, found != NULL);
}

fb_status fb_result_cell(fb_result *result, const char *table, size_t row, const char *column,
                         const char **text)
{
    if (result == NULL || table == NULL || column == NULL || text == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    return fb_leave(host_locale, find_cell(result, table, row, column, text));
}

fb_status fb_result_number(fb_result *result, const char *table, size_t row, const char *column,
                           double *number)
{
    if (result == NULL || table == NULL || column == NULL || number == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    const char *text = "";
    return fb_leave(host_locale,
                    find_cell(result, table, row, column, &text) && read_number(text, number));
}
