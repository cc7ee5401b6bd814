/* The helpers for mechanisms that serve more spaces than the line. */
#include "model/graph.h"
#include "model/nearest.h"
#include "model/weights.h"

fb_space_kind fb_space_kind_of(const fb_instance *instance)
{
    return (fb_space_kind)instance->model.space;
}

double fb_distance_between(const fb_instance *instance, fb_position a, fb_position b)
{
    const fb_model_spec *model = &instance->model;
    if (model->graph != NULL && !(fb_is_within(model, a) && fb_is_within(model, b)))
        return NAN;
    return fb_distance(model, fb_wrapped(model, a), fb_wrapped(model, b));
}

const double *fb_site_ys(const fb_instance *instance)
{
    return fb_ys_of_sites(instance);
}

const double *fb_sorted_ys(fb_instance *instance, fb_class class_index)
{
    return fb_sort_class(instance, class_index).ys;
}

const double *fb_prediction_ys(const fb_instance *instance)
{
    return instance->model.has_prediction ? fb_ys_of_prediction(instance) : NULL;
}

fb_position fb_quantile_position(fb_instance *instance, fb_set set, double q)
{
    return (fb_position){fb_quantile(instance, set, q),
                         instance->second == NULL ? 0 : fb_quantile(instance->second, set, q)};
}

size_t fb_site_near(const fb_instance *instance, fb_position point, const size_t *taken,
                    size_t count)
{
    fb_spot spots[FB_MAX_FACILITIES];
    size_t kept = 0;
    for (size_t i = 0; i < count && i < FB_MAX_FACILITIES; i++) {
        bool is_new = taken[i] < instance->site_count;
        for (size_t k = 0; k < i; k++)
            is_new &= taken[k] != taken[i];
        if (is_new)
            spots[kept++] = fb_site_spot(instance, taken[i]);
    }
    return kept == instance->site_count ? FB_NO_SITE
                                        : fb_nearest_free_site(instance, point, spots, kept).site;
}

bool fb_edge_of(const fb_instance *instance, size_t index, size_t ends[2], double *length)
{
    const fb_graph *graph = instance->model.graph;
    if (graph == NULL || index >= graph->edge_count)
        return false;
    ends[0] = graph->edges[index].ends[0];
    ends[1] = graph->edges[index].ends[1];
    *length = graph->edges[index].length;
    return true;
}

const char *fb_node_name(const fb_instance *instance, size_t node)
{
    const fb_graph *graph = instance->model.graph;
    return graph == NULL || node >= graph->node_count ? NULL : graph->nodes.names[node];
}

const char *fb_graph_json(const fb_instance *instance)
{
    return instance->model.graph == NULL ? NULL : instance->model.graph->text;
}
