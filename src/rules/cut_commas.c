#include "rules/cut_commas.h"
#include "expression/scan.h"
#include "support/text.h"

#include <string.h>

/* The item at *next, with the pieces that follow it. Moves *next past them. */
static const fb_node *joined(fb_arena *arena, const fb_node *list, size_t *next)
{
    const fb_node *first = list->items[(*next)++];
    long depth = fb_open_brackets(first->text);
    if (depth <= 0)
        return fb_join_cut_commas(arena, first);
    fb_text text = {0};
    fb_text_add(&text, first->text);
    for (; depth > 0 && *next < list->count; ++*next) {
        const char *piece = list->items[*next]->text;
        if (strstr(piece, " near ") != NULL || strstr(piece, " far from ") != NULL)
            break;
        fb_text_format(&text, ", %s", piece);
        depth += fb_open_brackets(piece);
    }
    fb_node whole = *first;
    whole.text = fb_text_finish(&text, arena);
    return whole.text == NULL ? NULL : fb_arena_copy(arena, &whole, 1, sizeof whole);
}

const fb_node *fb_join_cut_commas(fb_arena *arena, const fb_node *node)
{
    if (node->kind == FB_SCALAR)
        return node;
    bool is_list = node->kind == FB_LIST;
    size_t count = is_list ? node->count : 2 * (size_t)node->count;
    fb_node copy = *node;
    copy.items = fb_arena_allocate(arena, count + 1, sizeof(const fb_node *));
    size_t kept = 0;
    for (size_t next = 0; copy.items != NULL && next < count; kept++)
        if ((copy.items[kept] = is_list ? joined(arena, node, &next)
                                        : fb_join_cut_commas(arena, node->items[next++])) == NULL)
            return NULL;
    copy.count = is_list ? (uint32_t)kept : node->count;
    return copy.items == NULL ? NULL : fb_arena_copy(arena, &copy, 1, sizeof copy);
}
