#include "config/data/data_file.h"

#include "config/data/csv_request.h"
#include "config/data/data_rows.h"
#include "config/instance_file.h"
#include "formats/fields.h"
#include "formats/quote.h"
#include "model/measure.h"
#include "support/file.h"
#include "support/number.h"

#include <inttypes.h>

/* A copy with more agents and sites might pass the limits of a YAML file, and not open again. */
enum { MOST_IN_COPIED_INSTANCE = 700000 };

static const char *const SELECTING_KEYS[] = {FB_CSV_KEYS, "approves", "distinct"};

static bool is_csv(const fb_data_file *file)
{
    return file->source->kind == FB_MAPPING;
}

static bool same_tree(const fb_node *a, const fb_node *b)
{
    if (a == b || a == NULL || b == NULL)
        return a == b;
    if (a->kind != b->kind || a->count != b->count || a->is_plain != b->is_plain ||
        strcmp(a->text, b->text) != 0)
        return false;
    size_t items = a->kind == FB_MAPPING ? 2 * (size_t)a->count : a->count;
    for (size_t i = 0; i < items; i++)
        if (!same_tree(a->items[i], b->items[i]))
            return false;
    return true;
}

static bool same_request(const fb_data_file *a, const fb_data_file *b)
{
    if (!is_csv(a) || !is_csv(b))
        return same_tree(a->source, b->source);
    for (size_t i = 0; i < FB_COUNT_OF(SELECTING_KEYS); i++)
        if (!same_tree(fb_field(a->source, SELECTING_KEYS[i]),
                       fb_field(b->source, SELECTING_KEYS[i])))
            return false;
    return same_tree(a->weight, b->weight);
}

/* The link that points to the same request, or the empty one at the end of the list. */
static fb_data_file **find_link(fb_experiment *experiment, const fb_data_file *request)
{
    fb_data_file **link = &experiment->data_files;
    while (*link != NULL && !same_request(*link, request))
        link = &(*link)->next;
    return link;
}

static void write_tree(fb_text *out, const fb_node *node)
{
    if (node->kind == FB_SCALAR) {
        fb_quote_yaml(out, node->text);
        return;
    }
    bool is_list = node->kind == FB_LIST;
    fb_text_add(out, is_list ? "[" : "{");
    for (size_t i = 0; i < (is_list ? 1 : 2) * (size_t)node->count; i++) {
        if (i > 0)
            fb_text_add(out, is_list || i % 2 == 0 ? ", " : ": ");
        write_tree(out, node->items[i]);
    }
    fb_text_add(out, is_list ? "]" : "}");
}

static bool note_origin_key(fb_arena *arena, fb_data_file *file, const char *key,
                            const fb_node *value)
{
    if (value == NULL)
        return true;
    fb_text yaml = {0};
    write_tree(&yaml, value);
    return fb_settings_add(arena, &file->origin, "", key, fb_text_finish(&yaml, arena));
}

static bool note_origin(fb_arena *arena, fb_data_file *file)
{
    const char *path = (is_csv(file) ? fb_field(file->source, "file") : file->source)->text;
    /* Results are passed on, and an absolute path means nothing elsewhere. */
    bool ok = fb_settings_add_text(arena, &file->origin, "", "file",
                                   path[0] == '/' ? fb_file_name(path) : path);
    for (size_t i = 0; ok && i < FB_COUNT_OF(SELECTING_KEYS); i++) {
        const char *key = SELECTING_KEYS[i];
        if (strcmp(key, "file") != 0)
            ok = note_origin_key(arena, file, key, fb_field(file->source, key));
    }
    return ok && note_origin_key(arena, file, "weight", file->weight);
}

static bool remember(fb_arena *arena, fb_data_file **link, fb_data_file *file)
{
    file->copy = fb_arena_format(arena, "inputs/%016" PRIx64 ".%s", file->digest,
                                 is_csv(file) ? "csv" : "yaml");
    *link = file->copy == NULL || !note_origin(arena, file)
                ? NULL
                : fb_arena_copy(arena, file, 1, sizeof *file);
    return *link != NULL;
}

static bool note_copy(fb_sweep *sweep, const fb_data_file *file, const char *weight_key)
{
    if (!fb_sweep_note(sweep, "file", file->copy) || !fb_sweep_note(sweep, "column", "position"))
        return false;
    if (file->weight != NULL && !fb_sweep_note(sweep, weight_key, "weight"))
        return false;
    return file->rows.classes == NULL || fb_sweep_note(sweep, "approves.column", "approves");
}

fb_data_file *fb_use_csv_file(fb_sweep *sweep, const fb_node *mapping, const char *weight_key)
{
    fb_arena *arena = &sweep->experiment->arena;
    fb_data_file file = {.source = mapping,
                         .weight = weight_key == NULL ? NULL : fb_field(mapping, weight_key)};
    fb_data_file **link = find_link(sweep->experiment, &file);
    if (*link == NULL) {
        if (!fb_read_data_rows(arena, mapping, file.weight, &file.rows))
            return NULL;
        file.digest = file.rows.distribution.digest;
        file.account = file.rows.account;
        if (!remember(arena, link, &file))
            return NULL;
    }
    return note_copy(sweep, *link, weight_key) ? *link : NULL;
}

const fb_data_file *fb_use_instance_file(fb_experiment *experiment, const fb_node *path)
{
    fb_arena *arena = &experiment->arena;
    fb_data_file file = {.source = path};
    const char *found = NULL;
    if (!fb_read_path(arena, path, &found))
        return NULL;
    fb_data_file **link = find_link(experiment, &file);
    if (*link != NULL)
        return *link;
    fb_text content = {0};
    const fb_node *root = fb_at_node(path, fb_read_file(found, FB_YAML_MAX_BYTES, &content))
                              ? fb_parse_yaml(arena, found, &content)
                              : NULL;
    fb_text_free(&content);
    if (root == NULL || !fb_read_instance_with_account(arena, root, &file.profile, &file.account))
        return NULL;
    bool names_files = file.account[0] != '\0';
    if (names_files &&
        file.profile.group_count + file.profile.site_count > MOST_IN_COPIED_INSTANCE) {
        fb_fail_at(path->where,
                   "'around' takes at most %d rows from data files; name the files under the "
                   "scenario's 'agents' and 'candidates'",
                   MOST_IN_COPIED_INSTANCE);
        return NULL;
    }
    file.digest = fb_key_with_profile(0, &file.profile);
    return remember(arena, link, &file) ? *link : NULL;
}

void fb_write_data_copy(fb_text *out, const fb_data_file *file)
{
    const fb_data_rows *rows = &file->rows;
    const fb_choice *choice = &rows->distribution.choice;
    if (!is_csv(file)) {
        fb_write_profile(out, &file->profile);
        return;
    }
    fb_text_format(out, "position%s%s\n", choice->weights == NULL ? "" : ",weight",
                   rows->classes == NULL ? "" : ",approves");
    for (size_t i = 0; i < choice->count; i++) {
        fb_text_add_number(out, rows->distribution.values[i]);
        if (choice->weights != NULL)
            fb_text_format(out, ",%s", fb_exact_digits(choice->weights[i]).text);
        if (rows->classes != NULL)
            fb_text_format(out, ",%s", fb_class_names[rows->classes[i]]);
        fb_text_add_char(out, '\n');
    }
}
