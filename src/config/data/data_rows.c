#include "config/data/data_rows.h"

#include "config/data/csv_columns.h"
#include "config/data/row_groups.h"
#include "formats/fields.h"
#include "formats/gzip.h"
#include "model/measure.h"
#include "notation/read_model.h"
#include "support/caller.h"
#include "support/file.h"
#include "support/number.h"
#include "support/order.h"

bool fb_weigh_choice(fb_arena *arena, fb_choice *choice)
{
    double *cumulative = fb_arena_allocate(arena, choice->count, sizeof *cumulative);
    if (cumulative == NULL)
        return false;
    double total = 0;
    for (size_t i = 0; i < choice->count; i++)
        cumulative[i] = total += choice->weights[i];
    choice->cumulative = cumulative;
    if (!isfinite(total))
        return fb_fail_input("the sum of the weights overflows; use smaller ones");
    return total > 0 || fb_fail_input("all weights are zero; make at least one positive");
}

static void add_range(fb_text *out, const double *values, size_t count, const char *after)
{
    fb_interval range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        range = (fb_interval){fb_smaller(range.low, values[i]), fb_larger(range.high, values[i])};
    fb_text_format(out, "from %s to %s%s", fb_exact_digits(range.low).text,
                   fb_exact_digits(range.high).text, after);
}

static void add_account(fb_text *out, const fb_csv_request *request, const fb_csv_columns *columns,
                        const fb_data_rows *rows, size_t sorted_count)
{
    const fb_wanted_column *weight = fb_column_for(request, FB_WEIGHTS);
    size_t kept = columns->rows[FB_ROW_KEPT];
    size_t different = (size_t)rows->distribution.different_values;
    const fb_wanted_column *nodes = fb_column_for(request, FB_NODES);
    fb_text_format(out, "  %s, column %s", request->path,
                   (nodes != NULL ? nodes : request->columns)->name);
    if (columns->ys != NULL)
        fb_text_format(out, " and %s", request->columns[1].name);
    if (weight != NULL)
        fb_text_format(out, ", weighted by %s", weight->name);
    if (columns->header_line > 0)
        fb_text_format(out, ": header on line %u\n", columns->header_line);
    else
        fb_text_add(out, columns->are_records ? ": records\n" : ": no header\n");
    fb_text_format(out, "    %zu row%s kept, %zu filtered out, %zu skipped as missing", kept,
                   kept == 1 ? "" : "s", columns->rows[FB_ROW_FILTERED],
                   columns->rows[FB_ROW_SKIPPED]);
    if (sorted_count < kept)
        fb_text_format(out, "; %zu of weight 0", kept - sorted_count);
    size_t repeats = sorted_count - different;
    fb_text_add(out, "\n    ");
    if (nodes == NULL)
        add_range(out, rows->sorted, sorted_count, columns->ys == NULL ? "; " : ", and ");
    if (columns->ys != NULL)
        add_range(out, rows->sorted_ys, sorted_count, "; ");
    fb_text_format(out, "%zu distinct position%s, %zu repeat%s%s\n", different,
                   different == 1 ? "" : "s", repeats, repeats == 1 ? "" : "s",
                   rows->distribution.choice.count < kept ? " left out" : "");
    if (columns->classes == NULL)
        return;
    size_t sizes[FB_CLASS_COUNT] = {0};
    for (size_t i = 0; i < kept; i++)
        sizes[columns->classes[i]]++;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        fb_text_format(out, "%s%s %zu", c == 0 ? "    approvals: " : ", ", fb_class_names[c],
                       sizes[c]);
    fb_text_add_char(out, '\n');
}

/* Of the values alone, so that a result folder's plain copy has the digest of its source. */
static uint64_t digest_of(const fb_data_rows *rows)
{
    const fb_choice *choice = &rows->distribution.choice;
    uint64_t digest = fb_key_with_numbers(0, rows->distribution.values, choice->count);
    if (rows->distribution.ys != NULL)
        digest = fb_key_with_numbers(digest, rows->distribution.ys, choice->count);
    digest = fb_key_with_numbers(digest, choice->weights, choice->weights ? choice->count : 0);
    for (size_t i = 0; rows->classes != NULL && i < choice->count; i++)
        digest = fb_key_with(digest, rows->classes[i]);
    return digest;
}

static bool arrange(fb_arena *arena, const fb_csv_request *request, const fb_csv_columns *columns,
                    bool is_distinct, fb_data_rows *rows)
{
    size_t kept = columns->rows[FB_ROW_KEPT];
    double *sorted =
        fb_arena_allocate(arena, columns->ys == NULL ? kept : 2 * kept, sizeof *sorted);
    double *ys = columns->ys == NULL || sorted == NULL ? NULL : sorted + kept;
    *rows = (fb_data_rows){
        .path = request->path, .classes = columns->classes, .sorted = sorted, .sorted_ys = ys};
    fb_distribution *all = &rows->distribution;
    *all = (fb_distribution){.type = &fb_empirical,
                             .values = columns->positions,
                             .ys = columns->ys,
                             .choice = {.count = kept, .weights = columns->weights}};
    if (sorted == NULL || (columns->weights != NULL && !fb_weigh_choice(arena, &all->choice)))
        return false;
    size_t count = 0;
    for (size_t i = 0; i < kept; i++)
        if (columns->weights == NULL || columns->weights[i] > 0)
            fb_put_position(sorted, ys, count++,
                            fb_position_in(columns->positions, columns->ys, i));
    fb_sort_positions(sorted, ys, count);
    size_t different = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_new = i == 0 || !fb_same_position(fb_position_in(sorted, ys, i),
                                                  fb_position_in(sorted, ys, i - 1));
        if (is_new && is_distinct)
            fb_put_position(columns->positions, columns->ys, different,
                            fb_position_in(sorted, ys, i));
        different += is_new;
    }
    all->different_values = (double)different;
    all->largest_value = fmax(-sorted[0], sorted[count - 1]);
    all->choice.count = is_distinct ? different : kept;
    all->digest = digest_of(rows);
    fb_text account = {0};
    add_account(&account, request, columns, rows, count);
    rows->account = fb_text_finish(&account, arena);
    rows->sorted = is_distinct ? columns->positions : sorted;
    rows->sorted_ys = is_distinct ? columns->ys : ys;
    return rows->account != NULL;
}

