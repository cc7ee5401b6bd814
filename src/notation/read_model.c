#include "notation/read_model.h"

#include "formats/fields.h"
#include "model/graph.h"
#include "support/order.h"

static bool read_coordinates(const fb_model_spec *model, const fb_node *node, fb_position *position)
{
    const fb_space_def *space = fb_space_of(model);
    const char *name = "";
    position->y = 0;
    if (model->graph != NULL)
        return fb_read_text(node, &name) &&
               fb_at_node(node, fb_find_node(model->graph, name, &position->x));
    if (!fb_has_pairs(model))
        return fb_read_number(node, &position->x);
    if (node->kind != FB_LIST || node->count != 2)
        return fb_fail_at(node->where, "%s a position is a pair, [%s, %s]; write one such as %s",
                          space->phrase, space->coordinates[0].name, space->coordinates[1].name,
                          space->example);
    return fb_read_number(node->items[0], &position->x) &&
           fb_read_number(node->items[1], &position->y);
}

bool fb_read_position(const fb_model_spec *model, const fb_node *node, fb_position *position)
{
    return node == NULL ||
           (read_coordinates(model, node, position) &&
            fb_at_node(node, fb_check_position(position->x) && fb_check_within(model, *position)));
}

static bool read_end(const fb_model_spec *model, const fb_node *node, double *end)
{
    return fb_read_number(node, end) &&
           fb_at_node(node,
                      fb_check_position(*end) && (!fb_space_of(model)->is_flat ||
                                                  fb_check_within(model, (fb_position){*end, 0})));
}

static bool read_domain(const fb_node *node, fb_model_spec *model)
{
    if (node == NULL)
        return true;
    if (node->kind != FB_LIST || node->count != 2)
        return fb_fail_at(node->where, "a domain is its two ends; write one such as [0, 1]");
    if (!read_end(model, node->items[0], &model->domain.low) ||
        !read_end(model, node->items[1], &model->domain.high))
        return false;
    model->has_domain = true;
    return model->domain.low < model->domain.high ||
           fb_fail_at(node->where,
                      "the domain has no room; write its lower end first, as in [0, 1]");
}

bool fb_read_model(const fb_node *root, fb_graph_reader read_graph_file, fb_model_spec *model)
{
    const fb_node *placement = fb_field(root, "placement");
    *model = FB_USUAL_MODEL;
    uint64_t facilities = model->facilities;
    const char *name = "";
    if (!fb_read_whole(fb_field(root, "facilities"), 1, FB_MAX_FACILITIES, &facilities))
        return false;
    model->facilities = facilities;
    const fb_node *space = fb_field(root, "space");
    const fb_node *obnoxious = fb_field(root, "obnoxious");
    const fb_node *blamed = obnoxious != NULL ? obnoxious : space;
    return (placement == NULL ||
            (fb_read_text(placement, &name) &&
             fb_at_node(placement, fb_parse_placement(name, &model->placement)))) &&
           fb_read_space(space, read_graph_file, model) &&
           read_domain(fb_field(root, "domain"), model) &&
           fb_read_flag(obnoxious, &model->is_obnoxious) &&
           (blamed == NULL || fb_at_node(blamed, fb_check_model(*model)));
}

bool fb_read_weight(const fb_node *node, double *weight)
{
    return node == NULL ||
           (fb_read_number(node, weight) && fb_at_node(node, fb_check_weight(*weight)));
}

bool fb_check_has_approvals(fb_model_spec model, const fb_node *node)
{
    return node == NULL || fb_classes_of(model) == FB_EVERYONE ||
           fb_fail_at(node->where,
                      "only two facilities can be approved separately, and here there %s %zu; "
                      "leave approvals out",
                      model.facilities == 1 ? "is" : "are", model.facilities);
}

bool fb_read_place_name(fb_arena *arena, const fb_node *node, fb_position position,
                        fb_place_names *names)
{
    const char *name = NULL;
    return fb_read_label(node, &name) && fb_name_place(arena, names, position, name);
}

static bool read_site(fb_arena *arena, const fb_model_spec *model, const fb_node *node,
                      fb_place_names *names, fb_position *site)
{
    static const char *const keys[] = {"position", "name"};
    if (fb_field(node, "position") == NULL)
        return fb_read_position(model, node, site);
    return fb_check_keys(node, "{position: [2, 8], name: Depot}", keys, FB_COUNT_OF(keys)) &&
           fb_read_position(model, fb_field(node, "position"), site) &&
           fb_read_place_name(arena, fb_field(node, "name"), *site, names);
}

bool fb_read_sites(fb_arena *arena, fb_model_spec model, const fb_node *list, fb_place_names *names,
                   fb_site_list *sites)
{
    bool is_all = model.graph != NULL && (list == NULL || fb_means_all_nodes(&model, list));
    size_t count = is_all ? model.graph->node_count : fb_item_count(list);
    double *xs = fb_arena_allocate(arena, count, fb_space_of(&model)->dimensions * sizeof *xs);
    double *ys = xs != NULL && fb_has_pairs(&model) ? xs + count : NULL;
    if (xs == NULL)
        return false;
    for (size_t i = 0; i < count; i++) {
        fb_position site = {(double)i, 0};
        if (!is_all && !read_site(arena, &model, fb_item(list, i), names, &site))
            return false;
        fb_put_position(xs, ys, i, site);
    }
    fb_sort_positions(xs, ys, count);
    *sites = (fb_site_list){xs, ys, count};
    bool ok = fb_check_site_count(model, count);
    return list == NULL ? ok : fb_at_node(list, ok);
}

bool fb_read_approval(const fb_node *node, fb_class *approves)
{
    static const char *const words[] = {"f1", "f2", "both", "1", "2"};
    if (node == NULL)
        return true;
    unsigned facilities = 0;
    for (size_t i = 0; i < fb_item_count(node); i++) {
        size_t index = 0;
        if (!fb_read_name(fb_item(node, i), "approval", words, FB_COUNT_OF(words), &index))
            return false;
        facilities |= (unsigned)index % FB_CLASS_COUNT + 1;
    }
    *approves = (fb_class)(facilities - 1);
    return fb_check_not_empty(node, "facility: f1, f2 or both");
}
