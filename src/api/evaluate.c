/* Instances, opened mechanisms, and one on the other. */
#include "api/evaluate.h"

#include "api/status.h"
#include "config/data/graph_file.h"
#include "config/instance_file.h"
#include "formats/fields.h"
#include "formats/tree.h"
#include "hosts/asker.h"
#include "model/graph.h"
#include "notation/read_objective.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"
#include "vector/vector.h"

/* What the public API's fb_hosted points to. */
typedef struct {
    fb_hosted mechanism;
    fb_arena arena;
    fb_mechanism_source source;
    fb_asker asker; /* keeps a program running between calls */
} handle;

static bool copy_profile(fb_arena *arena, const fb_agent *agents, const double *sites,
                         fb_profile *profile)
{
    fb_group *groups = fb_arena_allocate(arena, profile->group_count, sizeof *groups);
    double *sorted = fb_arena_copy(arena, sites, profile->site_count, sizeof *sites);
    if (groups == NULL || sorted == NULL)
        return false;
    for (size_t i = 0; i < profile->site_count; i++)
        if (!fb_check_position(sites[i]))
            return false;
    for (size_t i = 0; i < profile->group_count; i++) {
        if (!fb_check_position(agents[i].position))
            return false;
        if ((unsigned)agents[i].approves >= FB_CLASS_COUNT ||
            !(fb_classes_of(profile->model) >> agents[i].approves & 1))
            return fb_fail_input("agent %zu has no valid class", i);
        groups[i] = (fb_group){{agents[i].position, agents[i].approves}, 1};
    }
    fb_sort(sorted, profile->site_count);
    profile->groups = groups;
    profile->sites = sorted;
    return true;
}

static bool check_agent_count(size_t count)
{
    return (count >= 1 && count <= FB_MAX_AGENTS) ||
           fb_fail_input("an instance has from 1 to %d agents", FB_MAX_AGENTS);
}

fb_status fb_instance_create(const fb_agent *agents, size_t agent_count, const double *sites,
                             size_t site_count, fb_instance **instance)
{
    return fb_instance_create_in(fb_public_model(FB_USUAL_MODEL), agents, agent_count, sites,
                                 site_count, instance);
}

