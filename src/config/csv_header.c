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

/* Numbers such as 1,5 must not make a comma the delimiter of a single column. */
static bool is_whole_line(const fb_csv *csv, const char *start)
{
    return csv->delimiter != '\0' &&
           memchr(start, csv->delimiter, (size_t)(csv->cursor - start)) == NULL;
}

/* More wanted names come first. Then an earlier row, so that no data is passed over; but where no
 * name is found and only the message needs a header, a row without numbers. Then more cells. */
static size_t score_of(row_traits traits, unsigned line)
{
    size_t second = traits.found > 0 ? UINT32_MAX - line : traits.numbers == 0;
    return traits.found << 56 | second << 20 | traits.filled;
}

/* Looks no further than the first numbers below a wanted name. Until then a later row may prove
 * the earlier one a title. */
static bool try_delimiter(header_search *search, fb_csv csv)
{
    header_search own = {.best = placed_like(&csv)};
    size_t found = 0;
    bool ok = true;
    for (size_t row = 0; row <= MOST_TITLE_ROWS; row++) {
        fb_csv before = placed_like(&csv);
        if (!fb_csv_next(&csv)) {
            ok =
                fb_last_error()->status == FB_BAD_INPUT; /* told later, if it is the file's fault */
            break;
        }
        row_traits traits = traits_of(search, &csv);
        if (csv.cell_count == 0 || (found > 0 && traits.numbers > 0 && traits.found <= found))
            break;
        size_t score = is_whole_line(&csv, before.cursor) ? 0 : score_of(traits, csv.line);
        if ((traits.found > 0 && traits.found >= found) || score > own.best_score) {
            own = (header_search){.best_score = score, .best = before};
            found = traits.found;
        }
    }
    if (own.best_score > search->best_score) {
        search->best_score = own.best_score;
        search->best = own.best;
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
    /* Or a trailing comma would make room for the second half of an unquoted 1,5. */
    while (header.delimiter == ',' && layout->width > 0 &&
           fb_csv_cell(&header, layout->width - 1)[0] == '\0')
        layout->width--;
    layout->rows = placed_like(&header);
    fb_csv_free(&header);
    return ok;
}
