/* Instance files, read and written. */
#pragma once

#include "config/yaml.h"
#include "model/profile.h"

FB_CHECKED bool fb_read_instance(fb_arena *arena, const fb_node *root, fb_profile *profile);
FB_CHECKED bool fb_read_instance_file(fb_arena *arena, const char *path, fb_profile *profile);

/* A list of two or more positions, sorted. */
FB_CHECKED bool fb_read_sites(fb_arena *arena, const fb_node *list, const double **sites,
                              size_t *count);
FB_CHECKED bool fb_check_site_count(size_t count);

/* "[0, 2, 6]" */
void fb_write_numbers(fb_text *out, const double *values, size_t count);
void fb_write_profile(fb_text *out, const fb_profile *profile);

/* In the order of the draw, so that reading it back gives the same sums to the last bit. */
void fb_write_instance(fb_text *out, const fb_instance *instance);
