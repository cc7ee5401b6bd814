#include "config/read_agents.h"

#include "config/data/csv_request.h"
#include "config/data/data_file.h"
#include "config/data/data_rows.h"
#include "config/read_distribution.h"
#include "formats/fields.h"
#include "model/graph.h"
#include "model/measure.h"
#include "notation/read_model.h"

static const char EXAMPLE[] = "{count: 20, positions: {distribution: uniform}}";

static bool check_only_both(const fb_population *population, const fb_node *by_class)
{
    return fb_check_has_approvals(population->model, fb_field(by_class, "f1")) &&
           fb_check_has_approvals(population->model, fb_field(by_class, "f2"));
}

/* Classes that the weights leave out get 0; without weights, all are equal. */
static bool read_approvals(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    if (node != NULL &&
        !fb_check_keys(node, "{f1: 1, f2: 1, both: 2}", fb_class_names, FB_CLASS_COUNT))
        return false;
    if (fb_classes_of(population->model) == FB_BOTH) {
        population->approvals[FB_CLASS_BOTH] = 1;
        return check_only_both(population, node);
    }
    size_t outer = fb_sweep_enter(sweep, "approvals");
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        population->approvals[c] = node == NULL;
        if (!fb_sweep_number(sweep, node, fb_class_names[c], FB_NOT_NEGATIVE,
                             &population->approvals[c]))
            return false;
    }
    fb_sweep_leave(sweep, outer);
    fb_choice classes = {.count = FB_CLASS_COUNT, .weights = population->approvals};
    return node == NULL || fb_at_node(node, fb_weigh_choice(&sweep->experiment->arena, &classes));
}

static bool read_class_positions(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    if (!fb_check_keys(node, "{f2: {distribution: normal}}", fb_class_names, FB_CLASS_COUNT) ||
        !check_only_both(population, node))
        return false;
    size_t outer = fb_sweep_enter(sweep, "positions_of");
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (fb_field(node, fb_class_names[c]) != NULL &&
            (population->positions[c] =
                 fb_read_distribution(sweep, node, fb_class_names[c], FB_OF_POSITIONS)) == NULL)
            return false;
    fb_sweep_leave(sweep, outer);
    return true;
}

static bool read_drawn_agents(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const keys[] = {"count",        "positions", "approvals",
                                       "positions_of", "file",      "weights"};
    if (!fb_check_keys(node, EXAMPLE, keys, FB_COUNT_OF(keys)) ||
        !fb_sweep_count(sweep, node, "agents", 1, FB_MAX_AGENTS, &population->agents))
        return false;
    const fb_node *by_class = fb_optional_section(node, "positions_of");
    if (by_class == NULL || fb_field(node, "positions") != NULL) {
        const fb_distribution *shared =
            fb_read_distribution(sweep, node, "positions", FB_OF_POSITIONS);
        if (shared == NULL)
            return false;
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            population->positions[c] = shared;
    }
    if (!read_approvals(sweep, fb_optional_section(node, "approvals"), population) ||
        (by_class != NULL && !read_class_positions(sweep, by_class, population)))
        return false;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (population->approvals[c] > 0 && population->positions[c] == NULL)
            return fb_fail_at(node->where,
                              "class %s has no positions; add 'positions', or %s to 'positions_of'",
                              fb_class_names[c], fb_class_names[c]);
    return true;
}

static bool read_agents_in_file(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const keys[] = {
        FB_SCENARIO_DATA_KEYS, "approves", "approvals", "count", "weight", "weights"};
    if (!fb_check_keys(node, "{file: voters.csv, column: km}", keys, FB_COUNT_OF(keys)))
        return false;
    const fb_node *approvals = fb_optional_section(node, "approvals");
    const fb_node *weight = fb_field(node, "weight");
    population->draws_rows = fb_field(node, "count") != NULL;
    if (!fb_check_has_approvals(population->model, fb_field(node, "approves")))
        return false;
    if (approvals != NULL && fb_field(node, "approves") != NULL)
        return fb_fail_at(approvals->where,
                          "'approvals' draws the classes, but 'approves' gives them; keep one");
    population->model.is_weighted = weight != NULL && !population->draws_rows;
    if (population->draws_rows &&
        !fb_sweep_count(sweep, node, "agents", 1, FB_MAX_AGENTS, &population->agents))
        return false;
    const fb_data_rows *rows = fb_use_data_file(sweep, node, "weight", true);
    if (rows == NULL)
        return false;
    population->rows = &rows->distribution;
    population->row_classes = rows->classes;
    if (!population->draws_rows)
        population->agents = population->rows->choice.count;
    return population->row_classes != NULL || read_approvals(sweep, approvals, population);
}

