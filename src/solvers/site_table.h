/* Off the line, the distance from every site to every agent. It is filled on first use, and kept
 * with the optima found on it for as long as the instances that follow are the same. */
#pragma once

#include "model/instance.h"
#include "model/measure.h"

enum { FB_MOST_DISTANCES = 50000000, FB_KEPT_OPTIMA = 8 };

typedef struct {
    fb_measure measure;
    size_t facilities;
    double value;
    size_t sites[FB_MAX_FACILITIES];
} fb_kept_optimum;

typedef struct {
    double *distances; /* site by site, each with a row of all agents */
    double *weights;   /* 1 for agents who have none */
    char *room;        /* for an fb_site_search */
    fb_kept_optimum optima[FB_KEPT_OPTIMA];
    size_t optimum_count;

    /* What it was filled for. */
    fb_position *agents, *sites;
    size_t size[FB_CLASS_COUNT], site_count;

    /* Where a distance is dear, the columns of agents met before, by the hash of their position. */
    struct fb_known_agent *known;
    double *known_distances;
    size_t known_slots, era; /* other sites start another era */
} fb_site_table;

static inline bool fb_has_site_table(const fb_model_spec *model)
{
    return !fb_is_on_line(model) && fb_has_sites(*model);
}

static inline size_t fb_mask_words(size_t facilities, size_t agents, size_t sites)
{
    return (sites + facilities + 2) * (agents / 64 + 1);
}

FB_CHECKED bool fb_check_table_size(fb_model_spec model, size_t agents, size_t sites);

/* 0 in a model without one. */
size_t fb_site_table_bytes(fb_model_spec model, size_t agents, size_t sites);
fb_site_table *fb_lay_out_site_table(void *memory, fb_model_spec model, size_t agents,
                                     size_t sites);

void fb_fill_site_table(fb_site_table *table, const fb_instance *instance);

/* In nanoseconds. */
double fb_table_effort(const fb_model_spec *model, size_t agents, size_t sites);
