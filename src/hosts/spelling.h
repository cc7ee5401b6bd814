/* A mechanism from the user's words, and back. */
#pragma once

#include "hosts/hosted.h"

/* Reads NAME or NAME:key=value,key=value. More fb_hosted_set calls may follow, then finish. */
FB_CHECKED bool fb_hosted_start(fb_arena *arena, const char *text, fb_location where,
                                const char *directory, fb_hosted *mechanism);

FB_CHECKED bool fb_hosted_set(fb_arena *arena, fb_hosted *mechanism, fb_argument argument);

FB_CHECKED bool fb_hosted_add_word(fb_arena *arena, fb_hosted *mechanism, const char *word);

FB_CHECKED bool fb_hosted_list_file(fb_arena *arena, fb_hosted *mechanism, const char *name);

/* Checks the mechanism and gives it its default label. Loads and starts nothing. */
FB_CHECKED bool fb_hosted_finish(fb_arena *arena, fb_hosted *mechanism);

/* As -m takes it in the folder `from`, from where `results` leads to the result folder. */
void fb_spell_mechanism(fb_text *out, const fb_hosted *mechanism, const char *from,
                        const char *results);
