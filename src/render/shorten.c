#include "render/shorten.h"

#include <stdio.h>
#include <string.h>

static const char *shortened(fb_arena *arena, const char *before, const char *text,
                             const char *after, size_t width)
{
    size_t taken = fb_display_width(before) + strlen(after);
    fb_text out = {0};
    fb_text_add(&out, before);
    fb_text_add_shortened(&out, text, width > taken ? width - taken : 1);
    fb_text_add(&out, after);
    return fb_text_finish(&out, arena);
}

/* How many bytes text `index` shares with all others that look the same. SIZE_MAX if none does. */
static size_t shared_start(const char *const *texts, const char *const *shown, size_t count,
                           size_t index)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(shown[i], shown[index]) != 0 || strcmp(texts[i], texts[index]) == 0)
            continue;
        size_t shared = 0;
        while (texts[i][shared] == texts[index][shared])
            shared++;
        least = shared < least ? shared : least;
    }
    return least;
}

static const char *from_difference(fb_arena *arena, const char *text, size_t shared, size_t width)
{
    size_t start = shared > width / 4 ? shared - width / 4 : 0;
    while (start > 0 && (text[start] & 0xC0) == 0x80)
        start--;
    return shortened(arena, "…", text + start, "", width);
}

static const char *numbered(fb_arena *arena, const char *const *texts, size_t index, size_t width)
{
    size_t first = 0;
    while (strcmp(texts[first], texts[index]) != 0)
        first++;
    char number[32];
    snprintf(number, sizeof number, " #%zu", first + 1);
    return shortened(arena, "", texts[index], number, width);
}

const char **fb_shorten_apart(fb_arena *arena, const char *const *texts, size_t count, size_t width)
{
    const char **shown = fb_arena_allocate(arena, count, sizeof *shown);
    size_t *shared = fb_arena_allocate(arena, count, sizeof *shared);
    if (shown == NULL || shared == NULL)
        return NULL;
    for (size_t i = 0; i < count; i++)
        if ((shown[i] = shortened(arena, "", texts[i], "", width)) == NULL)
            return NULL;
    /* Those that look alike show where they first differ; failing that, their number. */
    for (int attempt = 0; attempt < 2; attempt++) {
        for (size_t i = 0; i < count; i++)
            shared[i] = shared_start(texts, shown, count, i);
        for (size_t i = 0; i < count; i++) {
            if (shared[i] != SIZE_MAX)
                shown[i] = attempt == 0 ? from_difference(arena, texts[i], shared[i], width)
                                        : numbered(arena, texts, i, width);
            if (shown[i] == NULL)
                return NULL;
        }
    }
    return shown;
}
