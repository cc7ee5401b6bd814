#include "model/place_names.h"

#include "model/graph.h"

#include <stdlib.h>

bool fb_name_place(fb_arena *arena, fb_place_names *names, fb_position position, const char *name)
{
    if (name == NULL || name[0] == '\0')
        return true;
    fb_named_place *added = fb_arena_push(arena, &names->items, &names->count, sizeof *added);
    if (added != NULL)
        *added = (fb_named_place){position, name, names->count};
    return added != NULL;
}

bool fb_add_place_names(fb_arena *arena, fb_place_names *names, fb_place_names more)
{
    bool ok = true;
    for (size_t i = 0; ok && i < more.count; i++)
        ok = fb_name_place(arena, names, more.items[i].position, more.items[i].name);
    return ok;
}

static int by_position(const void *first, const void *second)
{
    const fb_named_place *a = first;
    const fb_named_place *b = second;
    if (fb_same_position(a->position, b->position))
        return (a->order > b->order) - (a->order < b->order);
    return fb_comes_before(a->position, b->position) ? -1 : 1;
}

void fb_sort_place_names(fb_place_names *names)
{
    if (names->count > 0)
        qsort(names->items, names->count, sizeof *names->items, by_position);
}

const char *fb_given_name(fb_place_names names, fb_position position)
{
    size_t first = 0;
    for (size_t end = names.count; first < end;) {
        size_t middle = first + (end - first) / 2;
        bool is_before = fb_comes_before(names.items[middle].position, position);
        first = is_before ? middle + 1 : first;
        end = is_before ? end : middle;
    }
    return first < names.count && fb_same_position(names.items[first].position, position)
               ? names.items[first].name
               : NULL;
}

const char *fb_name_of_place(const fb_model_spec *model, fb_place_names names, fb_position position)
{
    const char *given = fb_given_name(names, position);
    return given != NULL || model->graph == NULL ? given
                                                 : model->graph->nodes.names[(size_t)position.x];
}
