#include "config/instance_file.h"

#include "config/data/csv_request.h"
#include "config/data/data_rows.h"
#include "config/data/graph_file.h"
#include "config/read_mechanisms.h"
#include "formats/fields.h"
#include "model/graph.h"
#include "model/measure.h"
#include "notation/read_model.h"
#include "solvers/site_table.h"
#include "support/names.h"
#include "support/order.h"

#include <string.h>

static const char AGENT_EXAMPLE[] = "{position: 1.5, approves: f1}";

typedef struct {
    fb_arena *arena;
    fb_model_spec model;
    fb_group *groups; /* grows, so it is outside the arena */
    size_t group_count, capacity, agents;
    fb_text account;
    fb_place_names names;
} instance_reader;

/* What a report leaves out is as in truth. */
static bool read_report(const fb_model_spec *model, const fb_node *node, fb_group *group)
{
    static const char *const keys[] = {"position", "approves"};
    fb_position position = FB_POSITION_OF(group->truth);
    fb_class approves = group->truth.approves;
    if (node != NULL && !(fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)) &&
                          fb_read_position(model, fb_field(node, "position"), &position) &&
                          fb_read_approval(fb_field(node, "approves"), &approves)))
        return false;
    group->report = fb_type_at(position, approves);
    group->lies = !fb_same_type(group->report, group->truth);
    return true;
}

static bool add_group(instance_reader *reader, const fb_node *node, fb_group group)
{
    bool has_class = group.truth.approves != FB_CLASS_BOTH ||
                     (group.lies && group.report.approves != FB_CLASS_BOTH);
    if (has_class && !fb_check_has_approvals(reader->model, node))
        return false;
    reader->agents += group.count;
    if (reader->agents > FB_MAX_AGENTS)
        return fb_fail_at(node->where, "there are more agents than the limit of %s; use fewer",
                          fb_grouped_digits(FB_MAX_AGENTS).text);
    if (!fb_grow(&reader->groups, &reader->capacity, reader->group_count + 1, sizeof group))
        return false;
    reader->groups[reader->group_count++] = group;
    return true;
}

static bool check_says_approval(const instance_reader *reader, const fb_node *node,
                                const char *example)
{
    return fb_classes_of(reader->model) == FB_BOTH ||
           fb_required_field(node, "approves", example) != NULL;
}

static bool check_list_of_weights(const instance_reader *reader, const fb_node *node)
{
    const fb_node *many = fb_field(node, "positions");
    size_t count = fb_means_all_nodes(&reader->model, many) ? reader->model.graph->node_count
                                                            : fb_item_count(many);
    const fb_node *weights = fb_field(node, "weights");
    return weights == NULL ||
           (fb_field(node, "weight") == NULL && many != NULL && fb_item_count(weights) == count) ||
           fb_fail_at(weights->where, "'weights' has a number for each of 'positions'; give as "
                                      "many, or one 'weight' for all");
}

static bool read_listed_agents(instance_reader *reader, const fb_node *node)
{
    static const char *const keys[] = {"position",  "approves", "count",   "reports",
                                       "positions", "weight",   "weights", "name"};
    if (!fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)) ||
        !check_list_of_weights(reader, node))
        return false;
    const fb_node *many = fb_field(node, "positions");
    if (many != NULL && fb_field(node, "position") != NULL)
        return fb_fail_at(many->where, "'position' and 'positions' are both given; keep one");
    const fb_node *position =
        many != NULL ? many
                     : fb_required_field(node, "position", fb_space_of(&reader->model)->example);
    const fb_node *weights = fb_field(node, "weights");
    fb_group group = {.truth.approves = FB_CLASS_BOTH, .weight = 1};
    uint64_t count = 1;
    if (position == NULL || !check_says_approval(reader, node, "f1") ||
        !fb_read_approval(fb_field(node, "approves"), &group.truth.approves) ||
        !fb_read_whole(fb_field(node, "count"), 1, FB_MAX_AGENTS, &count))
        return false;
    group.count = count;
    bool is_all = reader->model.graph != NULL && fb_means_all_nodes(&reader->model, many);
    size_t entries = is_all         ? reader->model.graph->node_count
                     : many == NULL ? 1
                                    : fb_item_count(many);
    for (size_t i = 0; i < entries; i++) {
        fb_position at = {(double)i, 0};
        if (!is_all &&
            !fb_read_position(&reader->model, many == NULL ? position : fb_item(many, i), &at))
            return false;
        group.truth = fb_type_at(at, group.truth.approves);
        if (!fb_read_place_name(reader->arena, fb_field(node, "name"), at, &reader->names) ||
            !fb_read_weight(weights == NULL ? fb_field(node, "weight") : fb_item(weights, i),
                            &group.weight) ||
            !read_report(&reader->model, fb_optional_section(node, "reports"), &group))
            return false;
        if (!add_group(reader, node, group))
            return false;
    }
    return true;
}

