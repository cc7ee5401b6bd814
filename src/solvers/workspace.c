#include "solvers/workspace.h"

#include <stdlib.h>

static size_t tree_node_count(size_t agents)
{
    return fb_tree_nodes_for(agents) + FB_CLASS_COUNT * fb_tree_nodes_for(0);
}

static size_t layer_values(fb_model_spec model, size_t agents, size_t sites)
{
    if (fb_has_sites(model))
        return model.facilities > 2 ? model.facilities * (sites + 1) : 0;
    return model.facilities > 1 ? (model.facilities + 2) * (agents + 1) + FB_KERNEL_PADDING : 0;
}

static size_t depth_count(size_t agents)
{
    return 2 * (agents / FB_DEPTH_STRIDE + FB_CLASS_COUNT);
}

/* For the trees' positions, or the lines' sums. */
static size_t tree_values(fb_model_spec model, size_t agents)
{
    return (model.is_weighted ? 4 : 1) * agents + FB_KERNEL_PADDING;
}

static size_t bytes_for_line(fb_model_spec model, size_t agents, size_t sites)
{
    size_t values =
        layer_values(model, agents, sites) + depth_count(agents) + tree_values(model, agents);
    size_t for_places =
        fb_has_sites(model) ? sites * sizeof(fb_open_row) : agents * sizeof(uint32_t);
    return sizeof(struct fb_workspace) + values * sizeof(double) +
           tree_node_count(agents) * sizeof(fb_tree_node) + for_places;
}

static size_t workspace_bytes(fb_model_spec model, size_t agents, size_t sites)
{
    return fb_is_on_line(&model)
               ? bytes_for_line(model, agents, sites)
               : sizeof(struct fb_workspace) + fb_site_table_bytes(model, agents, sites);
}

double fb_instance_bytes(fb_model_spec model, size_t agents, size_t sites)
{
    return (double)(fb_instance_own_bytes(model, agents, sites) +
                    workspace_bytes(model, agents, sites));
}

fb_instance *fb_instance_reserve(fb_model_spec model, size_t agents, size_t sites)
{
    if (!fb_check_table_size(model, agents, sites))
        return NULL;
    fb_instance *instance =
        fb_instance_allocate(model, agents, sites, workspace_bytes(model, agents, sites));
    if (instance == NULL)
        return NULL;
    struct fb_workspace *workspace = instance->workspace;
    if (fb_has_site_table(&model))
        workspace->site_table = fb_lay_out_site_table(workspace + 1, model, agents, sites);
    if (!fb_is_on_line(&model))
        return instance;
    workspace->depths = fb_layers_of(instance) + layer_values(model, agents, sites);
    workspace->tree_positions = workspace->depths + depth_count(agents);
    workspace->tree_nodes =
        (fb_tree_node *)(workspace->tree_positions + tree_values(model, agents));
    workspace->open_rows = (fb_open_row *)(workspace->tree_nodes + tree_node_count(agents));
    return instance;
}

fb_instance *fb_profile_instance(const fb_profile *profile, fb_view view)
{
    fb_instance *instance =
        fb_instance_reserve(profile->model, fb_profile_agents(profile), profile->site_count);
    if (instance != NULL)
        fb_profile_expand(profile, view, instance);
    return instance;
}

const fb_line *fb_lines_of(fb_instance *instance)
{
    fb_line *lines = instance->workspace->lines;
    if (instance->prepared & FB_HAS_LINES)
        return lines;
    fb_double_double *room = (fb_double_double *)instance->workspace->tree_positions;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        lines[c] = fb_line_of(fb_sort_class(instance, c), room);
        room += instance->weights == NULL ? instance->size[c] / 2 + 1 : 2 * instance->size[c] + 2;
    }
    instance->prepared = (instance->prepared & ~(unsigned)FB_HAS_TREES) | FB_HAS_LINES;
    return lines;
}
