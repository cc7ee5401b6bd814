/* The model's keys and values, as every kind of file has them. */
#pragma once

#include "formats/yaml.h"
#include "model/place_names.h"
#include "model/profile.h"
#include "notation/read_space.h"

#define FB_MODEL_KEYS "facilities", "placement", "space", "domain", "obnoxious"

/* Those keys, of an instance file or a config. */
FB_CHECKED bool fb_read_model(const fb_node *root, fb_graph_reader read_graph_file,
                              fb_model_spec *model);

/* Takes NULL for an absent key. */
FB_CHECKED bool fb_read_position(const fb_model_spec *model, const fb_node *node,
                                 fb_position *position);

FB_CHECKED bool fb_read_weight(const fb_node *node, double *weight);

/* f1, f2 or both; or a list of facilities. */
FB_CHECKED bool fb_read_approval(const fb_node *node, fb_class *approves);

/* Sorted. */
typedef struct {
    const double *xs, *ys;
    size_t count;
} fb_site_list;

/* A list of enough positions for the model, some of them perhaps as {position: P, name: N}. On a
 * graph, `nodes` or NULL for all of them. */
FB_CHECKED bool fb_read_sites(fb_arena *arena, fb_model_spec model, const fb_node *list,
                              fb_place_names *names, fb_site_list *sites);

/* Takes NULL for an absent key. */
FB_CHECKED bool fb_read_place_name(fb_arena *arena, const fb_node *node, fb_position position,
                                   fb_place_names *names);

/* Refuses the key `node`, which gives agents classes, unless the model has them. */
FB_CHECKED bool fb_check_has_approvals(fb_model_spec model, const fb_node *node);
