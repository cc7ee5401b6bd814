#include "config/data/csv_delimiter.h"

#include "formats/cell_values.h"
#include "support/caller.h"

#include <string.h>
#include <strings.h>

/* The comma is last of the four, since it also occurs in names and numbers. */
static const char DELIMITERS[] = {'\t', ';', '|', ',', '\0'};

/* The first row with the most wanted names. Until numbers come, a later row that has them too
 * proves the earlier one a title; if it holds years, it must also be wider. */
static bool find_named_row(const fb_csv_sample *sample, size_t *header)
{
    const fb_sampled_row *best = NULL;
    for (size_t i = 0; i < sample->count; i++) {
        const fb_sampled_row *row = &sample->rows[i];
        size_t names = best == NULL ? 0 : best->names;
        bool repeats_names =
            best != NULL && row->names == names &&
            (row->numbers == 0 || (row->width > best->width && row->numbers == row->years));
        if (row->names > names || repeats_names) {
            best = row;
            *header = i;
        } else if (best != NULL && row->numbers > 0) {
            break;
        }
    }
    return best != NULL;
}

/* Where no name is found, and only the message needs a header: the first row of the table's
 * width, but not a title that a gap parts from more words. */
static size_t first_row_of_table(const fb_csv_sample *sample)
{
    const fb_sampled_row *rows = sample->rows;
    size_t width = fb_typical_row(sample)->width;
    size_t first = 0;
    while (rows[first].width < width)
        first++;
    for (size_t i = first + 1; i < sample->count && rows[i].numbers == rows[i].years; i++)
        if (rows[i].follows_gap && rows[i].width >= width)
            first = i;
    return first;
}

static size_t split_rows(const fb_csv_sample *sample)
{
    size_t count = 0;
    for (size_t i = 0; i < sample->count; i++)
        count += sample->rows[i].cells > 1;
    return count;
}

/* More wanted names come first, then an earlier row, so that no data is passed over, then more
 * cells. Without names, the delimiter that splits the most rows. */
static void judge(const fb_csv_request *request, char delimiter, fb_csv_reading *own)
{
    const fb_csv_sample *sample = &own->sample;
    if (sample->count == 0)
        return;
    bool is_named = false;
    if (request->header_line > 0) {
        is_named = sample->rows[0].names > 0;
    } else if (request->header != FB_HEADER_ABSENT) {
        is_named = find_named_row(sample, &own->header);
        own->header = is_named ? own->header : first_row_of_table(sample);
    }
    const fb_sampled_row *row = &sample->rows[own->header];
    /* Numbers such as 1,5 must not make a comma the delimiter of a single column. */
    if (delimiter != '\0' && row->cells == 1 && request->header != FB_HEADER_ABSENT)
        return;
    if (is_named)
        own->score = (uint64_t)row->names << 56 | (uint64_t)(UINT32_MAX - row->line) << 20 |
                     (uint64_t)row->filled;
    else
        own->score = delimiter == '\0' ? 1 : 2 * split_rows(sample);
}

/* Below a first line such as sep=; which sets the delimiter, and at the line that the user names.
 */
static fb_csv starting_place(const fb_csv_request *request, const char *content)
{
    fb_csv start = {.path = request->path, .cursor = content, .line = 1};
    const char *word = content + (*content == '"');
    unsigned line = request->header_line;
    start.delimiter = request->delimiter;
    if (strncasecmp(word, "sep=", 4) == 0 && word[4] != '\n' && word[4] != '\0') {
        start.delimiter = word[4];
        line = line > 2 ? line : 2;
    }
    for (; start.line < line && *start.cursor != '\0'; start.line++) {
        start.cursor += strcspn(start.cursor, "\n");
        start.cursor += *start.cursor == '\n';
    }
    return start;
}