/* `nodes`, or {positions: nodes} without a count. They approve all facilities, unless it says. */
static bool read_agent_on_each_node(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const keys[] = {"positions", "approvals", "weights"};
    const fb_node *approvals = fb_optional_section(node, "approvals");
    size_t count = population->model.graph->node_count;
    double *nodes = fb_sweep_allocate(sweep, node, count, sizeof *nodes);
    fb_distribution *rows = fb_sweep_allocate(sweep, node, 1, sizeof *rows);
    if (nodes == NULL || rows == NULL ||
        (node->kind == FB_MAPPING && !fb_check_keys(node, EXAMPLE, keys, FB_COUNT_OF(keys))))
        return false;
    for (size_t i = 0; i < count; i++)
        nodes[i] = (double)i;
    *rows = (fb_distribution){&fb_empirical, .choice = {count}, .values = nodes,
                              .different_values = (double)count};
    population->rows = rows;
    population->agents = count;
    population->approvals[FB_CLASS_BOTH] = 1;
    return fb_sweep_note(sweep, "positions", "nodes") &&
           (approvals == NULL || read_approvals(sweep, approvals, population));
}

static bool read_listed_weights(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const keys[] = {"each"};
    const fb_node *list = fb_field(node, "each");
    size_t count = fb_item_count(list);
    if (!fb_check_keys(node, "{each: [5, 1, 1]}", keys, FB_COUNT_OF(keys)))
        return false;
    if (count != population->agents)
        return fb_fail_at(list->where, "these are %zu weights for %zu agents; give one for each",
                          count, population->agents);
    double *weights = fb_sweep_allocate(sweep, list, count, sizeof *weights);
    population->listed_weights = weights;
    for (size_t i = 0; weights != NULL && i < count; i++)
        if (!fb_read_weight(fb_item(list, i), &weights[i]))
            return false;
    return weights != NULL && fb_sweep_note_numbers(sweep, "weights.each", weights, count);
}

/* They may stand among the agents' keys, or beside them. */
static bool read_weights(fb_sweep *sweep, const fb_node *scenario, const fb_node *agents,
                         fb_population *population)
{
    const fb_node *owner = fb_field(agents, "weights") != NULL ? agents : scenario;
    const fb_node *node = fb_field(owner, "weights");
    if (node == NULL)
        return true;
    if (population->model.is_weighted || (owner == agents && fb_field(scenario, "weights") != NULL))
        return fb_fail_at(node->where, "the agents' weights are given twice; keep one");
    if (node->kind == FB_LIST)
        return fb_fail_at(node->where, "write a weight for each agent as {each: [5, 1, 1]}");
    population->model.is_weighted = true;
    return fb_field(node, "each") != NULL
               ? read_listed_weights(sweep, node, population)
               : (population->weights =
                      fb_read_distribution(sweep, owner, "weights", FB_OF_NUMBERS)) != NULL;
}

bool fb_read_scenario_agents(fb_sweep *sweep, const fb_node *scenario, fb_population *population)
{
    const fb_node *node = fb_required_field(scenario, "agents", EXAMPLE);
    if (node == NULL)
        return false;
    size_t outer = fb_sweep_enter(sweep, "agents");
    bool is_file = fb_field(node, "file") != NULL || fb_field(node, "column") != NULL;
    bool is_all = fb_field(node, "count") == NULL &&
                  fb_means_all_nodes(&population->model,
                                     node->kind == FB_MAPPING ? fb_field(node, "positions") : node);
    bool ok = is_all    ? read_agent_on_each_node(sweep, node, population)
              : is_file ? read_agents_in_file(sweep, node, population)
                        : read_drawn_agents(sweep, node, population);
    ok = ok && read_weights(sweep, scenario, node, population);
    fb_sweep_leave(sweep, outer);
    return ok;
}
