/* Instance files, read and written. */
#pragma once

#include "formats/yaml.h"
#include "model/profile.h"

FB_CHECKED bool fb_read_instance(fb_arena *arena, const fb_node *root, fb_profile *profile);
FB_CHECKED bool fb_read_instance_file(fb_arena *arena, const char *path, fb_profile *profile);

/* Also gives what was read from data files, as lines for `check`; "" if it names none. */
FB_CHECKED bool fb_read_instance_with_account(fb_arena *arena, const fb_node *root,
                                              fb_profile *profile, const char **account);

/* f1, f2 or both; or a list of facilities. */
FB_CHECKED bool fb_read_approval(const fb_node *node, fb_class *approves);

/* A list of enough positions for the model, sorted. */
FB_CHECKED bool fb_read_sites(fb_arena *arena, fb_model model, const fb_node *list,
                              const double **sites, size_t *count);

/* The keys `facilities` and `placement`, of an instance file or a config. */
FB_CHECKED bool fb_read_model(const fb_node *root, fb_model *model);

/* Refuses the key `node`, which gives agents classes, unless the model has them. */
FB_CHECKED bool fb_check_has_approvals(fb_model model, const fb_node *node);

/* "[0, 2, 6]" */
void fb_write_numbers(fb_text *out, const double *values, size_t count);
void fb_write_profile(fb_text *out, const fb_profile *profile);

/* For programs that read no YAML. A group is [position, class, count], and then any report. */
void fb_write_profile_json(fb_text *out, const fb_profile *profile);

/* In the order of the draw, so that reading it back gives the same sums to the last bit. */
void fb_write_instance(fb_text *out, const fb_instance *instance);
