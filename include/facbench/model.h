/* The vocabulary that the library's API and users' mechanisms share. */
#ifndef FACBENCH_MODEL_H
#define FACBENCH_MODEL_H

#include <stdbool.h>
#include <stddef.h>

#define FB_API __attribute__((visibility("default")))
#define FB_CHECKED __attribute__((warn_unused_result))

/* Agents, each in one class, and the sites, sorted left to right. */
typedef struct fb_instance fb_instance;

/* An agent's class is the set of facilities that she approves. */
typedef enum { FB_CLASS_F1, FB_CLASS_F2, FB_CLASS_BOTH } fb_class;
enum { FB_CLASS_COUNT = 3 };

enum { FB_MAX_FACILITIES = 8 };

typedef enum {
    FB_SPACE_LINE,
    FB_SPACE_PLANE,
    FB_SPACE_GLOBE,
    FB_SPACE_CIRCLE,
    FB_SPACE_GRAPH
} fb_space_kind;

/* On the globe x is the latitude. On the line and the circle y is 0, and so it is on a graph, where
 * x is the number of a node, from 0. */
typedef struct {
    double x, y;
} fb_position;

/* Where facilities may stand: each on a site of its own, on any sites, or at any points. */
typedef enum {
    FB_PLACEMENT_DISTINCT,
    FB_PLACEMENT_SHARED,
    FB_PLACEMENT_ANYWHERE
} fb_placement_kind;

/* Two facilities can be approved separately. Any other number are alike: everyone approves all. */
typedef struct {
    size_t facilities;
    fb_placement_kind placement;
} fb_model;

/* An agent pays the distance to the farthest facility she approves, the sum of them, or the
 * distance to the nearest. */
typedef enum { FB_VARIANT_MAX, FB_VARIANT_SUM, FB_VARIANT_MIN } fb_variant;

typedef enum {
    FB_OBJECTIVE_SOCIAL,
    FB_OBJECTIVE_MAX,
    FB_OBJECTIVE_TOP_COUNT,
    FB_OBJECTIVE_TOP_PERCENT,
    FB_OBJECTIVE_NORM,
    FB_OBJECTIVE_ENVY,
    FB_OBJECTIVE_GINI,
    FB_OBJECTIVE_MIN,
    FB_OBJECTIVE_OWN /* from fb_objective_from_tree */
} fb_objective_kind;

typedef struct {
    fb_objective_kind kind;
    double amount; /* K of top-K; P of top-P% or norm-P; which own one; otherwise 0 */
} fb_objective;

typedef struct {
    fb_variant variant;
    fb_objective objective;
} fb_measure;

/* The sites of two facilities, by index. */
typedef struct {
    size_t f1, f2;
} fb_placement;

#endif
