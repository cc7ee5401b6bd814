/* The top level of a config. */
#include "config/read_experiment.h"
#include "config/data/graph_file.h"
#include "config/read_figures.h"
#include "config/read_mechanisms.h"
#include "config/read_scenario.h"
#include "experiment/experiment.h"
#include "formats/fields.h"
#include "model/measure.h"
#include "notation/read_model.h"
#include "notation/read_objective.h"
#include "solvers/optimum.h"
#include "support/caller.h"
#include "support/file.h"
#include "support/names.h"

enum { DEFAULT_SAMPLES = 10000 };

static bool read_variant(const fb_node *node, fb_variant *variant)
{
    const char *text = "";
    return fb_read_text(node, &text) && fb_at_node(node, fb_parse_variant(text, variant));
}

static size_t variant_index(const fb_experiment *experiment, fb_variant variant)
{
    size_t index = 0;
    while (index < experiment->variant_count && experiment->variants[index] != variant)
        index++;
    return index;
}

static size_t objective_index(const fb_experiment *experiment, fb_objective objective)
{
    size_t index = 0;
    while (index < experiment->objective_count &&
           !fb_same_name(fb_name_of_objective(experiment->objectives[index]).text,
                         fb_name_of_objective(objective).text))
        index++;
    return index;
}

static bool fail_listed_twice(const fb_node *node)
{
    return fb_fail_at(node->where, "'%.40s' is listed twice; keep one", node->text);
}

static bool read_variants(fb_experiment *experiment, const fb_node *list)
{
    experiment->variant_count = 0;
    for (size_t i = 0; i < fb_item_count(list); i++) {
        fb_variant variant = FB_VARIANT_MAX;
        if (!read_variant(fb_item(list, i), &variant))
            return false;
        if (variant_index(experiment, variant) < i)
            return fail_listed_twice(fb_item(list, i));
        experiment->variants[experiment->variant_count++] = variant;
    }
    return fb_check_not_empty(list, "variant");
}

static bool read_objectives(fb_experiment *experiment, const fb_node *list)
{
    fb_forget_objective_names();
    experiment->objectives[1] = fb_worst_off_objective(&experiment->model);
    if (list == NULL)
        return true;
    experiment->objective_count = 0;
    if (fb_item_count(list) > FB_MAX_OBJECTIVES)
        return fb_fail_at(list->where, "more objectives than the limit of %d; use several configs",
                          FB_MAX_OBJECTIVES);
    for (size_t i = 0; i < fb_item_count(list); i++) {
        const fb_node *node = fb_item(list, i);
        fb_objective *objective = &experiment->objectives[i];
        if (!fb_read_objective(node, objective) ||
            !fb_at_node(node, fb_check_suits(*objective, &experiment->model)))
            return false;
        if (objective_index(experiment, *objective) < i)
            return fb_fail_at(node->where, "'%s' is listed twice; keep one",
                              fb_name_of_objective(*objective).text);
        experiment->objective_count++;
    }
    return fb_check_not_empty(list, "objective");
}

static bool read_mechanism_index(const fb_experiment *experiment, const fb_node *node,
                                 size_t *index)
{
    const char *text = "";
    return node == NULL || (fb_read_text(node, &text) &&
                            fb_at_node(node, fb_find_mechanism(experiment, text, index)));
}

/* Which series an expectation is about. What it leaves out matches all. */
static bool read_scope(const fb_experiment *experiment, const fb_node *node, fb_expectation *scope)
{
    const fb_node *scenario = fb_field(node, "scenario");
    const fb_node *variant = fb_field(node, "variant");
    const fb_node *objective = fb_field(node, "objective");
    const char *name = "";
    fb_measure measure = {0};
    if (!read_mechanism_index(experiment, fb_field(node, "mechanism"), &scope->mechanism) ||
        (scenario != NULL &&
         !(fb_read_text(scenario, &name) &&
           fb_at_node(scenario, fb_find_scenario(experiment, name, &scope->scenario)))) ||
        (variant != NULL && !read_variant(variant, &measure.variant)) ||
        (objective != NULL && !fb_read_objective(objective, &measure.objective)))
        return false;
    scope->variant = variant == NULL ? FB_EVERY : variant_index(experiment, measure.variant);
    scope->objective =
        objective == NULL ? FB_EVERY : objective_index(experiment, measure.objective);
    return (scope->variant != experiment->variant_count &&
            scope->objective != experiment->objective_count) ||
           fb_fail_at(node->where, "the run does not measure this, so it could never fail; add it "
                                   "to 'variants' or 'objectives'");
}