/* `approves: f1` in place of a column. */
static bool give_one_class(fb_arena *arena, const fb_node *approves, fb_csv_columns *columns)
{
    fb_class class = FB_CLASS_F1;
    if (approves == NULL || columns->classes != NULL)
        return true;
    if (!fb_read_approval(approves, &class)) {
        fb_error_append(". For a column, write {column: NAME, f1: VALUE, f2: VALUE, both: VALUE}");
        return false;
    }
    columns->classes = fb_arena_allocate(arena, columns->rows[FB_ROW_KEPT], 1);
    if (columns->classes != NULL)
        memset(columns->classes, (int)class, columns->rows[FB_ROW_KEPT]);
    return columns->classes != NULL;
}

static bool arrange_parts(fb_arena *arena, const fb_csv_request *request,
                          const fb_csv_columns *columns, bool is_distinct, fb_data_parts *rows)
{
    const char *name = fb_column_for(request, FB_GROUPS)->name;
    rows->parts = fb_arena_allocate(arena, rows->count, sizeof *rows->parts);
    for (size_t i = 0; rows->parts != NULL && i < rows->count; i++)
        if (!arrange(arena, request, &columns[i], is_distinct, &rows->parts[i])) {
            fb_digits value = fb_exact_digits(rows->values[i]);
            fb_error_append(" (where %s is %s)", name,
                            rows->names != NULL ? rows->names[i] : value.text);
            return false;
        }
    rows->account = fb_arena_format(arena, "%s    in %zu part%s, by %s\n", rows->account,
                                    rows->count, rows->count == 1 ? "" : "s", name);
    return rows->parts != NULL && rows->account != NULL;
}

bool fb_read_data_rows(fb_arena *arena, const fb_node *mapping, fb_data_use use,
                       fb_data_parts *rows)
{
    const fb_node *weight = use.weight;
    fb_csv_request request;
    bool is_distinct = false;
    if (!fb_read_csv_request(arena, mapping, use, &request) ||
        !fb_read_flag(fb_field(mapping, "distinct"), &is_distinct))
        return false;
    if (is_distinct && weight != NULL)
        return fb_fail_at(weight->where,
                          "a weight does not go with 'distinct: true', which makes every position "
                          "as likely; remove one of them. Drawn sites never repeat anyway");
    const fb_node *path = fb_field(mapping, "file");
    fb_csv_columns columns;
    fb_text content = {0};
    bool ok = (request.table != NULL ||
               fb_at_node(path, fb_read_unpacked(request.path, FB_CSV_MAX_BYTES, &content))) &&
              fb_parse_columns(arena, &request, &content, &columns);
    fb_text_free(&content);
    if (!ok || !give_one_class(arena, fb_field(mapping, "approves"), &columns))
        return false;
    fb_notify_of_unmet_values(&request);
    size_t skipped = columns.rows[FB_ROW_SKIPPED];
    if (skipped > 0)
        fb_notify("%s: skipped %zu row%s with a missing value, %son line %u", request.path, skipped,
                  skipped == 1 ? "" : "s", skipped == 1 ? "" : "the first ",
                  columns.first_skipped_line);
    *rows = (fb_data_parts){fb_arena_allocate(arena, 1, sizeof(fb_data_rows)), 1};
    rows->places = columns.names;
    fb_sort_place_names(&rows->places);
    fb_csv_columns *parts = NULL;
    /* The parts are copied first, as arranging all may drop repeats in place. */
    if (rows->parts == NULL ||
        (use.for_each != NULL &&
         !fb_at_node(use.for_each, fb_group_rows(arena, &request, &columns, rows, &parts))) ||
        !fb_at_node(path, arrange(arena, &request, &columns, is_distinct, rows->parts)))
        return false;
    rows->account = rows->parts->account;
    return use.for_each == NULL ||
           fb_at_node(use.for_each, arrange_parts(arena, &request, parts, is_distinct, rows));
}

bool fb_notify_of_repeated_sites(const fb_node *mapping, const fb_data_rows *rows)
{
    size_t count = rows->distribution.choice.count;
    size_t different = (size_t)rows->distribution.different_values;
    if (different == count || fb_field(mapping, "distinct") != NULL)
        return false;
    fb_notify("%s: %zu sites have only %zu distinct position%s, so facilities can share one; "
              "add 'distinct: true' beside 'file' to count each once, or 'distinct: false'",
              rows->path, count, different, different == 1 ? "" : "s");
    return true;
}
