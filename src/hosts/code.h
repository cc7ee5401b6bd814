/* The files that make up a user's mechanism, so that a change shows between shards and runs. */
#pragma once

#include "hosts/hosted.h"

/* Sets the digest, and for a program the list of files. If the mechanism came from a stored run,
 * says which have changed since. */
FB_CHECKED bool fb_digest_code(fb_arena *arena, fb_hosted *mechanism);

/* Drops the arguments that have changed since fb_digest_code: they are the program's output. */
FB_CHECKED bool fb_forget_outputs(fb_arena *arena, fb_hosted *mechanism);

/* A stored run that names its code by an absolute folder may since have been copied with its
 * project. Then the copy's code is meant: that in the nearest folder above `result_folder`. */
FB_CHECKED bool fb_follow_copied_code(fb_arena *arena, fb_hosted *mechanism,
                                      const char *result_folder);