static bool read_expectation(fb_experiment *experiment, const fb_node *node)
{
    static const char *const keys[] = {"mechanism", "variant", "objective", "scenario", "mean",
                                       "p50",       "p90",     "p99",       "max"};
    fb_expectation expectation = {FB_EVERY, FB_EVERY, FB_EVERY, FB_EVERY, FB_MEAN, 0};
    if (!fb_check_keys(node, "{mechanism: conditional-median, mean: 1.5}", keys,
                       FB_COUNT_OF(keys)) ||
        !read_scope(experiment, node, &expectation))
        return false;
    size_t before = experiment->expectation_count;
    for (; expectation.statistic <= FB_MAX; expectation.statistic++) {
        const fb_node *limit = fb_field(node, fb_statistic_names[expectation.statistic]);
        if (limit == NULL)
            continue;
        fb_expectation *added = fb_arena_push(&experiment->arena, &experiment->expectations,
                                              &experiment->expectation_count, sizeof *added);
        if (added == NULL || !fb_read_number(limit, &expectation.limit))
            return false;
        *added = expectation;
    }
    return experiment->expectation_count > before ||
           fb_fail_at(node->where, "the expectation sets no limit; add mean, p50, p90, p99 or max");
}

static bool read_output(fb_experiment *experiment, const fb_node *node)
{
    static const char *const keys[] = {"samples", "formats"};
    if (node != NULL &&
        !fb_check_keys(node, "{samples: true, formats: [pdf]}", keys, FB_COUNT_OF(keys)))
        return false;
    const fb_node *formats = fb_field(node, "formats");
    experiment->formats = formats == NULL ? FB_USUAL_FORMATS : 0;
    for (size_t i = 0; i < fb_item_count(formats); i++) {
        size_t format = 0;
        if (!fb_read_name(fb_item(formats, i), "format", fb_format_names, FB_FORMAT_COUNT, &format))
            return false;
        experiment->formats |= 1U << format;
    }
    return fb_read_flag(fb_field(node, "samples"), &experiment->writes_samples);
}

/* What a stored run.yaml has beyond a config. It comes first, as a later format may differ. */
static bool read_provenance(fb_experiment *experiment, const fb_node *root)
{
    const fb_node *format = fb_field(root, "format");
    const fb_node *shard = fb_field(root, "shard");
    uint64_t number = FB_RESULT_FORMAT;
    const char *text = "";
    if (!fb_read_whole(format, 1, UINT32_MAX, &number))
        return false;
    if (format != NULL && number > FB_RESULT_FORMAT)
        return fb_fail_at(format->where,
                          "result format %s is newer than this program's %d; update "
                          "facbench",
                          format->text, FB_RESULT_FORMAT);
    return fb_read_text(fb_field(root, "facbench"), &experiment->program_version) &&
           fb_read_text(fb_field(root, "gsl"), &experiment->gsl_version) &&
           (shard == NULL || (fb_read_text(shard, &text) &&
                              fb_at_node(shard, fb_parse_shard(text, &experiment->shard))));
}

static bool check_top_keys(const fb_node *root)
{
    static const char *const keys[] = {
        "name",       "seed",      "samples",  "mechanisms", "baseline",    "variants",
        "objectives", "scenarios", "expect",   "output",     FB_MODEL_KEYS, "bound",
        "figures",    "format",    "facbench", "gsl",        "shard",       "data"};
    enum { STORED_KEYS = 5 /* the last ones */ };
    bool is_stored = fb_field(root, "facbench") != NULL;
    bool has_instance_key =
        fb_field(root, "candidates") != NULL || fb_field(root, "agents") != NULL;
    if (has_instance_key && fb_field(root, "mechanisms") == NULL)
        return fb_fail_at(root->where, "this is an instance file, not a config; give it to "
                                       "'facbench eval', or name it under 'around' in a scenario");
    return fb_check_keys(root, "mechanisms: [conditional-median]", keys,
                         FB_COUNT_OF(keys) - (is_stored ? 0 : STORED_KEYS));
}

static bool read_name(fb_experiment *experiment, const fb_node *root)
{
    const char *file = fb_file_name(root->where.file);
    const char *extension = strrchr(file, '.');
    experiment->name = fb_arena_string(
        &experiment->arena, file,
        extension != NULL && extension != file ? (size_t)(extension - file) : strlen(file));
    if (experiment->name != NULL && (file[0] == '<' || !fb_check_label(experiment->name)))
        experiment->name = "run";
    return experiment->name != NULL && fb_read_label(fb_field(root, "name"), &experiment->name);
}

static bool names_absent_mechanism(const fb_experiment *experiment, const fb_node *node)
{
    size_t index = 0;
    return node != NULL && node->kind == FB_SCALAR &&
           !fb_find_mechanism(experiment, node->text, &index);
}

/* It is stored with each mechanism that has none of its own. */
static bool read_common_bound(fb_experiment *experiment, const fb_node *node)
{
    double bound = 0;
    if (node != NULL && !fb_at_node(node, fb_parse_bound(node->text, &bound)))
        return false;
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        if (experiment->mechanisms[i].own_bound == 0)
            experiment->mechanisms[i].own_bound = bound;
    return true;
}