fb_status fb_instance_create_in(fb_model given, const fb_agent *agents, size_t agent_count,
                                const double *sites, size_t site_count, fb_instance **instance)
{
    if (instance != NULL)
        *instance = NULL;
    if (agents == NULL || (sites == NULL && site_count > 0) || instance == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_arena arena = {0};
    fb_model_spec model = {given.facilities, given.placement};
    fb_profile profile = {.model = model, .group_count = agent_count, .site_count = site_count};
    if (fb_check_model(model) && check_agent_count(agent_count) &&
        fb_check_site_count(model, site_count) && copy_profile(&arena, agents, sites, &profile))
        *instance = fb_profile_instance(&profile, FB_AS_TRUE);
    fb_arena_free(&arena);
    return fb_leave(host_locale, *instance != NULL);
}

fb_status fb_instance_from_tree(const fb_tree *tree, fb_instance **instance)
{
    if (instance != NULL)
        *instance = NULL;
    if (tree == NULL || instance == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_arena arena = {0};
    fb_profile profile;
    const fb_node *root = fb_node_of_tree(&arena, tree, FB_UNNAMED_INPUT, "");
    if (root != NULL && fb_read_instance(&arena, root, &profile))
        *instance = fb_profile_instance(&profile, FB_AS_TRUE);
    fb_arena_free(&arena);
    return fb_leave(host_locale, *instance != NULL);
}

fb_status fb_objective_from_tree(const fb_tree *tree, fb_objective *objective)
{
    if (tree == NULL || objective == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_arena arena = {0};
    const fb_node *root = fb_node_of_tree(&arena, tree, FB_UNNAMED_INPUT, "objective");
    bool ok = root != NULL && fb_read_objective(root, objective);
    fb_arena_free(&arena);
    return fb_leave(host_locale, ok);
}

fb_status fb_graph_from_tree(const fb_tree *tree, const char **json)
{
    if (tree == NULL || json == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_arena arena = {0};
    fb_model_spec model = {0};
    const fb_node *root = fb_node_of_tree(&arena, tree, FB_UNNAMED_INPUT, "space");
    bool ok = root != NULL && fb_check_mapping(root, "{graph: roads.csv}") &&
              fb_read_space(root, fb_read_graph_file, &model);
    *json = ok ? model.graph->text : NULL;
    fb_arena_free(&arena);
    return fb_leave(host_locale, ok);
}

static bool copy_string(fb_arena *arena, const char **string)
{
    return *string == NULL || (*string = fb_arena_format(arena, "%s", *string)) != NULL;
}

bool fb_copy_source(fb_arena *arena, const fb_mechanism_source *source, fb_mechanism_source *copy)
{
    *copy = *source;
    return copy_string(arena, &copy->text) && copy_string(arena, &copy->callback.label) &&
           copy_string(arena, &copy->callback.version) && copy_string(arena, &copy->doubt);
}

bool fb_open_source(fb_arena *arena, const fb_mechanism_source *source, fb_hosted *mechanism)
{
    return fb_read_mechanism_source(arena, source, mechanism) && fb_hosted_load(arena, mechanism);
}

const fb_mechanism_source *fb_source_of(const fb_hosted *hosted)
{
    return &((const handle *)hosted)->source;
}

static fb_status open_handle(const fb_mechanism_source *source, fb_hosted **hosted)
{
    handle *self = fb_allocate(1, sizeof *self);
    if (self == NULL)
        return fb_status_of(false);
    locale_t host_locale = fb_use_plain_locale();
    self->asker.mechanism = &self->mechanism;
    if (fb_copy_source(&self->arena, source, &self->source) &&
        fb_open_source(&self->arena, source, &self->mechanism))
        *hosted = &self->mechanism;
    else
        fb_hosted_free(&self->mechanism);
    return fb_leave(host_locale, *hosted != NULL);
}

fb_status fb_hosted_from_text(const char *mechanism, fb_hosted **hosted)
{
    if (hosted != NULL)
        *hosted = NULL;
    if (mechanism == NULL || hosted == NULL)
        return fb_refuse_null(__func__);
    return open_handle(&(fb_mechanism_source){.text = mechanism}, hosted);
}

fb_status fb_hosted_from_callback(const fb_callback *callback, fb_hosted **hosted)
{
    if (hosted != NULL)
        *hosted = NULL;
    if (callback == NULL || hosted == NULL)
        return fb_refuse_null(__func__);
    return open_handle(&(fb_mechanism_source){.callback = *callback}, hosted);
}

fb_status fb_hosted_mark_unknown(fb_hosted *hosted, const char *reason)
{
    handle *self = (handle *)hosted;
    if (self == NULL || reason == NULL)
        return fb_refuse_null(__func__);
    self->source.doubt = reason;
    return fb_status_of(copy_string(&self->arena, &self->source.doubt));
}

fb_status fb_hosted_mark_sees_weights(fb_hosted *hosted)
{
    handle *self = (handle *)hosted;
    if (self == NULL)
        return fb_refuse_null(__func__);
    if (hosted->host != &fb_host_callback)
        return fb_status_of(fb_fail_input("only a callback is marked; others say it themselves"));
    self->source.sees_weights = hosted->sees_weights = true;
    return FB_OK;
}

void fb_hosted_free(fb_hosted *hosted)
{
    handle *self = (handle *)hosted;
    if (self == NULL)
        return;
    fb_asker_free(&self->asker);
    fb_hosted_unload(&self->mechanism);
    fb_arena_free(&self->arena);
    free(self);
}

static bool evaluate(fb_instance *instance, fb_asker *asker, fb_measure measure,
                     fb_evaluation *evaluation)
{
    fb_instance_spec spec = fb_spec_of(instance);
    if (!fb_check_measure(measure) || !fb_check_solvable(spec, measure) ||
        !fb_check_applies(asker->mechanism, &spec))
        return false;
    if (!fb_ask_twice(asker, instance)) {
        /* A program may still owe replies, so the next call starts it anew. */
        fb_asker_free(asker);
        *asker = (fb_asker){.mechanism = asker->mechanism};
        return false;
    }
    fb_problem problem = fb_problem_of(spec, measure);
    if (!fb_round_as_in_runs(&problem, instance))
        return false;
    *evaluation = fb_evaluate_outcome(instance, &problem, fb_find_optimum(instance, &problem),
                                      &asker->outcome);
    free(problem.context);
    return fb_check_value(instance, evaluation->optimum);
}

fb_status fb_evaluate_with(fb_instance *instance, fb_hosted *hosted, fb_measure measure,
                           fb_evaluation *evaluation)
{
    if (instance == NULL || hosted == NULL || evaluation == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    return fb_leave(host_locale,
                    evaluate(instance, &((handle *)hosted)->asker, measure, evaluation));
}

fb_status fb_evaluate(fb_instance *instance, const char *mechanism, fb_measure measure,
                      fb_evaluation *evaluation)
{
    if (instance == NULL || mechanism == NULL || evaluation == NULL)
        return fb_refuse_null(__func__);
    fb_hosted *hosted = NULL;
    fb_status status = fb_hosted_from_text(mechanism, &hosted);
    if (status == FB_OK)
        status = fb_evaluate_with(instance, hosted, measure, evaluation);
    fb_hosted_free(hosted);
    return status;
}
