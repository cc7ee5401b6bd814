#include "solvers/workspace.h"

#include "solvers/tables.h"

#include <stdlib.h>

static size_t tree_node_count(size_t agents)
{
    return fb_tree_nodes_for(agents) + FB_CLASS_COUNT * fb_tree_nodes_for(0);
}

static size_t layer_values(fb_model model, size_t agents, size_t sites)
{
    size_t places = fb_has_sites(model) ? sites : agents;
    return model.facilities > 2 ? model.facilities * (places + 1) : 0;
}

static size_t depth_count(size_t agents)
{
    return 2 * (agents / FB_DEPTH_STRIDE + FB_CLASS_COUNT);
}

static size_t workspace_bytes(fb_model model, size_t agents, size_t sites)
{
    size_t values =
        layer_values(model, agents, sites) + depth_count(agents) + agents + FB_KERNEL_PADDING;
    size_t for_places =
        fb_has_sites(model) ? sites * sizeof(fb_open_row) : agents * sizeof(uint32_t);
    return sizeof(struct fb_workspace) + values * sizeof(double) +
           tree_node_count(agents) * sizeof(fb_tree_node) + for_places;
}

double fb_instance_bytes(fb_model model, size_t agents, size_t sites)
{
    return (double)(fb_instance_own_bytes(agents, sites) + workspace_bytes(model, agents, sites));
}

fb_instance *fb_instance_reserve(fb_model model, size_t agents, size_t sites)
{
    fb_instance *instance =
        fb_instance_allocate(model, agents, sites, workspace_bytes(model, agents, sites));
    if (instance == NULL)
        return NULL;
    struct fb_workspace *workspace = instance->workspace;
    workspace->depths = fb_layers_of(instance) + layer_values(model, agents, sites);
    workspace->tree_positions = workspace->depths + depth_count(agents);
    workspace->tree_nodes =
        (fb_tree_node *)(workspace->tree_positions + agents + FB_KERNEL_PADDING);
    workspace->open_rows = (fb_open_row *)(workspace->tree_nodes + tree_node_count(agents));
    return instance;
}

static size_t table_bytes(size_t sites)
{
    return sizeof(fb_tables) + fb_pair_index(0, sites) * FB_MOST_LANES * sizeof(double);
}

double fb_batch_bytes(size_t agents, size_t sites)
{
    return (double)(fb_batch_own_bytes(agents, sites) + table_bytes(sites));
}

fb_batch *fb_batch_reserve(const fb_instance *like, size_t agents, size_t sites)
{
    return fb_batch_allocate(like, agents, sites, table_bytes(sites));
}

bool fb_enter_own_batch(fb_instance *instance)
{
    if (!fb_suits_batches(instance->model, instance->agent_count, instance->site_count))
        return true;
    fb_batch *batch = fb_batch_reserve(instance, instance->agent_count, instance->site_count);
    if (batch == NULL)
        return false;
    for (size_t lane = 0; lane < batch->width; lane++)
        fb_batch_put(batch, lane, instance);
    fb_batch_seal(batch, 1);
    instance->batch = batch;
    instance->lane = 0;
    return true;
}

void fb_leave_own_batch(fb_instance *instance)
{
    if (instance == NULL)
        return;
    free(instance->batch);
    instance->batch = NULL;
}

fb_instance *fb_profile_instance(const fb_profile *profile, fb_view view)
{
    fb_instance *instance =
        fb_instance_reserve(profile->model, fb_profile_agents(profile), profile->site_count);
    if (instance != NULL)
        fb_profile_expand(profile, view, instance);
    return instance;
}