/* A stored run reads its rules from copies, and remembers where they came from. */
static bool read_originals(fb_experiment *experiment, const fb_node *list)
{
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        experiment->mechanisms[i].original = NULL;
    for (size_t i = 0; i < fb_item_count(list); i++) {
        const fb_node *path = fb_field(fb_item(list, i), FB_ORIGINAL_KEY);
        uint64_t index = 0;
        if (path == NULL || !fb_read_whole(fb_field(fb_item(list, i), "mechanism"), 0,
                                           experiment->mechanism_count - 1, &index))
            continue;
        const char *folder = fb_directory_of(&experiment->arena, path->where.file);
        fb_hosted *mechanism = &experiment->mechanisms[index];
        if (folder == NULL ||
            (mechanism->host == &fb_host_rule &&
             (mechanism->original = fb_join_path(&experiment->arena, folder, path->text)) == NULL))
            return false;
    }
    return true;
}

static bool read_contenders(fb_experiment *experiment, const fb_node *root,
                            fb_mechanism_sources others)
{
    const fb_node *baseline = fb_field(root, "baseline");
    if (others.count > 0) {
        if (!fb_take_mechanisms(experiment, others))
            return false;
        if (names_absent_mechanism(experiment, baseline))
            return true;
    } else {
        const fb_node *list = fb_required_field(root, "mechanisms", "[conditional-median]");
        if (list == NULL || !fb_read_mechanisms(experiment, list) ||
            (experiment->program_version != NULL &&
             !read_originals(experiment, fb_field(root, "data"))))
            return false;
    }
    return read_mechanism_index(experiment, baseline, &experiment->baseline);
}

static bool read_expectations(fb_experiment *experiment, const fb_node *list, bool may_drop)
{
    for (size_t i = 0; i < fb_item_count(list); i++) {
        const fb_node *node = fb_item(list, i);
        const fb_node *mechanism = fb_field(node, "mechanism");
        if (may_drop && names_absent_mechanism(experiment, mechanism))
            fb_notify("%s: expectation %zu is dropped, since '%.200s' is not run",
                      node->where.key == NULL ? node->where.file : "expect", i + 1,
                      mechanism->text);
        else if (!read_expectation(experiment, node))
            return false;
    }
    return true;
}

static bool check_solvable(const fb_experiment *experiment, const fb_node *objectives)
{
    /* The enumerator serves every model with sites, and on the line at any size. */
    bool may_fail = !fb_has_sites(experiment->model) || !fb_is_on_line(&experiment->model);
    for (size_t i = 0; may_fail && i < experiment->point_count; i++) {
        fb_instance_spec spec = fb_population_spec(&experiment->points[i].population);
        for (size_t k = 0; k < fb_measure_count(experiment); k++)
            if (!fb_check_solvable(spec, fb_measure_at(experiment, k)))
                return fb_at_node(objectives, false);
    }
    return true;
}

bool fb_experiment_with_mechanisms(const fb_node *root, fb_mechanism_sources others,
                                   fb_experiment *experiment)
{
    if (!fb_check_not_a_rule(root))
        return false;
    *experiment = (fb_experiment){.arena = experiment->arena,
                                  .path = root->where.file,
                                  .seed = 1,
                                  .samples = DEFAULT_SAMPLES,
                                  .variants = {FB_VARIANT_MAX, FB_VARIANT_SUM},
                                  .objectives = {{FB_OBJECTIVE_SOCIAL, 0}},
                                  .variant_count = 2,
                                  .objective_count = 2};
    const fb_node *variants = fb_field(root, "variants");
    const fb_node *objectives = fb_field(root, "objectives");
    const fb_node *list = NULL;
    bool ok =
        (fb_field(root, "facbench") == NULL || read_provenance(experiment, root)) &&
        check_top_keys(root) && read_name(experiment, root) &&
        fb_read_model(root, fb_read_graph_file, &experiment->model) &&
        fb_read_whole(fb_field(root, "seed"), 0, UINT64_MAX, &experiment->seed) &&
        fb_read_whole(fb_field(root, "samples"), 1, FB_MAX_SAMPLES, &experiment->samples) &&
        read_objectives(experiment, objectives) && read_contenders(experiment, root, others) &&
        read_common_bound(experiment, fb_field(root, "bound")) &&
        (variants == NULL || read_variants(experiment, variants)) &&

        (list = fb_required_field(root, "scenarios", "[{agents: ..., candidates: ...}]")) != NULL &&
        fb_read_scenarios(experiment, list) &&
        check_solvable(experiment, objectives == NULL ? root : objectives) &&
        read_output(experiment, fb_optional_section(root, "output"));
    return ok &&
           read_expectations(experiment, fb_optional_section(root, "expect"), others.count > 0) &&
           fb_read_figures(experiment, fb_optional_section(root, "figures"), others.count > 0);
}

bool fb_experiment_from_tree(const fb_node *root, fb_experiment *experiment)
{
    return fb_experiment_with_mechanisms(root, (fb_mechanism_sources){0}, experiment);
}

bool fb_read_experiment(const char *path, fb_experiment *experiment)
{
    *experiment = (fb_experiment){0};
    const fb_node *root = fb_read_yaml(&experiment->arena, path);
    return root != NULL && fb_experiment_from_tree(root, experiment);
}
