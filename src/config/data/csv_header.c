#include "config/data/csv_header.h"

#include "config/data/csv_delimiter.h"
#include "config/data/csv_sample.h"
#include "config/data/csv_shape.h"
#include "formats/cell_number.h"
#include "support/caller.h"
#include "support/names.h"

#include <string.h>
#include <strings.h>

enum { MOST_NAMES = 1000, YEARS_APART = 50 };

static bool find_name_once(const char *const *names, size_t count, const char *name, size_t *column)
{
    size_t exact = 0;
    size_t loose = 0;
    for (size_t i = 0; i < count; i++) {
        exact += strcmp(names[i], name) == 0;
        loose += fb_same_name(names[i], name);
    }
    return fb_find_name("column", name, names, count, column) &&
           (exact == 1 || loose == 1 ||
            fb_fail_input("more than one column is called '%.60s'; rename one", name));
}

static bool find_column(const fb_csv *header, const char *name, size_t *column)
{
    const char *names[MOST_NAMES] = {0};
    size_t count = header->cell_count < MOST_NAMES ? header->cell_count : MOST_NAMES;
    for (size_t i = 0; i < count; i++)
        names[i] = fb_csv_cell(header, i);
    bool ok = find_name_once(names, count, name, column);
    if (!ok)
        fb_error_locate(fb_csv_location(header, 0));
    return ok;
}

static bool ask_about_header(const fb_sampled_row *row, const char *doubt)
{
    return fb_fail_at(((fb_location){row->before.path, row->line, 1}),
                      "%s. If the file has no header, add 'header: false' beside 'file' and give "
                      "columns as numbers, from 1; otherwise name the header's line, as in "
                      "'header_line: %u'",
                      doubt, row->line);
}

static bool check_is_not_data(const fb_csv_request *request, const fb_csv_reading *chosen)
{
    const fb_sampled_row *row = &chosen->sample.rows[chosen->header];
    bool follows_a_header = chosen->header > 0 && !row->follows_gap && row[-1].numbers == 0 &&
                            row[-1].filled >= row->width && row->width > 1;
    if (request->header != FB_HEADER_UNSAID && !follows_a_header)
        return true;
    if (request->header == FB_HEADER_UNSAID && row->names == 0 && row->numbers > row->years)
        return ask_about_header(row, "there seems to be no header: this row holds numbers");
    bool could_be_counted = row->names > 0;
    for (size_t k = 0; k < request->column_count; k++) {
        size_t number = request->columns[k].number;
        could_be_counted = could_be_counted && number >= 1 && number <= row->cells;
    }
    return !could_be_counted ||
           ask_about_header(row, "there seems to be no header: this row holds the column's number, "
                                 "but may well be data");
}

/* Rows above the header with a number in the column pass for a title only on two of three signs:
 * there is just one, they are narrower than the table, and a gap follows. */
static bool check_title(const fb_csv_reading *chosen, size_t column)
{
    const fb_sampled_row *header = &chosen->sample.rows[chosen->header];
    size_t count = 0;
    unsigned first = 0;
    bool are_narrow = true;
    bool gap_follows = false;
    for (const fb_sampled_row *row = chosen->sample.rows; row < header; row++) {
        fb_plain_number cell;
        if (!fb_read_sampled_cell(row, column, &cell))
            return false;
        if (fb_is_cell_number(cell.text)) {
            first = count++ == 0 ? row->line : first;
            are_narrow = are_narrow && row->width < header->width;
            gap_follows = false;
        }
        gap_follows = gap_follows || row[1].follows_gap;
    }
    if (count == 0)
        return true;
    if ((count == 1) + are_narrow + gap_follows < 2)
        return ask_about_header(header, "this row has the column's name, but rows above it look "
                                        "like data, which would be lost");
    fb_notify("%s: line %u has a number in the column, but is taken for a title; add "
              "'header_line: %u' to confirm the header",
              header->before.path, first, header->line);
    return true;
}

/* Under a name such as 2016, a later row may be the real header and this one a title. */
static bool check_later_rows(const fb_csv_reading *chosen, size_t name, size_t column)
{
    const fb_sampled_row *header = &chosen->sample.rows[chosen->header];
    const fb_sampled_row *end = chosen->sample.rows + chosen->sample.count;
    for (const fb_sampled_row *row = header + 1; name > 0 && row < end; row++) {
        fb_plain_number cell;
        if (!fb_read_sampled_cell(row, column, &cell))
            return false;
        size_t value = strtoul(cell.text, NULL, 10);
        size_t apart = value > name ? value - name : name - value;
        bool is_next = row == header + 1;
        bool has_names = row->names >= header->names && (is_next || row->follows_gap);
        bool has_like_year = is_next && row->follows_gap && row->years > 0 && apart <= YEARS_APART;
        if (has_names || has_like_year)
            return fb_fail_at(
                ((fb_location){row->before.path, row->line, 1}),
                "either line %u or this one could be the header; add 'header_line: %u' or "
                "'header_line: %u' beside 'file'",
                header->line, header->line, row->line);
    }
    return true;
}

