#include "api/inputs.h"
#include "api/options.h"
#include "config/instance_file.h"
#include "config/read_experiment.h"
#include "formats/fields.h"
#include "hosts/spelling.h"
#include "notation/read_objective.h"
#include "notation/write_instance.h"
#include "runner/forecast.h"
#include "runner/plan.h"

enum { TRUST };

static const char *plural(double count)
{
    return count == 1 ? "" : "s";
}

static fb_digits amount(double count)
{
    return count < 1e15 ? fb_grouped_digits((uint64_t)count) : fb_rounded_digits(count, 0);
}

/* Whether the sites' distributions give enough distinct values shows only in a draw. */
static bool try_drawing(const fb_experiment *experiment, const fb_point *point)
{
    fb_population sites_only = point->population;
    if (sites_only.site_positions == NULL)
        return true;
    sites_only.agents = 1;
    sites_only.predictor.kind = FB_AS_GIVEN;
    fb_sampler sampler;
    bool ok = fb_sampler_open(&sampler, &sites_only, experiment->seed, point->scenario->name) &&
              fb_sampler_draw(&sampler, 0);
    if (!ok)
        fb_error_locate(point->scenario->where);
    fb_sampler_free(&sampler);
    return ok;
}

static void describe_work(fb_text *out, const fb_experiment *experiment, size_t threads)
{
    double samples = (double)experiment->samples;
    double instances = samples * (double)experiment->point_count;
    double agents = 0;
    for (size_t i = 0; i < experiment->point_count; i++)
        agents += samples * (double)experiment->points[i].population.agents;
    fb_text_format(out, "%s is valid.\n", experiment->path);
    for (size_t i = 0; i < experiment->scenario_count; i++) {
        const fb_scenario *scenario = &experiment->scenarios[i];
        fb_text_format(out, "  scenario %s: %zu point%s", scenario->name, scenario->point_count,
                       plural((double)scenario->point_count));
        for (size_t k = 0; k < scenario->axis_count; k++)
            fb_text_format(out, "%s%s", k == 0 ? ", sweeping " : " and ", scenario->axes[k].key);
        fb_text_add_char(out, '\n');
    }
    for (const fb_data_file *file = experiment->data_files; file != NULL; file = file->next)
        fb_text_add(out, file->account);
    fb_text_format(out, "  %s instance%s (%s per point), with %s agents in all\n",
                   amount(instances).text, plural(instances), amount(samples).text,
                   amount(agents).text);
    fb_text_format(out, "  %s ratios, from %zu mechanism%s and %zu measure%s\n",
                   amount(instances * (double)fb_series_per_point(experiment)).text,
                   experiment->mechanism_count, plural((double)experiment->mechanism_count),
                   fb_measure_count(experiment), plural((double)fb_measure_count(experiment)));
    fb_text_format(out, "  about %.0f MB of memory on %zu thread%s; quantiles are %s\n",
                   ceil(fb_run_bytes(experiment, threads) / 0x1p20), threads,
                   plural((double)threads), fb_keeps_ratios(experiment) ? "exact" : "within 0.1%");
    if (experiment->writes_samples)
        fb_text_format(
            out, "  about %s MB of samples.csv\n",
            amount(ceil(instances * (double)fb_series_per_point(experiment) * 140 / 0x1p20)).text);
}

static void warn_if_slow(fb_text *out, const fb_experiment *experiment, size_t threads)
{
    const fb_point *slowest = fb_slowest_point(experiment);
    double seconds =
        fb_run_seconds(experiment) / fmin((double)threads, (double)experiment->samples);
    if (seconds < FB_LONG_WORK_SECONDS && !fb_is_slow(experiment, slowest))
        return;
    fb_text_format(out, "  slow: roughly %s in all\n    ", fb_duration_digits(seconds).text);
    fb_explain_time(out, experiment, slowest);
    fb_text_add_char(out, '\n');
}

