#include "config/read_sites.h"

#include "config/data/csv_request.h"
#include "config/data/data_file.h"
#include "config/data/data_rows.h"
#include "config/read_distribution.h"
#include "formats/fields.h"
#include "model/ties.h"
#include "notation/read_model.h"
#include "notation/write_instance.h"
#include "support/names.h"
#include "support/order.h"

static const char EXAMPLE[] = "{at: [0, 2, 6]} or {count: 10, positions: {distribution: uniform}}";

static bool read_listed_sites(fb_sweep *sweep, const fb_node *list, fb_population *population)
{
    fb_arena *arena = &sweep->experiment->arena;
    const fb_site_list *sites = &sweep->listed_sites;
    if (sweep->point == 0) {
        fb_place_names names = {0};
        if (!fb_read_sites(arena, population->model, list, &names, &sweep->listed_sites) ||
            !fb_add_place_names(arena, &sweep->experiment->names, names))
            return false;
        fb_sort_place_names(&names);
        fb_text yaml = {0};
        fb_write_sites(&yaml, &(fb_profile){population->model, .sites = sites->xs,
                                            .site_count = sites->count, .site_ys = sites->ys,
                                            .names = names});
        if (!fb_sweep_note_yaml(sweep, "at", fb_text_finish(&yaml, arena)))
            return false;
    }
    population->site_count = sites->count;
    population->fixed_sites = sites->xs;
    population->fixed_site_ys = sites->ys;
    return true;
}

static bool read_sites_in_file(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    const fb_data_rows *rows = fb_use_data_file(sweep, node, NULL, true);
    if (rows == NULL)
        return false;
    population->fixed_sites = rows->sorted;
    population->fixed_site_ys = rows->sorted_ys;
    population->site_count = rows->distribution.choice.count;
    return fb_at_node(node, fb_check_site_count(population->model, population->site_count));
}

static bool lay_out_grid(fb_sweep *sweep, const fb_node *node, fb_interval ends,
                         fb_population *population)
{
    const fb_model_spec *model = &population->model;
    size_t count = population->site_count;
    size_t side = fb_has_pairs(model) ? (size_t)round(sqrt((double)count)) : count;
    if (fb_space_of(model)->only_sites)
        return fb_fail_at(node->where, "%s there is no grid; list the sites, or draw them",
                          fb_space_of(model)->phrase);
    if (fb_has_pairs(model) && side * side != count)
        return fb_fail_at(node->where,
                          "a grid in the plane is a square; make its count one such as %zu",
                          (side + 1) * (side + 1));
    double *xs = fb_sweep_allocate(sweep, node, fb_space_of(model)->dimensions * count, sizeof *xs);
    if (xs == NULL)
        return false;
    /* Once round a circle, the last site would be the first again. */
    size_t last =
        fb_same_position(fb_wrapped(model, (fb_position){ends.high}), (fb_position){ends.low})
            ? side
            : side - 1;
    for (size_t i = 0; i < side; i++)
        xs[i] = i == 0      ? ends.low
                : i == last ? ends.high
                            : fb_as_typed((ends.low * (double)(last - i) + ends.high * (double)i) /
                                              (double)last,
                                          fmax(-ends.low, ends.high));
    fb_sort(xs, side);
    double *ys = fb_has_pairs(model) ? xs + count : NULL;
    for (size_t row = 0; ys != NULL && row < side; row++)
        for (size_t i = 0; i < side; i++)
            ys[row * side + i] = xs[i];
    for (size_t row = 0; ys != NULL && row < side; row++)
        for (size_t i = 0; i < side; i++)
            xs[row * side + i] = ys[row];
    population->fixed_sites = xs;
    population->fixed_site_ys = ys;
    return true;
}

static bool read_grid(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const keys[] = {"min", "max"};
    double min = 0;
    double max = 1;
    fb_sweep_enter(sweep, "grid");
    if (!fb_check_keys(node, "{min: 0, max: 1}", keys, FB_COUNT_OF(keys)) ||
        !fb_sweep_number(sweep, node, "min", FB_ANY_NUMBER, &min) ||
        !fb_sweep_number(sweep, node, "max", FB_ANY_NUMBER, &max) ||
        !fb_at_node(node, fb_check_position(min) && fb_check_position(max)))
        return false;
    if (min >= max)
        return fb_fail_at(node->where,
                          "the grid's min is not below its max; swap them or change one");
    return lay_out_grid(sweep, node, (fb_interval){min, max}, population);
}

static bool read_drawn_sites(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    population->site_positions = fb_read_distribution(sweep, node, "positions", FB_OF_SITES);
    if (population->site_positions == NULL)
        return false;
    double variety = fb_variety_in(&population->model, population->site_positions);
    return (double)population->site_count <= variety ||
           fb_fail_at(node->where,
                      "%zu distinct sites are asked for, but the distribution can give only %.0f; "
                      "widen it or lower 'count'",
                      population->site_count, variety);
}

/* `keys` is one way of giving the sites. No key of another way may stand beside it. */
static bool check_single_form(const fb_node *node, const char *const *keys, size_t count)
{
    for (size_t i = 0; i < node->count; i++) {
        const fb_node *key = node->items[2 * i];
        if (fb_name_index(key->text, keys, count) == count)
            return fb_fail_at(key->where,
                              "'%s' does not go with '%s'; keep one way of giving sites", key->text,
                              keys[0]);
    }
    return true;
}

static bool read_sites(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const any[] = {
        "at", "count", "positions", "grid", FB_SCENARIO_DATA_KEYS, "distinct"};
    static const char *const listed[] = {"at"};
    static const char *const in_file[] = {FB_SCENARIO_DATA_KEYS, "distinct"};
    static const char *const on_grid[] = {"grid", "count"};
    static const char *const drawn[] = {"count", "positions"};
    if (node == NULL || node->kind == FB_LIST || fb_means_all_nodes(&population->model, node))
        return read_listed_sites(sweep, node, population);
    if (!fb_check_keys(node, EXAMPLE, any, FB_COUNT_OF(any)))
        return false;
    if (fb_field(node, "at") != NULL)
        return check_single_form(node, listed, FB_COUNT_OF(listed)) &&
               read_listed_sites(sweep, fb_field(node, "at"), population);
    if (fb_field(node, "file") != NULL)
        return check_single_form(node, in_file, FB_COUNT_OF(in_file)) &&
               read_sites_in_file(sweep, node, population);
    const fb_node *grid = fb_field(node, "grid");
    bool is_single = grid != NULL ? check_single_form(node, on_grid, FB_COUNT_OF(on_grid))
                                  : check_single_form(node, drawn, FB_COUNT_OF(drawn));
    size_t least = fb_least_sites(population->model);
    least = grid != NULL && least < 2 ? 2 : least; /* a grid has two ends */
    if (!is_single ||
        !fb_sweep_count(sweep, node, "sites", least, FB_MAX_SITES, &population->site_count))
        return false;
    return grid != NULL ? read_grid(sweep, grid, population)
                        : read_drawn_sites(sweep, node, population);
}

bool fb_read_scenario_sites(fb_sweep *sweep, const fb_node *scenario, fb_population *population)
{
    const fb_node *given = fb_field(scenario, "candidates");
    if (!fb_has_sites(population->model))
        return given == NULL || fb_at_node(given, fb_check_site_count(population->model, 1));
    if (population->model.graph == NULL &&
        fb_required_field(scenario, "candidates", EXAMPLE) == NULL)
        return false;
    size_t outer = fb_sweep_enter(sweep, "candidates");
    bool ok = read_sites(sweep, given, population);
    fb_sweep_leave(sweep, outer);
    return ok;
}
