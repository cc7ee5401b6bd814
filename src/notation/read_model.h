/* The model's keys and values, as every kind of file has them. */
#pragma once

#include "formats/yaml.h"
#include "model/profile.h"

#define FB_MODEL_KEYS "facilities", "placement", "space", "domain", "obnoxious"

/* Those keys, of an instance file or a config. */
FB_CHECKED bool fb_read_model(const fb_node *root, fb_model_spec *model);

/* Takes NULL for an absent key. */
FB_CHECKED bool fb_read_position(const fb_model_spec *model, const fb_node *node, double *position);

FB_CHECKED bool fb_read_weight(const fb_node *node, double *weight);

/* f1, f2 or both; or a list of facilities. */
FB_CHECKED bool fb_read_approval(const fb_node *node, fb_class *approves);

/* A list of enough positions for the model, sorted. */
FB_CHECKED bool fb_read_sites(fb_arena *arena, fb_model_spec model, const fb_node *list,
                              const double **sites, size_t *count);

/* Refuses the key `node`, which gives agents classes, unless the model has them. */
FB_CHECKED bool fb_check_has_approvals(fb_model_spec model, const fb_node *node);
