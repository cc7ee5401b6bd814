#include "config/read_scenario.h"

#include "config/data/data_file.h"
#include "config/read_agents.h"
#include "config/read_prediction.h"
#include "config/read_sites.h"
#include "formats/fields.h"

static bool read_around(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    const fb_node *clash = fb_field(node, fb_field(node, "agents")    ? "agents"
                                          : fb_field(node, "weights") ? "weights"
                                                                      : "candidates");
    if (clash != NULL)
        return fb_fail_at(clash->where, "'around' brings its own agents and sites; remove these");
    const fb_data_file *file = fb_use_instance_file(sweep->experiment, fb_field(node, "around"));
    if (file == NULL)
        return false;
    fb_model_spec model = population->model;
    if (file->profile.model.facilities != model.facilities ||
        fb_has_sites(file->profile.model) != fb_has_sites(model))
        return fb_fail_at(fb_field(node, "around")->where,
                          "this instance has %s, but the config has %s; give both the same "
                          "'facilities' and 'placement'",
                          fb_name_of_model(file->profile.model).text, fb_name_of_model(model).text);
    if (!fb_at_node(fb_field(node, "around"), fb_check_site_count(model, file->profile.site_count)))
        return false;
    const fb_model_spec *own = &file->profile.model;
    if (own->space != model.space || own->graph != model.graph)
        return fb_fail_at(fb_field(node, "around")->where,
                          "this instance has %s; give the config the same 'space'",
                          fb_name_of_model(*own).text);
    if ((own->is_obnoxious && !model.is_obnoxious) ||
        (own->has_domain &&
         (own->domain.low != model.domain.low || own->domain.high != model.domain.high)))
        return fb_fail_at(fb_field(node, "around")->where,
                          "this instance has %s; give the config its 'obnoxious' and 'domain' too",
                          fb_name_of_model(*own).text);
    model.is_weighted = file->profile.model.is_weighted;
    model.has_prediction = file->profile.model.has_prediction;
    *population = (fb_population){.model = model,
                                  .agents = fb_profile_agents(&file->profile),
                                  .around = &file->profile,
                                  .site_count = file->profile.site_count,
                                  .fixed_sites = file->profile.sites,
                                  .fixed_site_ys = file->profile.site_ys};
    return fb_sweep_note(sweep, "around", file->copy) &&
           fb_sweep_number(sweep, node, "noise", FB_NOT_NEGATIVE, &population->noise) &&
           (population->noise == 0 || model.graph == NULL ||
            fb_fail_at(node->where, "noise cannot move a node of a graph; remove it")) &&
           (population->noise * FB_NORMAL_REACH <= FB_MAX_POSITION ||
            fb_fail_at(node->where, "the noise is so large that costs overflow; lower it"));
}

static bool read_population(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    population->model = sweep->experiment->model;
    sweep->axes_met = 0;
    fb_sweep_leave(sweep, 0);
    if (fb_field(node, "around") != NULL)
        return read_around(sweep, node, population);
    if (fb_field(node, "noise") != NULL)
        return fb_fail_at(fb_field(node, "noise")->where,
                          "'noise' needs an instance to disturb; add around: FILE, or remove it");
    return fb_read_scenario_agents(sweep, node, population) &&
           fb_read_scenario_sites(sweep, node, population);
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
                              "duplicate scenario name '%.60s', first used %s %u; rename one",
                              scenario->name, earlier->where.key == NULL ? "on line" : "by item",
                              earlier->where.key == NULL
                                  ? earlier->where.line
                                  : (unsigned)(earlier - experiment->scenarios));
    return true;
}

static bool splits_a_file(const fb_scenario *scenario)
{
    for (size_t i = 0; i < scenario->settings.count; i++)
        if (strstr(scenario->settings.items[i].path, FB_FOR_EACH_PREFIX) != NULL)
            return true;
    return false;
}

static bool read_scenario(fb_sweep *sweep, const fb_node *node)
{
    static const char *const keys[] = {"name",     "agents",   "candidates", "around",    "noise",
                                       "together", "for_each", "weights",    "prediction"};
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
    sweep->together = fb_field(node, "together");
    sweep->for_each = fb_field(node, "for_each");
    for (sweep->point = 0; sweep->point < scenario->point_count; sweep->point++) {
        fb_point *point = fb_arena_push(&experiment->arena, &experiment->points,
                                        &experiment->point_count, sizeof *point);
        if (point == NULL || !read_population(sweep, node, &point->population) ||
            !fb_read_scenario_prediction(sweep, node, &point->population))
            return false;
        if (sweep->point == 0 && !fb_sweep_note_pairing(sweep))
            return false;
        if (sweep->for_each != NULL && !splits_a_file(scenario))
            return fb_fail_at(sweep->for_each->where,
                              "the agents come from no data file; put 'for_each' beside the 'file' "
                              "that it splits");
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
    fb_model_spec *shared = &experiment->model;
    shared->is_weighted = shared->has_prediction = true;
    fb_sort_place_names(&experiment->names);
    for (size_t i = 0; i < experiment->point_count; i++) {
        experiment->points[i].population.names = experiment->names;
        shared->is_weighted &= experiment->points[i].population.model.is_weighted;
        shared->has_prediction &= experiment->points[i].population.model.has_prediction;
    }
    return true;
}
