#include "config/data_file.h"

#include "config/csv_columns.h"
#include "config/fields.h"
#include "config/instance_file.h"
#include "support/file.h"
#include "support/number.h"
#include "support/order.h"

#include <inttypes.h>

static bool same_text(const char *a, const char *b)
{
    return a == NULL || b == NULL ? a == b : strcmp(a, b) == 0;
}

/* The link that points to the same request, or the empty one at the end of the list. */
static fb_data_file **find_link(fb_experiment *experiment, const fb_data_file *request)
{
    fb_data_file **link = &experiment->data_files;
    while (*link != NULL && !(same_text((*link)->path, request->path) &&
                              same_text((*link)->column, request->column) &&
                              same_text((*link)->weight, request->weight) &&
                              (*link)->decimal_mark == request->decimal_mark))
        link = &(*link)->next;
    return link;
}

static const fb_data_file *remember(fb_arena *arena, fb_data_file **link, fb_data_file *file)
{
    file->copy = fb_arena_format(arena, "inputs/%016" PRIx64 ".%s", file->digest,
                                 file->column == NULL ? "yaml" : "csv");
    *link = file->copy == NULL ? NULL : fb_arena_copy(arena, file, 1, sizeof *file);
    return *link;
}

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

static bool describe_rows(fb_arena *arena, const fb_csv_columns *columns, fb_data_file *file)
{
    const double *weights = columns->values[1];
    fb_distribution *rows = &file->rows;
    *rows = (fb_distribution){.type = &fb_empirical,
                              .values = columns->values[0],
                              .choice = {.count = columns->rows, .weights = weights}};
    double *sorted = fb_arena_allocate(arena, columns->rows, sizeof *sorted);
    if (sorted == NULL || (weights != NULL && !fb_weigh_choice(arena, &rows->choice)))
        return false;
    size_t count = 0;
    for (size_t i = 0; i < columns->rows; i++)
        if (weights == NULL || weights[i] > 0)
            sorted[count++] = rows->values[i];
    fb_sort(sorted, count);
    for (size_t i = 0; i < count; i++)
        rows->different_values += i == 0 || sorted[i] > sorted[i - 1];
    rows->largest_value = fmax(-sorted[0], sorted[count - 1]);
    file->sorted = sorted;
    file->digest = rows->digest = fb_key_with_numbers(
        fb_key_with_numbers(0, rows->values, columns->rows), weights, weights ? columns->rows : 0);
    return true;
}

static bool read_request(fb_arena *arena, const fb_node *mapping, const char *weight_key,
                         fb_data_file *file)
{
    static const char *const marks[] = {"point", "comma", ".", ","};
    const fb_node *path = fb_required_field(mapping, "file", "towns.csv");
    const fb_node *column = path == NULL ? NULL : fb_required_field(mapping, "column", "km");
    const fb_node *decimal = fb_field(mapping, "decimal");
    size_t mark = 0;
    if (column == NULL || !fb_read_path(arena, path, &file->path) ||
        !fb_read_label(column, &file->column) ||
        !fb_read_label(weight_key == NULL ? NULL : fb_field(mapping, weight_key), &file->weight) ||
        !fb_read_name(decimal, "decimal mark", marks, FB_COUNT_OF(marks), &mark))
        return false;
    file->typed_path = path->text;
    file->decimal_mark = (char)(decimal == NULL ? '\0' : ".,"[mark % 2]);
    return true;
}

const fb_data_file *fb_use_csv_file(fb_experiment *experiment, const fb_node *mapping,
                                    const char *weight_key)
{
    fb_arena *arena = &experiment->arena;
    fb_data_file file = {0};
    if (!read_request(arena, mapping, weight_key, &file))
        return NULL;
    fb_data_file **link = find_link(experiment, &file);
    if (*link != NULL)
        return *link;
    const fb_node *path = fb_field(mapping, "file");
    fb_csv_columns columns = {.names = {file.column, file.weight},
                              .decimal_mark = file.decimal_mark};
    fb_text content = {0};
    bool ok = fb_at_node(path, fb_read_file(file.path, FB_CSV_MAX_BYTES, &content)) &&
              fb_parse_columns(arena, file.path, &content, &columns);
    fb_text_free(&content);
    return ok && fb_at_node(path, describe_rows(arena, &columns, &file))
               ? remember(arena, link, &file)
               : NULL;
}

const fb_data_file *fb_use_instance_file(fb_experiment *experiment, const fb_node *path)
{
    fb_arena *arena = &experiment->arena;
    fb_data_file file = {.typed_path = path->text};
    if (!fb_read_path(arena, path, &file.path))
        return NULL;
    fb_data_file **link = find_link(experiment, &file);
    if (*link != NULL)
        return *link;
    fb_text content = {0};
    const fb_node *root = fb_at_node(path, fb_read_file(file.path, FB_YAML_MAX_BYTES, &content))
                              ? fb_parse_yaml(arena, file.path, &content)
                              : NULL;
    fb_text_free(&content);
    if (root == NULL || !fb_read_instance(arena, root, &file.profile))
        return NULL;
    file.digest = fb_key_with_profile(0, &file.profile);
    return remember(arena, link, &file);
}

void fb_write_data_copy(fb_text *out, const fb_data_file *file)
{
    const fb_choice *choice = &file->rows.choice;
    if (file->column == NULL) {
        fb_write_profile(out, &file->profile);
        return;
    }
    fb_text_add(out, choice->weights == NULL ? "position\n" : "position,weight\n");
    for (size_t i = 0; i < choice->count; i++) {
        fb_text_add_number(out, file->rows.values[i]);
        if (choice->weights != NULL)
            fb_text_format(out, ",%s", fb_exact_digits(choice->weights[i]).text);
        fb_text_add_char(out, '\n');
    }
}
