/* What a lower bound and a design both state: the model, the sites, the groups, and what is asked
 * of a mechanism. A file is untrusted: every size is limited, and no number passes through a
 * double. */
#pragma once

#include "model/lie_kind.h"
#include "notation/read_model.h"
#include "verifier/exact_objective.h"

enum {
    FB_SETTING_SITES = 8, /* so that a set of outcomes fits 64 bits */
    FB_SETTING_OUTCOMES = FB_SETTING_SITES * FB_SETTING_SITES,
    FB_SETTING_GROUPS = 12,
    FB_SETTING_POINTS = 100, /* different positions */
    FB_SETTING_GOALS = 4,
    FB_SETTING_NODES = 300,
    FB_SETTING_EDGES = 3000,
    FB_SETTING_DIGITS = 60 /* characters in a number */
};

#define FB_SETTING_KEYS                                                                            \
    FB_MODEL_KEYS, "variant", "objective", "candidates", "groups", "prediction", "error",          \
        "subject_to", "lie", "lotteries"

/* A ratio that the mechanism stays below. */
typedef struct {
    const char *name; /* its key in `subject_to`; NULL for the first goal */
    fb_objective objective;
    mpq_ptr ratio, error;
    const char *ratio_text;
    const char *error_text; /* NULL, or it holds only for a prediction of at most that error */
} fb_goal;

/* A position and a class. */
typedef struct {
    uint8_t point, approves;
} fb_type;

/* Start from a zeroed one, and free its pool. Positions are numbers into `points`. */
typedef struct {
    fb_pool pool;
    fb_model_spec model;
    fb_variant variant;
    fb_lie_kind lie;
    bool has_lotteries;
    fb_goal goals[FB_SETTING_GOALS];
    size_t goal_count, site_count, point_count, group_count;
    mpq_ptr sites, points, prediction; /* on a graph, the nodes' numbers */
    const char *site_texts[FB_SETTING_SITES], *point_texts[FB_SETTING_POINTS], *prediction_texts[2];
    const fb_node *space;
    fb_class approves[FB_SETTING_GROUPS];
    size_t counts[FB_SETTING_GROUPS];
    mpq_ptr weights_of_each, weights;
    const char *weight_texts[FB_SETTING_GROUPS]; /* NULL where none is given */

    /* fb_measure_distances adds these: by point, or by facility of the prediction, and site. */
    mpq_ptr distances, from_prediction;
} fb_bound_setting;

/* All but the first goal's ratio. With `has_positions`, a group may list its `positions`, which are
 * left to the caller. */
FB_CHECKED bool fb_read_setting(const fb_node *root, fb_graph_reader read_graph_file,
                                bool has_positions, fb_bound_setting *setting);

/* Two parts of that. The first reads `objective` and `error`, once the setting has its model. The
 * second then reads `lotteries`, `lie` and `subject_to`. */
FB_CHECKED bool fb_read_first_goal(const fb_node *root, fb_bound_setting *setting);
FB_CHECKED bool fb_read_demands(const fb_node *root, fb_bound_setting *setting);

/* Equal positions get one number, however they are written. */
FB_CHECKED bool fb_read_setting_point(const fb_node *node, fb_bound_setting *setting,
                                      uint8_t *point);

/* Takes NULL for an absent key. */
FB_CHECKED bool fb_read_class(const fb_node *node, const fb_bound_setting *setting,
                              fb_class *approves);

/* -12, 2.998 or 49/10. What passes is safe to print in any language. */
FB_CHECKED bool fb_read_exact(const fb_node *node, mpq_ptr value);

/* NULL on failure. */
FB_CHECKED const fb_node *fb_required_list(const fb_node *root, const char *key,
                                           const char *example, size_t least, size_t most);

size_t fb_agents_in(const fb_bound_setting *setting);
