#include "render/figures/pictures.h"

bool fb_gallery_add(fb_gallery *gallery, fb_picture picture, fb_text *script)
{
    const char *name =
        picture.caption == NULL ? NULL : fb_arena_format(gallery->arena, "%s.gp", picture.name);
    fb_picture *added =
        fb_files_add(&gallery->files, name, script)
            ? fb_arena_push(gallery->arena, &gallery->pictures, &gallery->count, sizeof picture)
            : NULL;
    if (added != NULL)
        *added = picture;
    return added != NULL;
}
