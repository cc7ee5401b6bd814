/* The vocabulary that the library's API and users' mechanisms share. */
#ifndef FACBENCH_MODEL_H
#define FACBENCH_MODEL_H

#include <stdbool.h>
#include <stddef.h>

#define FB_API __attribute__((visibility("default")))
#define FB_CHECKED __attribute__((warn_unused_result))

/* Agents on the line, each in one class, and at least two sites, sorted left to right. */
typedef struct fb_instance fb_instance;

/* An agent's class is the set of facilities that she approves. */
typedef enum { FB_CLASS_F1, FB_CLASS_F2, FB_CLASS_BOTH } fb_class;
enum { FB_CLASS_COUNT = 3 };

/* An agent pays the distance to the farthest facility she approves, or the sum of them. */
typedef enum { FB_VARIANT_MAX, FB_VARIANT_SUM } fb_variant;

typedef enum {
    FB_OBJECTIVE_SOCIAL,
    FB_OBJECTIVE_MAX,
    FB_OBJECTIVE_TOP_COUNT,
    FB_OBJECTIVE_TOP_PERCENT
} fb_objective_kind;

typedef struct {
    fb_objective_kind kind;
    double amount; /* K of top-K, P of top-P%, otherwise 0 */
} fb_objective;

typedef struct {
    fb_variant variant;
    fb_objective objective;
} fb_measure;

/* Indices of two different sites. */
typedef struct {
    size_t f1, f2;
} fb_placement;

#endif