static bool read_rows(instance_reader *reader, const fb_node *node, fb_data_rows *rows)
{
    fb_data_parts all;
    if (!fb_read_data_rows(
            reader->arena, node,
            (fb_data_use){fb_field(node, "weight"), .weighs_agents = true, .model = &reader->model},
            &all))
        return false;
    *rows = all.parts[0];
    fb_text_add(&reader->account, rows->account);
    for (size_t i = 0; i < rows->distribution.choice.count; i++)
        if (!fb_at_node(node,
                        fb_check_within(&reader->model, fb_position_in(rows->distribution.values,
                                                                       rows->distribution.ys, i))))
            return false;
    return fb_add_place_names(reader->arena, &reader->names, all.places);
}

static bool read_agents_in_file(instance_reader *reader, const fb_node *node)
{
    static const char *const keys[] = {FB_CSV_KEYS, "approves", "weight"};
    static const char *const drawing_keys[] = {"count", "approvals"};
    for (size_t i = 0; i < FB_COUNT_OF(drawing_keys); i++) {
        const fb_node *value = fb_field(node, drawing_keys[i]);
        if (value != NULL)
            return fb_fail_at(
                value->where,
                "'%s' draws at random, but an instance has each row once, with its class from "
                "'approves'; remove it, or use a config's scenario and 'facbench sample'",
                drawing_keys[i]);
    }
    fb_data_rows rows;
    if (!fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)) ||
        !check_says_approval(reader, node, "{column: party, f1: Red, f2: Blue}") ||
        !read_rows(reader, node, &rows))
        return false;
    /* Class by class, so that fb_write_profile needs few lines for many agents. */
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t i = 0; i < rows.distribution.choice.count; i++) {
            const double *weights = rows.distribution.choice.weights;
            fb_group group = {
                fb_type_at(fb_position_in(rows.distribution.values, rows.distribution.ys, i), c), 1,
                .weight = weights == NULL ? 1 : weights[i]};
            fb_class own = rows.classes == NULL ? FB_CLASS_BOTH : rows.classes[i];
            if (own == c && !add_group(reader, node, group))
                return false;
        }
    return true;
}

static bool read_entry(instance_reader *reader, const fb_node *node)
{
    const fb_graph *graph = reader->model.graph;
    if (graph == NULL || !fb_means_all_nodes(&reader->model, node)) {
        bool is_file = fb_field(node, "file") != NULL || fb_field(node, "column") != NULL;
        return is_file ? read_agents_in_file(reader, node) : read_listed_agents(reader, node);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < graph->node_count; i++)
        ok = add_group(reader, node, (fb_group){{(double)i, FB_CLASS_BOTH}, 1, .weight = 1});
    return ok;
}

static bool read_agents(instance_reader *reader, const fb_node *list, fb_profile *profile)
{
    if (!fb_check_not_empty(list, "agent"))
        return false;
    for (size_t i = 0; i < fb_item_count(list); i++)
        if (!read_entry(reader, fb_item(list, i)))
            return false;
    if (reader->agents == 0)
        return fb_fail_at(list->where, "there is no agent; give at least one");
    profile->group_count = reader->group_count;
    profile->groups =
        fb_arena_copy(reader->arena, reader->groups, reader->group_count, sizeof(fb_group));
    return profile->groups != NULL;
}

