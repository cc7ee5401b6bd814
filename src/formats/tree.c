#include "formats/tree.h"

#include "formats/quote.h"
#include "support/names.h"
#include "support/number.h"

#include <math.h>
#include <string.h>

static const fb_node *node_of(fb_arena *arena, const fb_tree *tree, fb_location where,
                              size_t depth);

static const fb_node *scalar(fb_arena *arena, const char *text, bool is_plain, fb_location where)
{
    if (text == NULL) {
        fb_fail_at(where, "a text or a number has no `text`");
        return NULL;
    }
    fb_node node = {where, fb_arena_string(arena, text, strlen(text)), .expanded = 1,
                    .kind = FB_SCALAR, .is_plain = is_plain};
    return node.text == NULL ? NULL : fb_arena_copy(arena, &node, 1, sizeof node);
}

/* An item that is a list or a mapping gets a key of its own; the others share their list's. */
static const fb_node *item_of(fb_arena *arena, const fb_tree *list, size_t index, fb_location where,
                              size_t depth)
{
    where.column = (unsigned)index + 1;
    if (list->kind == FB_TREE_DOUBLES) {
        double number = ((const double *)list->items)[index];
        return scalar(arena, isnan(number) ? "NaN" : fb_exact_digits(number).text, true, where);
    }
    const fb_tree *item = (const fb_tree *)list->items + index;
    if (item->kind >= FB_TREE_LIST) {
        where =
            (fb_location){where.file, .key = fb_arena_format(arena, "%s[%zu]", where.key, index)};
        if (where.key == NULL)
            return NULL;
    }
    return node_of(arena, item, where, depth + 1);
}

static bool add_pair(fb_arena *arena, fb_node *mapping, const fb_tree *pair, size_t depth)
{
    fb_location where = mapping->where;
    const fb_node *key = node_of(arena, &pair[0], where, depth + 1);
    if (key == NULL || pair[1].kind == FB_TREE_NOTHING)
        return key != NULL;
    if (key->kind != FB_SCALAR)
        return fb_fail_at(where, "a key is a list or mapping; write a word");
    /* A table's columns may differ in letter case alone. */
    for (size_t i = 0; pair[1].kind < FB_TREE_LIST && i < mapping->count; i++)
        if (fb_same_name(mapping->items[2 * i]->text, key->text))
            return fb_fail_at(where, "duplicate key '%.60s'; keep one", key->text);
    where.key =
        fb_arena_format(arena, "%s%s%s", where.key, where.key[0] == '\0' ? "" : ".", key->text);
    const fb_node *value = where.key == NULL ? NULL : node_of(arena, &pair[1], where, depth + 1);
    mapping->items[2 * (size_t)mapping->count] = key;
    mapping->items[2 * (size_t)mapping->count++ + 1] = value;
    return value != NULL;
}

static bool fill(fb_arena *arena, const fb_tree *tree, fb_node *node, size_t depth)
{
    bool is_mapping = node->kind == FB_MAPPING;
    if (depth == FB_YAML_MAX_DEPTH)
        return fb_fail_at(node->where,
                          "the nesting is deeper than the limit of %d levels; flatten it",
                          FB_YAML_MAX_DEPTH);
    if (tree->count > (is_mapping ? FB_YAML_MAX_KEYS : UINT32_MAX / 2) ||
        (tree->count > 0 && tree->items == NULL))
        return fb_fail_at(node->where, "this has too many items; a mapping has at most %d keys",
                          FB_YAML_MAX_KEYS);
    node->items =
        fb_arena_allocate(arena, tree->count * (is_mapping ? 2 : 1), sizeof(const fb_node *));
    bool ok = node->items != NULL;
    for (size_t i = 0; ok && i < tree->count; i++)
        ok = is_mapping ? add_pair(arena, node, (const fb_tree *)tree->items + 2 * i, depth)
                        : (node->items[node->count++] =
                               item_of(arena, tree, i, node->where, depth)) != NULL;
    for (size_t i = 0; ok && i < (size_t)node->count * (is_mapping ? 2 : 1); i++)
        if (node->items[i]->height >= node->height)
            node->height = (uint8_t)(node->items[i]->height + 1);
    return ok;
}

static const fb_node *node_of(fb_arena *arena, const fb_tree *tree, fb_location where, size_t depth)
{
    if (tree->kind == FB_TREE_TEXT || tree->kind == FB_TREE_NUMBER)
        return scalar(arena, tree->text, tree->kind == FB_TREE_NUMBER, where);
    if (tree->kind == FB_TREE_TRUE || tree->kind == FB_TREE_FALSE)
        return scalar(arena, tree->kind == FB_TREE_TRUE ? "true" : "false", true, where);
    if (tree->kind == FB_TREE_NOTHING)
        return scalar(arena, "", true, where);
    fb_node node = {where, "", .expanded = 1,
                    .kind = tree->kind == FB_TREE_MAPPING ? FB_MAPPING : FB_LIST, .height = 1};
    return fill(arena, tree, &node, depth) ? fb_arena_copy(arena, &node, 1, sizeof node) : NULL;
}

const fb_node *fb_node_of_tree(fb_arena *arena, const fb_tree *tree, const char *path,
                               const char *key)
{
    return node_of(arena, tree, (fb_location){path, .key = key}, 0);
}

static const char *copy_of(fb_arena *arena, const char *text)
{
    return fb_arena_string(arena, text, strlen(text));
}

/* `outer` is the place of the node that holds it, as it was and as it is copied. */
static const fb_node *copy_node(fb_arena *arena, const fb_node *node, fb_location outer,
                                fb_location copied)
{
    fb_node copy = *node;
    size_t count = (size_t)node->count * (node->kind == FB_MAPPING ? 2 : 1);
    copy.text = copy_of(arena, node->text);
    if (node->where.file != NULL)
        copy.where.file =
            node->where.file == outer.file ? copied.file : copy_of(arena, node->where.file);
    if (node->where.key != NULL)
        copy.where.key =
            node->where.key == outer.key ? copied.key : copy_of(arena, node->where.key);
    copy.items = count == 0 ? NULL : fb_arena_allocate(arena, count, sizeof(const fb_node *));
    bool ok = copy.text != NULL && (count == 0 || copy.items != NULL) &&
              (copy.where.file == NULL) == (node->where.file == NULL) &&
              (copy.where.key == NULL) == (node->where.key == NULL);
    for (size_t i = 0; ok && i < count; i++)
        ok = (copy.items[i] = copy_node(arena, node->items[i], node->where, copy.where)) != NULL;
    return ok ? fb_arena_copy(arena, &copy, 1, sizeof copy) : NULL;
}

const fb_node *fb_copy_node(fb_arena *arena, const fb_node *node)
{
    return copy_node(arena, node, (fb_location){0}, (fb_location){0});
}

void fb_write_node(fb_text *out, const fb_node *node)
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
        fb_write_node(out, node->items[i]);
    }
    fb_text_add(out, is_list ? "]" : "}");
}
