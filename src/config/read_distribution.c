#include "config/read_distribution.h"

#include "config/data/csv_request.h"
#include "config/data/data_file.h"
#include "config/data/data_rows.h"
#include "formats/fields.h"
#include "model/graph.h"
#include "support/number.h"

static const char EXAMPLE[] = "{distribution: uniform, min: 0, max: 1}";

typedef struct {
    fb_drawn_thing drawn;
    bool of_sites;
    bool is_part; /* of a mixture */
} usage;

static bool read_into(fb_sweep *sweep, const fb_node *node, usage use, fb_distribution *out);

/* A bare name is that distribution with its defaults. */
static const fb_distribution_type *read_type(const fb_node *node)
{
    const char *names[FB_MAX_DISTRIBUTION_TYPES];
    for (size_t i = 0; i < fb_distribution_type_count; i++)
        names[i] = fb_distribution_types[i]->name;
    if (node->kind != FB_SCALAR && !fb_check_mapping(node, EXAMPLE))
        return NULL;
    const fb_node *name =
        node->kind == FB_SCALAR ? node : fb_required_field(node, "distribution", "uniform");
    size_t index = 0;
    return name != NULL &&
                   fb_read_name(name, "distribution", names, fb_distribution_type_count, &index)
               ? fb_distribution_types[index]
               : NULL;
}

/* In a mixture, `weight` is the part's own, so its column of weights is `weight_column`. */
static const char *weight_column_key(bool is_part)
{
    return is_part ? "weight_column" : "weight";
}

static bool check_keys(const fb_node *node, const fb_distribution_type *type, usage use)
{
    static const char *const csv_keys[] = {FB_SCENARIO_DATA_KEYS};
    const char *keys[FB_DISTRIBUTION_PARAMETERS + FB_COUNT_OF(csv_keys) + 4] = {"distribution"};
    size_t count = 1;
    for (size_t i = 0; i < fb_distribution_parameter_count(type); i++)
        keys[count++] = type->parameters[i].name;
    if (use.is_part)
        keys[count++] = "weight";
    if (type == &fb_mixture)
        keys[count++] = "parts";
    if (type == &fb_empirical) {
        for (size_t i = 0; i < FB_COUNT_OF(csv_keys); i++)
            keys[count++] = csv_keys[i];
        keys[count++] = weight_column_key(use.is_part);
        if (use.of_sites)
            keys[count++] = "distinct";
    }
    return node->kind == FB_SCALAR || fb_check_keys(node, EXAMPLE, keys, count);
}

static bool read_parameters(fb_sweep *sweep, const fb_node *node, fb_distribution *out)
{
    const fb_distribution_parameter *declared = out->type->parameters;
    for (size_t i = 0; i < fb_distribution_parameter_count(out->type); i++) {
        double *value = &out->parameters[i];
        *value = declared[i].default_value;
        if (!fb_sweep_number(sweep, node, declared[i].name, declared[i].domain, value))
            return false;
        if (i > 0 && strcmp(declared[i].name, "max") == 0 && value[-1] > *value)
            return fb_fail_at(node->where, "min (%s) is above max (%s); swap them or change one",
                              fb_exact_digits(value[-1]).text, fb_exact_digits(*value).text);
    }
    return true;
}

static bool read_parts(fb_sweep *sweep, const fb_node *node, usage use, fb_distribution *out)
{
    const fb_node *list = fb_required_field(node, "parts", "[{distribution: normal, weight: 1}]");
    if (list == NULL || !fb_check_not_empty(list, "part"))
        return false;
    size_t count = fb_item_count(list);
    fb_distribution *parts = fb_sweep_allocate(sweep, node, count, sizeof *parts);
    double *weights = parts == NULL ? NULL : fb_sweep_allocate(sweep, node, count, sizeof *weights);
    if (weights == NULL)
        return false;
    size_t outer = fb_sweep_enter(sweep, "parts");
    for (size_t i = 0; i < count; i++) {
        size_t inner = fb_sweep_enter(sweep, fb_exact_digits((double)i).text);
        weights[i] = 1;
        if (!read_into(sweep, fb_item(list, i), (usage){use.drawn, use.of_sites, true},
                       &parts[i]) ||
            !fb_sweep_number(sweep, fb_item(list, i), "weight", FB_NOT_NEGATIVE, &weights[i]))
            return false;
        fb_sweep_leave(sweep, inner);
    }
    fb_sweep_leave(sweep, outer);
    out->parts = parts;
    out->choice = (fb_choice){.count = count, .weights = weights};
    return fb_at_node(list, fb_weigh_choice(&sweep->experiment->arena, &out->choice));
}