/* Whether the first wanted cell of each row is a number. */
static bool has_numbers(const fb_csv_request *request, const fb_csv_reading *own, bool *has)
{
    *has = own->sample.count > 0;
    for (size_t i = 0; *has && i < own->sample.count; i++) {
        fb_plain_number cell;
        if (!fb_read_sampled_cell(&own->sample.rows[i], request->columns[0].number - 1, &cell))
            return false;
        *has =
            fb_is_cell_number(cell.text) || (cell.text[0] != '\0' && fb_is_missing_mark(cell.text));
    }
    return true;
}

/* Without a header: blanks are the delimiter if the others leave one column that is no number, or
 * cut through numbers with decimal commas. "1 234" stays one number, with a notice. */
static bool are_blanks_better(const fb_csv_request *request, const fb_csv_reading *usual,
                              const fb_csv_reading *blanks, bool *are)
{
    const fb_sampled_row *plain = fb_typical_row(&usual->sample);
    const fb_sampled_row *split = fb_typical_row(&blanks->sample);
    char delimiter = plain->before.delimiter;
    bool is_readable = false;
    *are = false;
    if (blanks->sample.count == 0)
        return true;
    if (delimiter != '\0' && plain->cells > 1) {
        *are = split->cells > 1 && split->numbers == split->cells &&
               plain->numbers < plain->filled && delimiter != ';' && delimiter != '|';
        if (*are || delimiter != ',' || split->cells == 1 || request->delimiter != '\0')
            return true;
        if (!has_numbers(request, blanks, &is_readable))
            return false;
        if (is_readable)
            fb_notify("%s: the commas in line %u are taken to part columns; if the blanks do, add "
                      "'delimiter: blank' beside 'file'",
                      request->path, split->line);
        return true;
    }
    if (!has_numbers(request, usual, &is_readable))
        return false;
    *are = !is_readable &&
           (split->cells > 1 || blanks->sample.rows[0].line > usual->sample.rows[0].line);
    if (is_readable && split->cells > 1)
        fb_notify("%s: the blanks in line %u are taken to part thousands; if they part columns, "
                  "add 'delimiter: blank' beside 'file'",
                  request->path, split->line);
    return true;
}

/* Blanks also stand within names and numbers, so they are the last resort. */
static bool try_blanks(const fb_csv_request *request, fb_csv start, fb_csv_reading *best)
{
    fb_csv_reading own = {0};
    start.delimiter = ' ';
    start.may_be_comment = request->header != FB_HEADER_ABSENT;
    if (!fb_sample_rows(request, start, &own.sample))
        return false;
    judge(request, ' ', &own);
    const fb_sampled_row *header = &own.sample.rows[own.header];
    const fb_sampled_row *usual = &best->sample.rows[best->header];
    bool heads_the_rows = own.score > 0 && header->cells == fb_typical_row(&own.sample)->cells;
    bool has_more_names = header->names > usual->names || (usual->names == 0 && usual->cells == 1);
    bool is_better = request->delimiter == ' ' || (heads_the_rows && has_more_names);
    if (request->delimiter != ' ' && request->header == FB_HEADER_ABSENT &&
        !are_blanks_better(request, best, &own, &is_better))
        return false;
    if (is_better && own.sample.count > 0)
        *best = own;
    return true;
}

bool fb_choose_reading(const fb_csv_request *request, const char *content, fb_csv_reading *best)
{
    fb_csv start = starting_place(request, content);
    char declared = start.delimiter;
    *best = (fb_csv_reading){0};
    for (size_t i = 0; i < sizeof DELIMITERS; i++) {
        start.delimiter = DELIMITERS[i];
        if (declared != '\0' && start.delimiter != '\0')
            start.delimiter = declared;
        fb_csv_reading own = {0};
        if (!fb_sample_rows(request, start, &own.sample))
            return false;
        judge(request, start.delimiter, &own);
        if (own.score > best->score)
            *best = own;
    }
    if (best->score > 0)
        return (declared != '\0' && declared != ' ') || try_blanks(request, start, best);
    if (fb_csv_next(&start))
        fb_fail_at(fb_csv_location(&start, 0), "the file is empty%s; it needs rows of numbers",
                   request->header_line > 0 ? " from 'header_line' on" : "");
    fb_csv_free(&start);
    return false;
}
