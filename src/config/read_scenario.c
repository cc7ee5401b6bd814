#include "config/read_scenario.h"

#include "config/data_file.h"
#include "config/fields.h"
#include "config/instance_file.h"
#include "config/read_distribution.h"
#include "model/measure.h"
#include "model/ties.h"
#include "support/names.h"
#include "support/order.h"

static const char AGENTS_EXAMPLE[] = "{count: 20, positions: {distribution: uniform}}";
static const char SITES_EXAMPLE[] =
    "{at: [0, 2, 6]} or {count: 10, positions: {distribution: uniform}}";

/* Classes that the weights leave out get 0; without weights, all are equal. */
static bool read_approvals(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    if (node != NULL &&
        !fb_check_keys(node, "{f1: 1, f2: 1, both: 2}", fb_class_names, FB_CLASS_COUNT))
        return false;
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
    if (!fb_check_keys(node, "{f2: {distribution: normal}}", fb_class_names, FB_CLASS_COUNT))
        return false;
    size_t outer = fb_sweep_enter(sweep, "positions_of");
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (fb_field(node, fb_class_names[c]) != NULL &&
            (population->positions[c] = fb_read_distribution(sweep, node, fb_class_names[c])) ==
                NULL)
            return false;
    fb_sweep_leave(sweep, outer);
    return true;
}

