#include "notation/read_model.h"

#include "formats/fields.h"
#include "support/order.h"

bool fb_read_position(const fb_model_spec *model, const fb_node *node, double *position)
{
    return node == NULL ||
           (fb_read_number(node, position) &&
            fb_at_node(node, fb_check_position(*position) && fb_check_within(model, *position)));
}

static bool read_domain(const fb_node *node, fb_model_spec *model)
{
    if (node == NULL)
        return true;
    if (node->kind != FB_LIST || node->count != 2)
        return fb_fail_at(node->where, "a domain is its two ends; write one such as [0, 1]");
    if (!fb_read_position(model, node->items[0], &model->domain.low) ||
        !fb_read_position(model, node->items[1], &model->domain.high))
        return false;
    model->has_domain = true;
    return model->domain.low < model->domain.high ||
           fb_fail_at(node->where,
                      "the domain has no room; write its lower end first, as in [0, 1]");
}

bool fb_read_model(const fb_node *root, fb_model_spec *model)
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
    return (placement == NULL ||
            (fb_read_text(placement, &name) &&
             fb_at_node(placement, fb_parse_placement(name, &model->placement)))) &&
           (space == NULL || (fb_read_text(space, &name) &&
                              fb_at_node(space, fb_parse_space(name, &model->space)))) &&
           read_domain(fb_field(root, "domain"), model) &&
           fb_read_flag(obnoxious, &model->is_obnoxious) &&
           (obnoxious == NULL || fb_at_node(obnoxious, fb_check_model(*model)));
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

bool fb_read_sites(fb_arena *arena, fb_model_spec model, const fb_node *list, const double **sites,
                   size_t *count)
{
    *count = fb_item_count(list);
    double *positions = fb_arena_allocate(arena, *count, sizeof *positions);
    if (positions == NULL)
        return false;
    for (size_t i = 0; i < *count; i++)
        if (!fb_read_position(&model, fb_item(list, i), &positions[i]))
            return false;
    fb_sort(positions, *count);
    *sites = positions;
    return fb_at_node(list, fb_check_site_count(model, *count));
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
