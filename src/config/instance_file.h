/* Instance files. */
#pragma once

#include "formats/yaml.h"
#include "model/profile.h"

FB_CHECKED bool fb_read_instance(fb_arena *arena, const fb_node *root, fb_profile *profile);
FB_CHECKED bool fb_read_instance_file(fb_arena *arena, const char *path, fb_profile *profile);

/* Also gives what was read from data files, as lines for `check`; "" if it names none. */
FB_CHECKED bool fb_read_instance_with_account(fb_arena *arena, const fb_node *root,
                                              fb_profile *profile, const char **account);