static bool read_agents(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    static const char *const keys[] = {"count", "positions", "approvals", "positions_of"};
    if (!fb_check_keys(node, AGENTS_EXAMPLE, keys, FB_COUNT_OF(keys)) ||
        !fb_sweep_count(sweep, node, "agents", 1, FB_MAX_AGENTS, &population->agents))
        return false;
    const fb_node *by_class = fb_optional_section(node, "positions_of");
    if (by_class == NULL || fb_field(node, "positions") != NULL) {
        const fb_distribution *shared = fb_read_distribution(sweep, node, "positions");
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

static bool read_listed_sites(fb_sweep *sweep, const fb_node *list, fb_population *population)
{
    fb_arena *arena = &sweep->experiment->arena;
    population->site_count = fb_item_count(list);
    if (sweep->point == 0) {
        if (!fb_read_sites(arena, list, &sweep->listed_sites, &population->site_count))
            return false;
        fb_text yaml = {0};
        fb_write_numbers(&yaml, sweep->listed_sites, population->site_count);
        if (!fb_settings_add(arena, &sweep->scenario->settings, sweep->path, "at",
                             fb_text_finish(&yaml, arena)))
            return false;
    }
    population->fixed_sites = sweep->listed_sites;
    return true;
}

static bool read_sites_in_file(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    const fb_data_file *file = fb_use_csv_file(sweep->experiment, node, NULL);
    if (file == NULL)
        return false;
    population->fixed_sites = file->sorted;
    population->site_count = file->rows.choice.count;
    return fb_at_node(node, fb_check_site_count(population->site_count)) &&
           fb_sweep_note(sweep, "file", file->copy) && fb_sweep_note(sweep, "column", "position");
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
    double *sites = fb_sweep_allocate(sweep, node, population->site_count, sizeof *sites);
    if (sites == NULL)
        return false;
    size_t last = population->site_count - 1;
    for (size_t i = 1; i < last; i++)
        sites[i] = fb_as_typed((min * (double)(last - i) + max * (double)i) / (double)last,
                               fmax(-min, max));
    sites[0] = min;
    sites[last] = max;
    fb_sort(sites, population->site_count);
    population->fixed_sites = sites;
    return true;
}

static bool read_drawn_sites(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    population->site_positions = fb_read_distribution(sweep, node, "positions");
    if (population->site_positions == NULL)
        return false;
    double variety = fb_variety(population->site_positions);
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
    static const char *const keys[] = {"at",   "file",  "column",   "decimal",
                                       "grid", "count", "positions"};
    if (node->kind == FB_LIST)
        return read_listed_sites(sweep, node, population);
    if (!fb_check_keys(node, SITES_EXAMPLE, keys, FB_COUNT_OF(keys)))
        return false;
    if (fb_field(node, "at") != NULL)
        return check_single_form(node, keys, 1) &&
               read_listed_sites(sweep, fb_field(node, "at"), population);
    if (fb_field(node, "file") != NULL)
        return check_single_form(node, keys + 1, 3) && read_sites_in_file(sweep, node, population);
    const fb_node *grid = fb_field(node, "grid");
    return check_single_form(node, keys + (grid != NULL ? 4 : 5), 2) &&
           fb_sweep_count(sweep, node, "sites", 2, FB_MAX_SITES, &population->site_count) &&
           (grid != NULL ? read_grid(sweep, grid, population)
                         : read_drawn_sites(sweep, node, population));
}

static bool read_around(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    const fb_node *clash = fb_field(node, fb_field(node, "agents") ? "agents" : "candidates");
    if (clash != NULL)
        return fb_fail_at(clash->where, "'around' brings its own agents and sites; remove these");
    const fb_data_file *file = fb_use_instance_file(sweep->experiment, fb_field(node, "around"));
    if (file == NULL)
        return false;
    *population = (fb_population){.agents = fb_profile_agents(&file->profile),
                                  .around = &file->profile,
                                  .site_count = file->profile.site_count,
                                  .fixed_sites = file->profile.sites};
    return fb_sweep_note(sweep, "around", file->copy) &&
           fb_sweep_number(sweep, node, "noise", FB_NOT_NEGATIVE, &population->noise) &&
           (population->noise * FB_NORMAL_REACH <= FB_MAX_POSITION ||
            fb_fail_at(node->where, "the noise is so large that costs overflow; lower it"));
}

static bool read_population(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    sweep->axes_met = 0;
    fb_sweep_leave(sweep, 0);
    if (fb_field(node, "around") != NULL)
        return read_around(sweep, node, population);
    if (fb_field(node, "noise") != NULL)
        return fb_fail_at(fb_field(node, "noise")->where,
                          "'noise' needs an instance to disturb; add around: FILE, or remove it");
    const fb_node *agents = fb_required_field(node, "agents", AGENTS_EXAMPLE);
    fb_sweep_enter(sweep, "agents");
    if (agents == NULL || !read_agents(sweep, agents, population))
        return false;
    const fb_node *sites = fb_required_field(node, "candidates", SITES_EXAMPLE);
    fb_sweep_leave(sweep, 0);
    fb_sweep_enter(sweep, "candidates");
    return sites != NULL && read_sites(sweep, sites, population);
}

static bool read_name(fb_experiment *experiment, const fb_node *node, fb_scenario *scenario)
{
    const fb_node *name = experiment->scenario_count == 1
                              ? fb_field(node, "name")
                              : fb_required_field(node, "name", "uniform");
    scenario->name = "default";
    if ((name == NULL && experiment->scenario_count > 1) || !fb_read_label(name, &scenario->name))
        return false;
    for (const fb_scenario *earlier = experiment->scenarios; earlier < scenario; earlier++)
        if (strcmp(earlier->name, scenario->name) == 0)
            return fb_fail_at(name == NULL ? node->where : name->where,
                              "duplicate scenario name '%.60s', first used on line %u; rename one",
                              scenario->name, earlier->where.line);
    return true;
}

static bool read_scenario(fb_sweep *sweep, const fb_node *node)
{
    static const char *const keys[] = {"name", "agents", "candidates", "around", "noise"};
    fb_experiment *experiment = sweep->experiment;
    fb_scenario *scenario = sweep->scenario;
    *scenario = (fb_scenario){
        .where = node->where, .first_point = experiment->point_count, .point_count = 1};
    if (!fb_check_keys(node, "{name: ..., agents: ..., candidates: ...}", keys,
                       FB_COUNT_OF(keys)) ||
        !read_name(experiment, node, scenario))
        return false;
    if (experiment->point_count == FB_MAX_POINTS)
        return fb_fail_at(node->where,
                          "the scenarios pass the limit of %d points; use several configs",
                          FB_MAX_POINTS);
    for (sweep->point = 0; sweep->point < scenario->point_count; sweep->point++) {
        fb_point *point = fb_arena_push(&experiment->arena, &experiment->points,
                                        &experiment->point_count, sizeof *point);
        if (point == NULL || !read_population(sweep, node, &point->population))
            return false;
        point->scenario = scenario;
        point->number = sweep->point;
    }
    return true;
}

bool fb_read_scenarios(fb_experiment *experiment, const fb_node *list)
{
    if (!fb_check_not_empty(list, "scenario"))
        return false;
    size_t count = fb_item_count(list);
    experiment->scenarios = fb_arena_allocate(&experiment->arena, count, sizeof(fb_scenario));
    if (experiment->scenarios == NULL)
        return false;
    experiment->scenario_count = count;
    fb_sweep sweep = {.experiment = experiment};
    for (size_t i = 0; i < count; i++) {
        sweep.scenario = &experiment->scenarios[i];
        if (!read_scenario(&sweep, fb_item(list, i)))
            return false;
    }
    return true;
}