static bool read_rows(fb_sweep *sweep, const fb_node *node, usage use, fb_distribution *out)
{
    if (fb_required_field(node, "file", "towns.csv") == NULL)
        return false;
    const fb_data_rows *rows =
        fb_use_data_file(sweep, node, weight_column_key(use.is_part), use.drawn != FB_OF_NUMBERS);
    if (rows != NULL)
        *out = rows->distribution;
    return rows != NULL;
}

static bool read_named(fb_sweep *sweep, const fb_node *node, usage use, fb_distribution *out)
{
    const fb_distribution_type *type = read_type(node);
    out->type = type;
    return type != NULL && check_keys(node, type, use) &&
           fb_sweep_note(sweep, "distribution", type->name) &&
           (type != &fb_mixture || read_parts(sweep, node, use, out)) &&
           (type != &fb_empirical || read_rows(sweep, node, use, out)) &&
           read_parameters(sweep, node, out) &&
           (type->reach(out) <= FB_MAX_POSITION ||
            fb_fail_at(node->where,
                       "this %s distribution can give positions so large that costs overflow; "
                       "keep it within ±%g",
                       type->name, FB_MAX_POSITION));
}

/* Each is under the coordinate's name, or x and y. */
static bool read_by_coordinate(fb_sweep *sweep, const fb_node *node, usage use,
                               fb_distribution *out)
{
    static const double alike[] = {1, 1};
    const fb_coordinate *coordinates = fb_space_of(&sweep->experiment->model)->coordinates;
    bool is_plain = fb_field(node, "x") != NULL || fb_field(node, "y") != NULL;
    const char *keys[] = {is_plain ? "x" : coordinates[0].name,
                          is_plain ? "y" : coordinates[1].name, "weight"};
    fb_distribution *parts = fb_sweep_allocate(sweep, node, 2, sizeof *parts);
    *out = (fb_distribution){&fb_by_coordinate, .choice = {2, alike}, .parts = parts};
    bool ok =
        parts != NULL && fb_check_keys(node, "{x: uniform, y: normal}", keys, use.is_part ? 3 : 2);
    for (size_t i = 0; ok && i < 2; i++) {
        const fb_node *part = fb_required_field(node, keys[i], "uniform");
        size_t outer = fb_sweep_enter(sweep, coordinates[i].name);
        ok = part != NULL && read_named(sweep, part, (usage){FB_OF_NUMBERS}, &parts[i]);
        fb_sweep_leave(sweep, outer);
    }
    return ok;
}

static bool read_on_graph(fb_sweep *sweep, const fb_node *node, usage use, fb_distribution *out)
{
    const fb_model_spec *model = &sweep->experiment->model;
    const fb_distribution_type *type =
        fb_means_all_nodes(model, node) ? &fb_uniform : read_type(node);
    size_t keys = node->kind == FB_SCALAR
                      ? 1
                      : node->count - (use.is_part && fb_field(node, "weight") != NULL);
    if (type == &fb_uniform && keys == 1) {
        *out = (fb_distribution){&fb_integer, {0, (double)model->graph->node_count - 1}};
        return fb_sweep_note(sweep, "distribution", type->name);
    }
    bool may_do = type == &fb_mixture || type == &fb_empirical;
    if (type == NULL || (may_do && !read_named(sweep, node, use, out)))
        return false;
    return (may_do && out->parameters[0] == 0) ||
           fb_fail_at(node->where,
                      "on a graph, nodes are drawn by 'uniform', or from a file's column by "
                      "'empirical'; use one of those, without parameters");
}

static bool read_into(fb_sweep *sweep, const fb_node *node, usage use, fb_distribution *out)
{
    const fb_model_spec *model = &sweep->experiment->model;
    bool has_parts = node->kind == FB_MAPPING && fb_field(node, "distribution") == NULL;
    if (use.drawn != FB_OF_NUMBERS && model->graph != NULL)
        return read_on_graph(sweep, node, use, out);
    return use.drawn != FB_OF_NUMBERS && fb_has_pairs(model) && has_parts
               ? read_by_coordinate(sweep, node, use, out)
               : read_named(sweep, node, use, out);
}

const fb_distribution *fb_read_distribution(fb_sweep *sweep, const fb_node *mapping,
                                            const char *key, fb_drawn_thing drawn)
{
    const fb_node *node = fb_required_field(mapping, key, EXAMPLE);
    fb_distribution *distribution =
        node == NULL ? NULL : fb_sweep_allocate(sweep, node, 1, sizeof *distribution);
    size_t outer = fb_sweep_enter(sweep, key);
    bool ok = distribution != NULL &&
              read_into(sweep, node, (usage){drawn, drawn == FB_OF_SITES}, distribution);
    fb_sweep_leave(sweep, outer);
    return ok ? distribution : NULL;
}
