#include "report/figures/pictures.h"

bool fb_gallery_add(fb_folder *folder, fb_gallery *gallery, fb_picture picture, fb_text *script)
{
    fb_arena *arena = &folder->arena;
    const char *path =
        picture.caption == NULL ? NULL : fb_arena_format(arena, "plots/%s.gp", picture.name);
    fb_picture *added =
        fb_folder_put(folder, path, script)
            ? fb_arena_push(arena, &gallery->pictures, &gallery->count, sizeof picture)
            : NULL;
    if (added != NULL)
        *added = picture;
    return added != NULL;
}
