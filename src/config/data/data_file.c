#include "config/data/data_file.h"

#include "config/data/csv_request.h"
#include "config/data/data_rows.h"
#include "config/instance_file.h"
#include "formats/fields.h"
#include "formats/gzip.h"
#include "formats/quote.h"
#include "formats/tree.h"
#include "model/measure.h"
#include "notation/write_instance.h"
#include "support/file.h"
#include "support/names.h"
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
    return a->weighs_agents == b->weighs_agents && a->model == b->model &&
           same_tree(a->weight, b->weight) && same_tree(a->for_each, b->for_each);
}

/* The link that points to the same request, or the empty one at the end of the list. */
static fb_data_file **find_link(fb_experiment *experiment, const fb_data_file *request)
{
    fb_data_file **link = &experiment->data_files;
    while (*link != NULL && !same_request(*link, request))
        link = &(*link)->next;
    return link;
}

static bool note_origin_key(fb_arena *arena, fb_data_file *file, const char *key,
                            const fb_node *value)
{
    if (value == NULL)
        return true;
    fb_text yaml = {0};
    fb_write_node(&yaml, value);
    return fb_settings_add(arena, &file->origin, "", key, fb_text_finish(&yaml, arena));
}

static bool note_origin(fb_arena *arena, fb_data_file *file)
{
    const fb_node *source = is_csv(file) ? fb_field(file->source, "file") : file->source;
    const char *path = source->kind == FB_SCALAR ? source->text : "a table";
    /* Results are passed on, and an absolute path means nothing elsewhere. */
    bool ok = fb_settings_add_text(arena, &file->origin, "", "file",
                                   path[0] == '/' ? fb_file_name(path) : path);
    for (size_t i = 0; ok && i < FB_COUNT_OF(SELECTING_KEYS); i++) {
        const char *key = SELECTING_KEYS[i];
        if (strcmp(key, "file") != 0)
            ok = note_origin_key(arena, file, key, fb_field(file->source, key));
    }
    return ok && note_origin_key(arena, file, "weight", file->weight) &&
           note_origin_key(arena, file, "for_each", file->for_each);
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

static bool has_pairs(const fb_data_file *file)
{
    return file->rows.parts->distribution.ys != NULL;
}

static bool note_copy(fb_sweep *sweep, const fb_data_file *file, const char *weight_key)
{
    if (!fb_sweep_note(sweep, "file", file->copy) ||
        !fb_sweep_note_yaml(sweep, "column", has_pairs(file) ? "[x, y]" : "position") ||
        (file->rows.places.count > 0 && !fb_sweep_note(sweep, "name", "name")))
        return false;
    if (file->weight != NULL && !fb_sweep_note(sweep, weight_key, "weight"))
        return false;
    return file->rows.parts->classes == NULL || fb_sweep_note(sweep, "approves.column", "approves");
}

/* COLUMN, or {column: COLUMN, name: NAME}. */
static bool read_for_each(const fb_node *node, const fb_node **column, const fb_node **name)
{
    static const char *const keys[] = {"column", "name"};
    const char *text = "";
    *column = *name = node;
    if (node == NULL || node->kind != FB_MAPPING)
        return fb_read_label(node, &text);
    *column = fb_required_field(node, "column", "year");
    *name = fb_field(node, "name") != NULL ? fb_field(node, "name") : *column;
    return *column != NULL &&
           fb_check_keys(node, "{column: yr, name: year}", keys, FB_COUNT_OF(keys)) &&
           fb_read_label(*name, &text);
}

static uint64_t digest_of_parts(const fb_data_parts *rows)
{
    uint64_t digest = rows->parts[0].distribution.digest;
    for (size_t i = 0; rows->values != NULL && i < rows->count; i++) {
        digest = fb_key_with_numbers(fb_key_with(digest, rows->parts[i].distribution.digest),
                                     &rows->values[i], 1);
        digest = rows->names == NULL ? digest : fb_key_with_text(digest, rows->names[i]);
    }
    for (size_t i = 0; i < rows->places.count; i++)
        if (i == 0 ||
            !fb_same_position(rows->places.items[i].position, rows->places.items[i - 1].position))
            digest = fb_key_with_text(digest, rows->places.items[i].name);
    return digest;
}

const fb_data_rows *fb_use_data_file(fb_sweep *sweep, const fb_node *mapping,
                                     const char *weight_key, bool are_positions)
{
    fb_arena *arena = &sweep->experiment->arena;
    bool is_stored = sweep->experiment->program_version != NULL;
    const fb_node *for_each = fb_field(mapping, "for_each");
    const fb_node *name = NULL;
    const fb_model_spec *model = &sweep->experiment->model;
    fb_data_file read = {.source = mapping,
                         .model = are_positions || fb_is_on_line(model) ? model : NULL,
                         .weight = weight_key == NULL ? NULL : fb_field(mapping, weight_key)};
    read.weighs_agents = read.weight != NULL && strcmp(sweep->path, "agents") == 0 &&
                         fb_field(mapping, "count") == NULL;
    if (for_each == NULL && fb_starts_with(sweep->path, "agents"))
        for_each = sweep->for_each;
    if (!read_for_each(for_each, &read.for_each, &name))
        return NULL;
    fb_data_file **link = find_link(sweep->experiment, &read);
    if (*link == NULL) {
        if (!fb_read_data_rows(arena, mapping,
                               (fb_data_use){read.weight, read.for_each, is_stored,
                                             read.weighs_agents, read.model},
                               &read.rows))
            return NULL;
        read.digest = digest_of_parts(&read.rows);
        read.account = read.rows.account;
        if (!remember(arena, link, &read) ||
            !fb_add_place_names(arena, &sweep->experiment->names, read.rows.places))
            return NULL;
    }
    fb_data_file *file = *link;
    size_t part = 0;
    if (!note_copy(sweep, file, weight_key) ||
        (name != NULL && !(fb_sweep_note(sweep, "for_each.column", "part") &&
                           fb_sweep_note(sweep, "for_each.name", name->text) &&
                           fb_sweep_parts(sweep, name, &file->rows, &part))))
        return NULL;
    if (weight_key == NULL && !is_stored && !file->repeats_are_told)
        file->repeats_are_told = fb_notify_of_repeated_sites(mapping, &file->rows.parts[part]);
    return &file->rows.parts[part];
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
    const fb_node *root = fb_at_node(path, fb_read_unpacked(found, FB_YAML_MAX_BYTES, &content))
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

static void write_part(fb_text *out, const fb_data_file *file, size_t part)
{
    const fb_data_parts *all = &file->rows;
    const fb_data_rows *rows = &all->parts[part];
    const fb_choice *choice = &rows->distribution.choice;
    for (size_t i = 0; i < choice->count; i++) {
        fb_position position = fb_position_in(rows->distribution.values, rows->distribution.ys, i);
        if (file->model != NULL && file->model->graph != NULL)
            fb_quote_csv(out, file->model->graph->nodes.names[(size_t)position.x]);
        else
            fb_text_add_number(out, position.x);
        if (has_pairs(file))
            fb_text_format(out, ",%s", fb_exact_digits(position.y).text);
        if (all->places.count > 0) {
            const char *name = fb_given_name(all->places, position);
            fb_text_add_char(out, ',');
            fb_quote_csv(out, name == NULL ? "" : name);
        }
        if (choice->weights != NULL)
            fb_text_format(out, ",%s", fb_exact_digits(choice->weights[i]).text);
        if (rows->classes != NULL)
            fb_text_format(out, ",%s", fb_class_names[rows->classes[i]]);
        fb_text_add(out, all->values != NULL ? "," : "");
        if (all->names != NULL)
            fb_quote_csv(out, all->names[part]);
        else if (all->values != NULL)
            fb_text_add_number(out, all->values[part]);
        fb_text_add_char(out, '\n');
    }
}

void fb_write_data_copy(fb_text *out, const fb_data_file *file)
{
    if (!is_csv(file)) {
        fb_write_profile(out, &file->profile);
        return;
    }
    fb_text_format(out, "%s%s%s%s%s\n", has_pairs(file) ? "x,y" : "position",
                   file->rows.places.count > 0 ? ",name" : "",
                   file->weight == NULL ? "" : ",weight",
                   file->rows.parts->classes == NULL ? "" : ",approves",
                   file->for_each == NULL ? "" : ",part");
    for (size_t part = 0; part < file->rows.count; part++)
        write_part(out, file, part);
}
