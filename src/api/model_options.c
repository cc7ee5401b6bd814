#include "api/model_options.h"

#include "api/inputs.h"
#include "api/status.h"
#include "config/data/graph_file.h"
#include "model/graph.h"
#include "model/measure.h"
#include "search/scale.h"
#include "search/shape.h"
#include "support/names.h"
#include "support/number.h"
#include <string.h>

const char *fb_placement_choice(size_t index)
{
    return index < fb_placement_count ? fb_placements[index]->name : NULL;
}

const char *fb_space_choice(size_t index)
{
    return index == FB_SPACE_GRAPH  ? "graph:FILE"
           : index < fb_space_count ? fb_spaces[index]->name
                                    : NULL;
}

static bool read_classes(fb_request *request, size_t option, fb_model_spec model, fb_set *classes)
{
    fb_words left_out;
    if (!fb_option_list(request, option, &left_out))
        return false;
    *classes = fb_classes_of(model);
    for (size_t i = 0; i < left_out.count; i++) {
        size_t index = 0;
        if (!fb_find_name("class", left_out.items[i], fb_class_names, FB_CLASS_COUNT, &index))
            return false;
        *classes &= ~(1U << index);
    }
    if (*classes != 0)
        return true;
    if (fb_classes_of(model) == FB_EVERYONE)
        return fb_fail_input("no class is left; leave out at most two");
    return fb_fail_input(
        "with %s every agent counts as 'both'; keep that class, or use two facilities",
        fb_name_of_model(model).text);
}

static bool read_end(const char *text, double *end)
{
    if (strcmp(text + (*text == '-'), "inf") != 0)
        return fb_parse_number(text, end);
    *end = *text == '-' ? -INFINITY : INFINITY;
    return true;
}

static bool read_domain(fb_request *request, size_t option, fb_interval *domain)
{
    *domain = FB_WHOLE_LINE;
    if (!fb_is_given(request, option))
        return true;
    fb_words ends;
    if (!fb_option_list(request, option, &ends))
        return false;
    if (ends.count != 2)
        return fb_fail_input("'%.40s' is not two numbers; write LOW,HIGH, as in 0,1",
                             fb_option_text(request, option));
    return read_end(ends.items[0], &domain->low) && read_end(ends.items[1], &domain->high);
}

static bool read_prediction(const fb_request *request, size_t option, fb_model_spec *model)
{
    const char *text = fb_option_text(request, option);
    model->has_prediction = text != NULL;
    model->limits_error = text != NULL && !fb_same_name(text, "any");
    return !model->limits_error || fb_same_name(text, "exact") ||
           (fb_parse_number(text, &model->most_error) && model->most_error >= 0 &&
            model->most_error <= 1e6) ||
           fb_fail_input("--prediction: '%.40s' is none of exact, any, or an error from 0 to 10^6",
                         text);
}

bool fb_option_objectives(fb_request *request, size_t option, const fb_model_spec *model,
                          fb_words *list)
{
    if (!fb_option_list(request, option, list))
        return false;
    if (!fb_is_given(request, option))
        list->items[list->count - 1] = fb_objectives[fb_worst_off_objective(model).kind]->name;
    return true;
}

bool fb_option_sites(const fb_request *request, size_t option, fb_model_spec model, size_t *sites)
{
    if (fb_is_given(request, option) && !fb_has_sites(model))
        return fb_fail_input("--sites: there are no sites under --placement %s; leave it out",
                             fb_placement_of(model)->name);
    size_t least = fb_least_sites(model);
    if (fb_option_size(request, option, least, fb_sites_in_space(model, FB_SKETCH_SITES), sites))
        return true;
    if (!fb_same_model(model, FB_USUAL_MODEL))
        fb_error_append(" for %s", fb_name_of_model(model).text);
    return false;
}

/* A name, graph:FILE, or the mapping that a config would have. */
static bool read_space(fb_request *request, size_t option, fb_model_spec *model)
{
    const char *text = fb_option_text(request, option);
    fb_node word = {.text = text};
    fb_node key = {.text = "graph"};
    fb_node file = {{FB_UNNAMED_INPUT},
                    fb_starts_with(text, "graph:") ? text + strlen("graph:") : NULL};
    fb_node mapping = {
        .text = "", .items = (const fb_node *[]){&key, &file}, .count = 1, .kind = FB_MAPPING};
    const fb_node *node = file.text != NULL ? &mapping : &word;
    if (request->space != NULL && strcmp(text, "graph") == 0)
        node = request->space;
    if (text[0] == '{')
        node = fb_input_tree(&(fb_input){.path = FB_UNNAMED_INPUT, .text = text}, &request->arena);
    return node != NULL && fb_read_space(node, fb_read_graph_file, model);
}

bool fb_read_model_options(fb_request *request, size_t first, fb_model_spec *model, fb_set *classes,
                           fb_interval *range)
{
    size_t placement = first + FB_MODEL_PLACEMENT;
    size_t without = first + FB_MODEL_WITHOUT;
    *model = FB_USUAL_MODEL;
    if (!fb_option_size(request, first + FB_MODEL_FACILITIES, 1, FB_MAX_FACILITIES,
                        &model->facilities))
        return false;
    if (!fb_in_option(request, placement,
                      fb_parse_placement(fb_option_text(request, placement), &model->placement)))
        return false;
    size_t space = first + FB_MODEL_SPACE;
    size_t domain = first + FB_MODEL_DOMAIN;
    if (!fb_in_option(request, space, read_space(request, space, model)) ||
        !fb_in_option(request, domain, read_domain(request, domain, range)))
        return false;
    if (!fb_is_on_line(model) && fb_is_given(request, domain) && isinf(range->high - range->low))
        return fb_fail_input("--domain: off the line it has two finite ends; write them as in 0,1");
    model->has_domain = fb_is_given(request, domain) && isfinite(range->high - range->low);
    model->domain = model->has_domain ? *range : model->domain;
    model->is_obnoxious = fb_is_given(request, first + FB_MODEL_OBNOXIOUS);
    model->is_weighted = fb_is_given(request, first + FB_MODEL_WEIGHTS);
    if (model->graph != NULL &&
        !fb_in_option(
            request, space,
            fb_check_site_count(*model, fb_has_sites(*model) ? model->graph->node_count : 0)))
        return false;
    return read_prediction(request, first + FB_MODEL_PREDICTION, model) && fb_check_model(*model) &&
           fb_in_option(request, domain, fb_check_domain(*range)) &&
           fb_in_option(request, without, read_classes(request, without, *model, classes));
}
