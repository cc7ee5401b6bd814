#include "api/demand_options.h"

#include "api/options.h"
#include "formats/fields.h"
#include "model/lie_kind.h"
#include "support/names.h"

#include <string.h>

const char *fb_lie_choice(size_t index)
{
    return index < FB_LIE_KINDS ? fb_lie_names[index] : NULL;
}

const fb_node *fb_word_node(fb_arena *arena, const char *text)
{
    return text == NULL ? NULL
                        : fb_arena_copy(arena, &(fb_node){.text = text, .is_plain = true}, 1,
                                        sizeof(fb_node));
}

/* With room for this many more keys. NULL on failure. */
static fb_node *copy_mapping(fb_arena *arena, const fb_node *mapping, size_t more)
{
    fb_node *copy = fb_arena_copy(arena, mapping, 1, sizeof *mapping);
    const fb_node **items =
        fb_arena_allocate(arena, 2 * (mapping->count + more), sizeof(const fb_node *));
    if (copy == NULL || items == NULL)
        return NULL;
    for (size_t i = 0; i < 2 * (size_t)mapping->count; i++)
        items[i] = mapping->items[i];
    copy->items = items;
    return copy;
}

static bool set_key(fb_arena *arena, fb_node *mapping, const char *key, const fb_node *value)
{
    size_t place = 0;
    while (key != NULL && place < mapping->count &&
           !fb_same_name(mapping->items[2 * place]->text, key))
        place++;
    mapping->count += place == mapping->count;
    mapping->items[2 * place] = fb_word_node(arena, key);
    mapping->items[2 * place + 1] = value;
    return mapping->items[2 * place] != NULL && value != NULL;
}

static bool set_limits(fb_request *request, size_t option, fb_node *root)
{
    static const fb_node none = {.text = "", .kind = FB_MAPPING};
    const fb_node *known = fb_field(root, "subject_to");
    fb_arena *arena = &request->arena;
    fb_words words;
    if (!fb_option_list(request, option, &words) ||
        (known != NULL && !fb_check_mapping(known, "{max: 3.99}")))
        return false;
    const fb_node *mapping = request->subject_to != NULL ? request->subject_to : &none;
    fb_node *limits =
        copy_mapping(arena, known != NULL ? known : &none, words.count + mapping->count);
    for (size_t i = 0; limits != NULL && i < mapping->count; i++)
        if (!set_key(arena, limits, mapping->items[2 * i]->text, mapping->items[2 * i + 1]))
            return false;
    for (size_t i = 0; limits != NULL && i < words.count; i++) {
        const char *equals = strrchr(words.items[i], '=');
        if (equals == NULL)
            return fb_fail_input("--subject-to: '%.40s' has no ratio; write one such as max=3.99",
                                 words.items[i]);
        if (!set_key(arena, limits,
                     fb_arena_string(arena, words.items[i], (size_t)(equals - words.items[i])),
                     fb_word_node(arena, equals + 1)))
            return false;
    }
    return set_key(arena, root, "subject_to", limits);
}

const fb_node *fb_with_demand_options(fb_request *request, size_t first, const fb_node *root)
{
    fb_arena *arena = &request->arena;
    const char *lie = fb_option_text(request, first + FB_DEMAND_LIE);
    fb_node *copy = fb_check_mapping(root, "candidates: [0, 2]")
                        ? copy_mapping(arena, root, FB_DEMAND_OPTION_COUNT)
                        : NULL;
    bool ok =
        copy != NULL &&
        (lie == NULL ||
         set_key(arena, copy, "lie",
                 fb_word_node(arena, lie[0] == '\0' ? fb_lie_names[FB_LIE_BOTH] : lie))) &&
        (!fb_is_given(request, first + FB_DEMAND_LOTTERIES) ||
         set_key(arena, copy, "lotteries", fb_word_node(arena, "true"))) &&
        ((!fb_is_given(request, first + FB_DEMAND_SUBJECT_TO) && request->subject_to == NULL) ||
         set_limits(request, first + FB_DEMAND_SUBJECT_TO, copy));
    return ok ? copy : NULL;
}
