#include "search/shape.h"

#include "model/graph.h"

size_t fb_fewest_sites(fb_model_spec model)
{
    size_t least = fb_least_sites(model);
    return least == 1 ? 2 : least;
}

size_t fb_few_sites(fb_model_spec model)
{
    if (!fb_has_sites(model))
        return 0;
    size_t spare = fb_placement_of(model)->is_exclusive ? 3 : 1;
    return model.facilities + spare > FB_FEW_SITES ? model.facilities + spare : FB_FEW_SITES;
}

size_t fb_sites_in_space(fb_model_spec model, size_t sites)
{
    return model.graph != NULL && model.graph->node_count < sites ? model.graph->node_count : sites;
}

double fb_layout_count(fb_model_spec model, size_t sites)
{
    size_t choices = fb_placement_of(model)->is_exclusive ? sites : sites + model.facilities - 1;
    double count = 1;
    for (size_t i = 0; i < model.facilities; i++)
        count = count * (double)(choices - i) / (double)(i + 1);
    return count;
}

size_t fb_most_valued_sites(fb_model_spec model)
{
    size_t sites = fb_has_sites(model) ? fb_sites_in_space(model, FB_SKETCH_SITES) : 0;
    while (sites > 0 && fb_layout_count(model, sites) > FB_MOST_LAYOUTS)
        sites--;
    return sites;
}

fb_class fb_random_class(const fb_search_space *shape, fb_stream *stream)
{
    for (;;) {
        size_t c = fb_random_below(stream, FB_CLASS_COUNT);
        if (shape->classes >> c & 1)
            return (fb_class)c;
    }
}

size_t fb_random_many_sites(fb_model_spec model, size_t most, fb_stream *stream)
{
    size_t least = fb_few_sites(model) + 1;
    if (most <= least || fb_one_in(stream, 4))
        return most;
    return (size_t)fb_random_magnitude(stream, (double)least, (double)most);
}