static bool read_header(const fb_csv_request *request, const fb_csv_reading *chosen,
                        fb_csv_layout *layout)
{
    const fb_sampled_row *row = &chosen->sample.rows[chosen->header];
    fb_csv header = row->before;
    /* Or a trailing comma would make room for the second half of an unquoted 1,5. */
    *layout = (fb_csv_layout){.header_line = row->line,
                              .cells = row->cells,
                              .width = header.delimiter == ',' ? row->width : row->cells};
    bool ok = check_is_not_data(request, chosen) && fb_csv_next(&header);
    for (size_t k = 0; ok && k < request->column_count; k++)
        ok = find_column(&header, request->columns[k].name, &layout->column[k]);
    size_t numeric_name = request->columns[0].number;
    ok = ok && (numeric_name > 0 || fb_check_no_rows_in_quotes(&header, layout, 0));
    layout->rows = fb_csv_placed_like(&header);
    layout->rows.may_be_comment = false;
    fb_csv_free(&header);
    if (!ok || request->header_line > 0)
        return ok;
    return check_title(chosen, layout->column[0]) &&
           check_later_rows(chosen, numeric_name, layout->column[0]);
}

/* Lines such as 1,5 are two columns or one with a decimal comma, and only the user knows. */
static bool settle_lone_comma(const fb_csv_request *request, fb_csv_layout *layout)
{
    for (size_t k = 0; k < request->column_count; k++)
        if (request->columns[k].number > 1)
            return true;
    if (layout->rows.delimiter != ',' || request->delimiter == ',' || request->decimal_mark == '.')
        return true;
    fb_csv lines = layout->rows;
    lines.delimiter = '\0';
    fb_csv_sample sample;
    if (!fb_sample_rows(request, lines, &sample))
        return false;
    size_t numbers = 0;
    for (size_t i = 0; i < sample.count; i++)
        numbers += sample.rows[i].numbers;
    if (2 * numbers <= sample.count)
        return true;
    layout->rows = lines;
    return request->decimal_mark == ',' ||
           fb_fail_at(fb_csv_location(&lines, 0),
                      "the commas could part columns or decimals; add 'decimal: point' for "
                      "columns, or 'decimal: comma', beside 'file'");
}

static bool count_columns(const fb_csv_request *request, const fb_csv_sample *sample,
                          fb_csv_layout *layout)
{
    size_t cells = fb_typical_row(sample)->cells;
    *layout = (fb_csv_layout){.rows = sample->rows[0].before, .cells = cells, .width = cells};
    for (size_t k = 0; k < request->column_count; k++) {
        const fb_wanted_column *column = &request->columns[k];
        if (column->number > cells)
            return fb_fail_at(column->where, "there is no column %zu in '%s'; write 1 to %zu",
                              column->number, request->path, cells);
        layout->column[k] = column->number - 1;
    }
    return settle_lone_comma(request, layout);
}

bool fb_find_layout(const fb_csv_request *request, const char *content, fb_csv_layout *layout)
{
    fb_csv_reading chosen;
    if (!fb_choose_reading(request, content, &chosen))
        return false;
    return request->header == FB_HEADER_ABSENT ? count_columns(request, &chosen.sample, layout)
                                               : read_header(request, &chosen, layout);
}

bool fb_find_record_layout(const fb_csv_request *request, const fb_records *records,
                           fb_record_view *view, size_t *columns, fb_csv_layout *layout)
{
    size_t cells = request->column_count + 1;
    *view =
        (fb_record_view){records, columns, request->column_count, fb_numeric_column_count(request),
                         request->decimal_mark == ',' ? ',' : '.'};
    *layout = (fb_csv_layout){{.path = request->path, .cursor = "", .line = 1, .view = view},
                              .cells = cells,
                              .width = cells};
    if (records->name_count == 0)
        return fb_fail_at(records->where, "the table has no records; add some");
    for (size_t k = 0; k < request->column_count; k++) {
        layout->column[k] = k + 1;
        if (!find_name_once(records->names, records->name_count, request->columns[k].name,
                            &columns[k])) {
            fb_error_locate(records->where);
            return false;
        }
    }
    return true;
}
