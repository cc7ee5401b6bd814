#include "config/csv_header.h"

#include "config/cell_number.h"
#include "support/names.h"

#include <string.h>
#include <strings.h>

enum { MOST_TITLE_ROWS = 50, MOST_NAMES = 1000 };

typedef struct {
    const char *const *wanted;
    size_t wanted_count;
    size_t best_score;
    fb_csv best; /* placed before the most likely header */
} header_search;

static fb_csv placed_like(const fb_csv *csv)
{
    return (fb_csv){csv->path, csv->cursor, csv->line, csv->delimiter, {0}, NULL, 0, 0};
}

static bool is_number(const char *cell)
{
    fb_plain_number plain;
    return fb_plain_cell_number(cell, '.', &plain) || fb_plain_cell_number(cell, ',', &plain);
}

typedef struct {
    size_t found, filled, numbers;
} row_traits;

static row_traits traits_of(const header_search *search, const fb_csv *csv)
{
    row_traits traits = {0};
    bool found[FB_MOST_WANTED] = {false};
    for (size_t i = 0; i < csv->cell_count; i++) {
        const char *cell = fb_csv_cell(csv, i);
        traits.filled += cell[0] != '\0';
        traits.numbers += is_number(cell);
        for (size_t k = 0; k < search->wanted_count; k++)
            found[k] = found[k] || fb_same_name(cell, search->wanted[k]);
    }
    traits.found = (size_t)found[0] + found[1];
    return traits;
}

/* The header holds the wanted names and has numbers below it. If no row holds them, the best
 * guess still supplies the list of columns for the message. */
static bool try_delimiter(header_search *search, fb_csv csv)
{
    fb_csv before_previous = placed_like(&csv);
    row_traits previous = {0};
    bool ok = true;
    for (size_t row = 0; row <= MOST_TITLE_ROWS; row++) {
        fb_csv before = placed_like(&csv);
        if (!fb_csv_next(&csv)) {
            ok =
                fb_last_error()->status == FB_BAD_INPUT; /* told later, if this is the file's way */
            csv.cell_count = 0;
        }
        row_traits traits = traits_of(search, &csv);
        size_t score = previous.found << 20 | (size_t)(previous.numbers == 0) << 19 |
                       (size_t)(traits.numbers > 0) << 18 | previous.filled;
        /* Numbers such as 1,5 must not make a comma the delimiter of a single column. */
        bool is_lone_name = previous.filled == 1 && csv.delimiter != '\0' &&
                            memchr(before_previous.cursor, csv.delimiter,
                                   (size_t)(before.cursor - before_previous.cursor)) == NULL;
        if (previous.filled > 0 && !is_lone_name && score > search->best_score) {
            search->best_score = score;
            search->best = before_previous;
        }
        if (csv.cell_count == 0)
            break;
        before_previous = before;
        previous = traits;
    }
    fb_csv_free(&csv);
    return ok;
}

/* The delimiter that a first line such as sep=; declares, or 0. */
static char declared_delimiter(const char *content)
{
    content += *content == '"';
    return (char)(strncasecmp(content, "sep=", 4) == 0 && content[4] != '\n' ? content[4] : '\0');
}

static bool find_column(const fb_csv *header, const char *name, size_t *column)
{
    const char *names[MOST_NAMES] = {0};
    size_t count = header->cell_count < MOST_NAMES ? header->cell_count : MOST_NAMES;
    size_t exact = 0;
    size_t loose = 0;
    for (size_t i = 0; i < count; i++) {
        names[i] = fb_csv_cell(header, i);
        exact += strcmp(names[i], name) == 0;
        loose += fb_same_name(names[i], name);
    }
    bool ok = fb_find_name("column", name, names, count, column) &&
              (exact == 1 || loose == 1 ||
               fb_fail_input("more than one column is called '%.60s'; rename one", name));
    if (!ok)
        fb_error_locate(fb_csv_location(header, 0));
    return ok;
}

bool fb_find_header(const char *path, const char *content, const char *const *wanted,
                    size_t wanted_count, fb_csv_layout *layout)
{
    static const char delimiters[] = {',', ';', '\t', '|', '\0'};
    char declared = declared_delimiter(content);
    fb_csv start = {.path = path, .cursor = content, .line = 1};
    header_search search = {wanted, wanted_count, 0, start};
    if (declared != '\0') {
        start.cursor += strcspn(content, "\n");
        start.delimiter = declared;
    }
    for (size_t i = 0; i < sizeof delimiters; i++) {
        start.delimiter =
            (char)(declared == '\0' || delimiters[i] == '\0' ? delimiters[i] : declared);
        if (!try_delimiter(&search, start))
            return false;
    }
    fb_csv header = search.best;
    bool ok = fb_csv_next(&header) &&
              (header.cell_count > 0 ||
               fb_fail_at(fb_csv_location(&header, 0), "the file is empty; it needs a header row "
                                                       "and numbers"));
    for (size_t k = 0; ok && k < wanted_count; k++)
        ok = find_column(&header, wanted[k], &layout->column[k]);
    layout->width = header.cell_count;
    layout->rows = placed_like(&header);
    fb_csv_free(&header);
    return ok;
}
