#include "store/files.h"

#include <string.h>

bool fb_files_add(fb_files *files, const char *name, fb_text *content)
{
    content->failed |= name == NULL;
    const char *copy = fb_text_ok(content) ? fb_arena_format(&files->arena, "%s", name) : NULL;
    fb_file *added =
        copy == NULL ? NULL
                     : fb_arena_push(&files->arena, &files->items, &files->count, sizeof *added);
    if (added == NULL) {
        fb_text_free(content);
        return false;
    }
    *added = (fb_file){copy, *content};
    *content = (fb_text){0};
    return true;
}

const fb_file *fb_files_find(const fb_files *files, const char *name)
{
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i].name, name) == 0)
            return &files->items[i];
    return NULL;
}

void fb_files_free(fb_files *files)
{
    for (size_t i = 0; i < files->count; i++)
        fb_text_free(&files->items[i].content);
    fb_arena_free(&files->arena);
    *files = (fb_files){0};
}
