#include "config/read_mechanisms.h"

#include "config/mechanism_sweep.h"
#include "formats/fields.h"
#include "formats/tree.h"
#include "hosts/spelling.h"
#include "support/file.h"
#include "support/names.h"

static bool read_texts(fb_arena *arena, const fb_node *list, fb_hosted *mechanism,
                       bool (*add)(fb_arena *arena, fb_hosted *mechanism, const char *text))
{
    for (size_t i = 0; i < list->count; i++) {
        const char *text = "";
        if (!fb_read_text(list->items[i], &text) || !add(arena, mechanism, text))
            return false;
    }
    return true;
}

/* What a stored run.yaml remembers of a program's files. */
static bool read_code(fb_arena *arena, const fb_node *list, fb_hosted *mechanism)
{
    for (size_t i = 0; i < list->count; i++) {
        const char *digest = "";
        const fb_node *name = fb_required_field(list->items[i], "file", "mine.py");
        fb_code_file *file =
            fb_arena_push(arena, &mechanism->code, &mechanism->code_count, sizeof *file);
        if (name == NULL || file == NULL || !fb_read_text(name, &file->name) ||
            !fb_read_text(fb_field(list->items[i], "digest"), &digest))
            return false;
        file->digest = strtoull(digest, NULL, 16);
    }
    return true;
}

static bool read_list(fb_arena *arena, const char *key, const fb_node *list, fb_hosted *mechanism)
{
    bool is_command = mechanism->host == &fb_host_program;
    if (is_command && fb_same_name(key, "run"))
        return read_texts(arena, list, mechanism, fb_hosted_add_word);
    if (is_command && fb_same_name(key, "code"))
        return read_code(arena, list, mechanism);
    if (is_command && fb_same_name(key, "files")) {
        mechanism->lists_files = true;
        return read_texts(arena, list, mechanism, fb_hosted_list_file);
    }
    return fb_fail_at(list->where, "'%.60s' cannot be swept; give it one value", key);
}

static bool read_arguments(fb_arena *arena, const fb_node *node, fb_hosted *mechanism)
{
    for (size_t i = 0; node->kind == FB_MAPPING && i < node->count; i++) {
        const fb_node *key = node->items[2 * i];
        const fb_node *value = node->items[2 * i + 1];
        fb_argument argument = {key->text, "", key->where};
        if (fb_same_name(key->text, "name"))
            continue;
        if (mechanism->host == &fb_host_rule && fb_is_inline_rule(key->text, value)) {
            mechanism->inline_rule = value;
            continue;
        }
        bool ok = value->kind == FB_LIST ? read_list(arena, key->text, value, mechanism)
                                         : fb_read_text(value, &argument.value) &&
                                               fb_hosted_set(arena, mechanism, argument);
        if (!ok)
            return false;
    }
    return true;
}

static bool read_mechanism(fb_arena *arena, const fb_node *node, fb_hosted *mechanism)
{
    const fb_node *name =
        node->kind == FB_MAPPING ? fb_required_field(node, "name", "conditional-median") : node;
    const char *text = "";
    if (name == NULL || !fb_read_text(name, &text))
        return false;
    const char *directory = fb_directory_of(arena, node->where.file);
    const char *file = directory == NULL ? NULL : fb_join_path(arena, directory, text);
    if (file == NULL)
        return false;
    if (strchr(text, '=') != NULL && strchr(text, ':') == NULL && !fb_path_exists(file))
        return fb_fail_at(name->where,
                          "'%.60s' is no mechanism: inside brackets a comma starts a new item; put "
                          "quotes around NAME:key=value,key=value",
                          text);
    return fb_hosted_start(arena, text, name->where, directory, mechanism) &&
           read_arguments(arena, node, mechanism) && fb_hosted_finish(arena, mechanism);
}

static bool make_room(fb_experiment *experiment, size_t count, fb_location where)
{
    if (count > FB_MAX_MECHANISMS)
        return fb_fail_at(where, "more mechanisms than the limit of %d; use several configs",
                          FB_MAX_MECHANISMS);
    experiment->mechanisms = fb_arena_allocate(&experiment->arena, count, sizeof(fb_hosted));
    experiment->mechanism_count = experiment->mechanisms == NULL ? 0 : count;
    return experiment->mechanisms != NULL;
}

static bool check_label_is_new(const fb_hosted *mechanisms, const fb_hosted *last)
{
    for (const fb_hosted *earlier = mechanisms; earlier < last; earlier++) {
        if (strcmp(earlier->label, last->label) != 0)
            continue;
        fb_error_record(FB_BAD_INPUT, last->where, "duplicate label '%.60s'", last->label);
        if (earlier->where.line > 0)
            fb_error_append(", first used on line %u", earlier->where.line);
        fb_error_append("; give one of them its own 'label'");
        return false;
    }
    return true;
}

bool fb_read_mechanisms(fb_experiment *experiment, const fb_node *list)
{
    const fb_node **entries = NULL;
    size_t count = 0;
    bool ok = fb_check_not_empty(list, "mechanism");
    for (size_t i = 0; ok && i < fb_item_count(list) && count <= FB_MAX_MECHANISMS; i++)
        ok = fb_expand_mechanism(&experiment->arena, fb_item(list, i), &entries, &count);
    if (!ok || !make_room(experiment, count, list->where))
        return false;
    fb_hosted *mechanisms = experiment->mechanisms;
    for (size_t i = 0; i < count; i++)
        if (!read_mechanism(&experiment->arena, entries[i], &mechanisms[i]) ||
            !check_label_is_new(mechanisms, &mechanisms[i]))
            return false;
    return true;
}

bool fb_read_mechanism_source(fb_arena *arena, const fb_mechanism_source *source,
                              fb_hosted *mechanism)
{
    if (source->entry != NULL) {
        const fb_node *entry = fb_copy_node(arena, source->entry);
        return entry != NULL && read_mechanism(arena, entry, mechanism);
    }
    if (source->text == NULL) {
        bool ok = fb_hosted_of_callback(arena, &source->callback, source->doubt, mechanism);
        mechanism->sees_weights = source->sees_weights;
        return ok;
    }
    const char *text = fb_arena_format(arena, "%s", source->text);
    return text != NULL && fb_hosted_start(arena, text, (fb_location){0}, ".", mechanism) &&
           fb_hosted_finish(arena, mechanism);
}

bool fb_take_mechanisms(fb_experiment *experiment, fb_mechanism_sources sources)
{
    if (!make_room(experiment, sources.count, (fb_location){0}))
        return false;
    fb_hosted *mechanisms = experiment->mechanisms;
    for (size_t i = 0; i < sources.count; i++)
        if (!fb_read_mechanism_source(&experiment->arena, &sources.items[i], &mechanisms[i]) ||
            !check_label_is_new(mechanisms, &mechanisms[i]))
            return false;
    return true;
}

bool fb_check_not_a_rule(const fb_node *root)
{
    return fb_field(root, "cases") == NULL || fb_field(root, "scenarios") != NULL ||
           fb_field(root, "agents") != NULL ||
           fb_fail_at(root->where, "this is a rule file, not a config or an instance; name it with "
                                   "-m, or under a config's 'mechanisms'");
}