static bool check_config(const fb_request *request, const fb_node *root, fb_text *out)
{
    fb_experiment experiment = {0};
    size_t threads = 0;
    bool ok = fb_experiment_from_tree(root, &experiment) && fb_plan_threads(&experiment, &threads);
    for (size_t i = 0; ok && i < experiment.scenario_count; i++) {
        const fb_scenario *scenario = &experiment.scenarios[i];
        ok = try_drawing(&experiment,
                         &experiment.points[scenario->first_point + scenario->point_count - 1]);
    }
    ok = ok && fb_load_trusted_code(request, TRUST, &experiment);
    if (ok) {
        describe_work(out, &experiment, threads);
        warn_if_slow(out, &experiment, threads);
    }
    fb_experiment_free(&experiment);
    return ok;
}

static bool check_instance(const fb_node *root, fb_result *result)
{
    fb_text *out = &result->text;
    fb_text json = {0};
    fb_profile profile;
    const char *account = NULL;
    if (!fb_read_instance_with_account(&result->arena, root, &profile, &account))
        return false;
    double agents = (double)fb_profile_agents(&profile);
    fb_text_format(out, "%s is valid.\n  one instance, with %s agent%s and %s site%s\n%s",
                   root->where.file, amount(agents).text, plural(agents),
                   amount((double)profile.site_count).text, plural((double)profile.site_count),
                   account);
    fb_write_profile_json(&json, &profile);
    return fb_files_add(&result->files, "instance.json", &json);
}

static bool check_rule(const char *path, fb_result *result)
{
    fb_arena *arena = &result->arena;
    fb_hosted mechanism;
    if (!fb_hosted_start(arena, fb_host_rule.name, (fb_location){0}, ".", &mechanism) ||
        !fb_hosted_set(arena, &mechanism, (fb_argument){"path", path}) ||
        !fb_hosted_set(arena, &mechanism, (fb_argument){"label", "rule"}) ||
        !fb_hosted_finish(arena, &mechanism))
        return false;
    fb_text_format(&result->text,
                   "%s is valid.\n  a rule that decides all class sizes; name it with -m\n", path);
    return true;
}

static bool check_objective(const fb_node *root, fb_text *out)
{
    fb_objective objective;
    if (!fb_read_objective(root, &objective))
        return false;
    fb_text_format(out, "%s is valid.\n  the objective %s; name the file with --objective\n",
                   root->where.file, fb_name_of_objective(objective).text);
    return true;
}

static bool run(fb_request *request, fb_result *result)
{
    const fb_node *root = fb_input_tree(&request->inputs[0], &result->arena);
    if (root == NULL)
        return false;
    if (fb_field(root, "cases") != NULL && request->inputs[0].text == NULL &&
        request->inputs[0].tree == NULL && strcmp(request->inputs[0].path, "-") != 0)
        return check_rule(request->inputs[0].path, result);
    if (fb_is_own_objective(root))
        return check_objective(root, &result->text);
    if (fb_field(root, "groups") != NULL)
        return fb_fail_at(root->where, fb_field(root, "profiles") != NULL
                                           ? "this is a lower bound; 'facbench verify' checks it"
                                           : "this is a finite domain; 'facbench design' takes it");
    bool is_config = fb_field(root, "mechanisms") != NULL || fb_field(root, "scenarios") != NULL;
    bool is_instance = fb_field(root, "candidates") != NULL || fb_field(root, "agents") != NULL;
    return is_instance && !is_config ? check_instance(root, result)
                                     : check_config(request, root, &result->text);
}

const fb_command fb_command_check = {
    .info =
        {.name = "check",
         .usage = "CONFIG|INSTANCE|RULE|OBJECTIVE [--trust]",
         .summary =
             "Validate a config, instance, rule or objective, and say what data and work it has.",
         .example = "facbench check configs/uniform.yaml"},
    .options = {[TRUST] = FB_TRUST_OPTION},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
