#include "model/instance.h"

#include "support/memory.h"
#include "support/number.h"

#include <math.h>

enum { AGENT_ARRAYS = 5 };

static size_t tree_node_count(size_t agents)
{
    return fb_tree_nodes_for(agents) + FB_CLASS_COUNT * fb_tree_nodes_for(0);
}

double fb_instance_bytes(size_t agents, size_t sites)
{
    return (double)(sizeof(fb_instance) + AGENT_ARRAYS * agents * sizeof(double) +
                    tree_node_count(agents) * sizeof(fb_tree_node) +
                    sites * (sizeof(double) + sizeof(fb_open_row)));
}

fb_instance *fb_instance_reserve(size_t agents, size_t sites)
{
    const fb_kernels *kernels = fb_chosen_kernels();
    size_t agent_room = agents + FB_KERNEL_PADDING;
    size_t site_room = 1 + sites + FB_KERNEL_PADDING;
    size_t nodes = tree_node_count(agents);
    size_t bytes = sizeof(fb_instance) + (AGENT_ARRAYS * agent_room + site_room) * sizeof(double) +
                   nodes * sizeof(fb_tree_node) + sites * sizeof(fb_open_row);
    fb_instance *instance = kernels == NULL ? NULL : fb_allocate(1, bytes);
    if (instance == NULL)
        return NULL;
    instance->kernels = kernels;
    instance->positions[FB_CLASS_F1] = (double *)(instance + 1);
    instance->sorted = instance->positions[FB_CLASS_F1] + agent_room;
    instance->tree_positions = instance->sorted + agent_room;
    instance->scratch = instance->tree_positions + agent_room;
    instance->spare = instance->scratch + agent_room;
    instance->sites = instance->spare + agent_room + 1;
    instance->sites[-1] = -FB_FAR_SITE;
    instance->tree_nodes = (fb_tree_node *)(instance->sites - 1 + site_room);
    instance->open_rows = (fb_open_row *)(instance->tree_nodes + nodes);
    return instance;
}

void fb_instance_free(fb_instance *instance)
{
    free(instance);
}

void fb_instance_seal(fb_instance *instance, size_t site_count)
{
    instance->site_count = site_count;
    for (size_t i = 0; i < FB_KERNEL_PADDING; i++)
        instance->sites[site_count + i] = FB_FAR_SITE;
    instance->is_small = site_count <= FB_TABLE_SITES && instance->agent_count <= FB_TABLE_AGENTS;
    instance->has_tables = instance->has_extremes = instance->has_trees = instance->came_sorted =
        false;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        instance->is_sorted[c] = false;
    instance->quantile_count = 0;
}

bool fb_check_position(double position)
{
    return fabs(position) <= FB_MAX_POSITION ||
           fb_fail_input("position %s would make costs overflow; keep positions within ±%g",
                         fb_exact_digits(position).text, FB_MAX_POSITION);
}

size_t fb_site_count(const fb_instance *instance)
{
    return instance->site_count;
}

const double *fb_sites(const fb_instance *instance)
{
    return instance->sites;
}
