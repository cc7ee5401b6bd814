#include "formats/fields.h"

#include "support/exact_number.h"
#include "support/file.h"
#include "support/names.h"
#include "support/number.h"

#include <string.h>

bool fb_check_mapping(const fb_node *node, const char *example)
{
    return node->kind == FB_MAPPING ||
           fb_fail_at(node->where, "expected keys and values here; write them as in %s", example);
}

bool fb_check_keys(const fb_node *node, const char *example, const char *const *keys,
                   size_t key_count)
{
    if (!fb_check_mapping(node, example))
        return false;
    for (size_t i = 0; i < node->count; i++) {
        size_t index = 0;
        const fb_node *key = node->items[2 * i];
        if (strchr(key->text, ':') != NULL)
            return fb_fail_at(key->where, "'%.60s' is read as one key; put a blank after the colon",
                              key->text);
        if (!fb_read_name(key, "key", keys, key_count, &index))
            return false;
    }
    return true;
}

const fb_node *fb_field(const fb_node *mapping, const char *key)
{
    for (size_t i = 0; mapping != NULL && mapping->kind == FB_MAPPING && i < mapping->count; i++)
        if (fb_same_name(mapping->items[2 * i]->text, key))
            return mapping->items[2 * i + 1];
    return NULL;
}

const fb_node *fb_optional_section(const fb_node *mapping, const char *key)
{
    static const char *const nothing[] = {"", "~", "null"};
    const fb_node *node = fb_field(mapping, key);
    bool is_null = node != NULL && node->is_plain &&
                   fb_name_index(node->text, nothing, FB_COUNT_OF(nothing)) < FB_COUNT_OF(nothing);
    return is_null ? NULL : node;
}

const fb_node *fb_required_field(const fb_node *mapping, const char *key, const char *example)
{
    const fb_node *node = fb_field(mapping, key);
    if (node != NULL)
        return node;
    for (size_t i = 0; mapping->kind == FB_MAPPING && i < mapping->count; i++) {
        const fb_node *present = mapping->items[2 * i];
        if (fb_is_misspelling(present->text, key)) {
            fb_fail_at(present->where, "unknown key '%.60s'; did you mean '%s'?", present->text,
                       key);
            return NULL;
        }
    }
    fb_fail_at(mapping->where, "'%s' is missing; add it, as in %s: %s", key, key, example);
    return NULL;
}

size_t fb_item_count(const fb_node *node)
{
    return node == NULL ? 0 : node->kind == FB_LIST ? node->count : 1;
}

const fb_node *fb_item(const fb_node *node, size_t index)
{
    return node->kind == FB_LIST ? node->items[index] : node;
}

bool fb_check_not_empty(const fb_node *node, const char *what)
{
    return (fb_item_count(node) > 0 && (!node->is_plain || node->text[0] != '\0')) ||
           fb_fail_at(node->where, "the list is empty; give at least one %s", what);
}

bool fb_read_text(const fb_node *node, const char **text)
{
    if (node == NULL)
        return true;
    *text = node->text;
    return node->kind == FB_SCALAR ||
           fb_fail_at(node->where, "a %s stands where one value is expected; write a single value",
                      node->kind == FB_LIST ? "list" : "mapping");
}

bool fb_read_label(const fb_node *node, const char **label)
{
    return node == NULL || (fb_read_text(node, label) && fb_at_node(node, fb_check_label(*label)));
}

bool fb_read_number(const fb_node *node, double *value)
{
    const char *text = "";
    return node == NULL ||
           (fb_read_text(node, &text) && fb_at_node(node, fb_parse_number(text, value)));
}

bool fb_read_whole(const fb_node *node, uint64_t min, uint64_t max, uint64_t *value)
{
    const char *text = "";
    return node == NULL ||
           (fb_read_text(node, &text) && fb_at_node(node, fb_parse_whole(text, min, max, value)));
}

bool fb_read_name(const fb_node *node, const char *what, const char *const *names, size_t count,
                  size_t *index)
{
    const char *text = "";
    return node == NULL || (fb_read_text(node, &text) &&
                            fb_at_node(node, fb_find_name(what, text, names, count, index)));
}

bool fb_read_flag(const fb_node *node, bool *flag)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    size_t index = *flag;
    bool ok = fb_read_name(node, "answer", words, FB_COUNT_OF(words), &index);
    *flag = index % 2 == 1;
    return ok;
}

bool fb_read_path(fb_arena *arena, const fb_node *node, const char **path)
{
    const char *name = "";
    if (!fb_read_label(node, &name))
        return false;
    const char *directory = fb_directory_of(arena, node->where.file);
    char *joined = directory == NULL ? NULL : fb_join_path(arena, directory, name);
    /* A config from Windows may part its folders with backslashes. */
    if (joined != NULL && !fb_path_exists(joined))
        for (char *slash = joined; (slash = strchr(slash, '\\')) != NULL;)
            *slash = '/';
    *path = joined;
    return joined != NULL;
}