static bool read_candidates(instance_reader *reader, const fb_node *node, fb_profile *profile)
{
    static const char *const keys[] = {FB_CSV_KEYS, "distinct"};
    if (node == NULL || node->kind != FB_MAPPING) {
        fb_site_list sites = {0};
        bool ok = fb_read_sites(reader->arena, reader->model, node, &reader->names, &sites);
        profile->sites = sites.xs;
        profile->site_ys = sites.ys;
        profile->site_count = sites.count;
        return ok;
    }
    if (fb_field(node, "file") == NULL && fb_field(node, "column") == NULL)
        return fb_fail_at(node->where, "an instance's sites are a list or a file; write [0, 2, 6] "
                                       "or {file: sites.csv, column: km}");
    fb_data_rows rows;
    if (!fb_check_keys(node, "{file: sites.csv, column: km}", keys, FB_COUNT_OF(keys)) ||
        !read_rows(reader, node, &rows))
        return false;
    fb_notify_of_repeated_sites(node, &rows);
    profile->sites = rows.sorted;
    profile->site_ys = rows.sorted_ys;
    profile->site_count = rows.distribution.choice.count;
    return fb_at_node(node, fb_check_site_count(reader->model, profile->site_count));
}

static bool read_prediction(fb_arena *arena, const fb_node *list, fb_profile *profile)
{
    size_t count = profile->model.facilities;
    double *xs = fb_arena_allocate(arena, 2 * count, sizeof *xs);
    double *ys = xs != NULL && fb_has_pairs(&profile->model) ? xs + count : NULL;
    profile->prediction = xs;
    profile->prediction_ys = ys;
    if (list == NULL || xs == NULL)
        return xs != NULL;
    bool is_bare_pair = ys != NULL && count == 1 && list->kind == FB_LIST && list->count == 2 &&
                        list->items[0]->kind == FB_SCALAR;
    if (!is_bare_pair && (list->kind == FB_MAPPING || fb_item_count(list) != count))
        return fb_fail_at(list->where,
                          "a prediction has a point for each facility; write a list of %zu", count);
    for (size_t i = 0; i < count; i++) {
        fb_position point;
        if (!fb_read_position(&profile->model, is_bare_pair ? list : fb_item(list, i), &point))
            return false;
        fb_put_position(xs, ys, i, point);
    }
    return true;
}

static bool mentions_weights(const fb_node *agents)
{
    bool does = false;
    for (size_t i = 0; i < fb_item_count(agents); i++)
        does = does || fb_field(fb_item(agents, i), "weight") != NULL ||
               fb_field(fb_item(agents, i), "weights") != NULL;
    return does;
}

bool fb_read_instance_with_account(fb_arena *arena, const fb_node *root, fb_profile *profile,
                                   const char **account)
{
    static const char *const keys[] = {"candidates", "agents", FB_MODEL_KEYS, "prediction"};
    if (!fb_check_not_a_rule(root) ||
        !fb_check_keys(root, "candidates: [0, 2, 6]", keys, FB_COUNT_OF(keys)))
        return false;
    *profile = (fb_profile){0};
    if (!fb_read_model(root, fb_read_graph_file, &profile->model))
        return false;
    if (fb_has_sites(profile->model) && profile->model.graph == NULL &&
        fb_required_field(root, "candidates",
                          fb_has_pairs(&profile->model) ? "[[0, 0], [2, 8]]" : "[0, 2, 6]") == NULL)
        return false;
    const fb_node *sites = fb_field(root, "candidates");
    const fb_node *agents = fb_required_field(root, "agents", AGENT_EXAMPLE);
    profile->model.is_weighted = mentions_weights(agents);
    profile->model.has_prediction = fb_field(root, "prediction") != NULL;
    instance_reader reader = {.arena = arena, .model = profile->model};
    bool ok =
        agents != NULL &&
        ((sites == NULL && profile->model.graph == NULL) ||
         read_candidates(&reader, sites, profile)) &&
        read_agents(&reader, agents, profile) &&
        read_prediction(arena, fb_field(root, "prediction"), profile) &&
        fb_at_node(root, fb_check_table_size(profile->model, reader.agents, profile->site_count));
    free(reader.groups);
    fb_sort_place_names(&reader.names);
    profile->names = reader.names;
    *account = fb_text_finish(&reader.account, arena);
    return ok && *account != NULL;
}

bool fb_read_instance(fb_arena *arena, const fb_node *root, fb_profile *profile)
{
    const char *account = NULL;
    return fb_read_instance_with_account(arena, root, profile, &account);
}

bool fb_read_instance_file(fb_arena *arena, const char *path, fb_profile *profile)
{
    const fb_node *root = fb_read_yaml(arena, path);
    return root != NULL && fb_read_instance(arena, root, profile);
}
