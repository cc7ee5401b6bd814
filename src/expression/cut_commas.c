#include "expression/cut_commas.h"

#include "support/text.h"

#include <string.h>

static long open_brackets(const char *text)
{
    long depth = 0;
    for (; *text != '\0'; text++)
        depth += (*text == '(') - (*text == ')');
    return depth;
}

/* The item at *next, with the pieces that follow it. Moves *next past them. In braces, a piece is a
 * key without a value. */
static const fb_node *joined(fb_arena *arena, const fb_node *parent, size_t count, size_t *next)
{
    size_t stride = parent->kind == FB_LIST ? 1 : 2;
    const fb_node *first = parent->items[(*next)++];
    long depth = stride == 2 && *next % 2 == 1 ? 0 : open_brackets(first->text);
    if (depth <= 0)
        return fb_join_cut_commas(arena, first);
    fb_text text = {0};
    fb_text_add(&text, first->text);
    for (; depth > 0 && *next < count; *next += stride) {
        const char *piece = parent->items[*next]->text;
        const fb_node *value = parent->items[*next + stride - 1];
        if (strstr(piece, " near ") != NULL || strstr(piece, " far from ") != NULL ||
            (stride == 2 && (value->kind != FB_SCALAR || value->text[0] != '\0')))
            break;
        fb_text_format(&text, ", %s", piece);
        depth += open_brackets(piece);
    }
    fb_node whole = *first;
    whole.text = fb_text_finish(&text, arena);
    return whole.text == NULL ? NULL : fb_arena_copy(arena, &whole, 1, sizeof whole);
}

const fb_node *fb_join_cut_commas(fb_arena *arena, const fb_node *node)
{
    if (node->kind == FB_SCALAR)
        return node;
    size_t stride = node->kind == FB_LIST ? 1 : 2;
    size_t count = stride * node->count;
    fb_node copy = *node;
    copy.items = fb_arena_allocate(arena, count + 1, sizeof(const fb_node *));
    size_t kept = 0;
    for (size_t next = 0; copy.items != NULL && next < count; kept++)
        if ((copy.items[kept] = joined(arena, node, count, &next)) == NULL)
            return NULL;
    copy.count = (uint32_t)(kept / stride);
    return copy.items == NULL ? NULL : fb_arena_copy(arena, &copy, 1, sizeof copy);
}
