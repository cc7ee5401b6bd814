/* The functions of <facbench/facbench.h> that no lower layer has as they stand. */
#include "config/instance_file.h"
#include "external/decider.h"
#include "report/findings.h"
#include "report/job.h"

#include <gsl/gsl_errno.h>
#include <locale.h>

const char *fb_version(void)
{
    return FB_VERSION;
}

static fb_status status_of(bool ok)
{
    return ok ? FB_OK : fb_last_error()->status;
}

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
        if ((unsigned)agents[i].approves >= FB_CLASS_COUNT)
            return fb_fail_input("agent %zu has no valid class", i);
        groups[i] = (fb_group){.truth = agents[i], .count = 1};
    }
    fb_sort(sorted, profile->site_count);
    profile->groups = groups;
    profile->sites = sorted;
    return true;
}

fb_status fb_instance_create(const fb_agent *agents, size_t agent_count, const double *sites,
                             size_t site_count, fb_instance **instance)
{
    fb_arena arena = {0};
    fb_profile profile = {.group_count = agent_count, .site_count = site_count};
    bool ok = ((agent_count >= 1 && agent_count <= FB_MAX_AGENTS) ||
               fb_fail_input("an instance has from 1 to %d agents", FB_MAX_AGENTS)) &&
              fb_check_site_count(site_count) && copy_profile(&arena, agents, sites, &profile);
    *instance = ok ? fb_profile_instance(&profile, FB_AS_TRUE) : NULL;
    fb_arena_free(&arena);
    return status_of(*instance != NULL);
}

fb_status fb_evaluate(fb_instance *instance, const char *mechanism, fb_measure measure,
                      fb_evaluation *evaluation)
{
    fb_arena arena = {0};
    fb_rule rule = {0};
    fb_decider decider = {.rule = &rule};
    bool ok = ((unsigned)measure.variant <= FB_VARIANT_SUM || fb_fail_input("not a variant")) &&
              fb_check_objective(measure.objective) && fb_rule_open(&arena, mechanism, &rule) &&
              fb_decide(&decider, instance);
    if (ok) {
        fb_goal goal = fb_goal_of(measure, instance->agent_count);
        *evaluation =
            fb_evaluate_outcome(instance, goal, fb_find_optimum(instance, goal), &decider.outcome);
    }
    fb_decider_free(&decider);
    fb_rule_unload(&rule);
    fb_arena_free(&arena);
    return status_of(ok);
}

fb_status fb_run(const char *config, const char *directory, size_t threads, unsigned flags)
{
    /* The host's locale must not reach the files, nor GSL's default handler abort the host. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t host_locale = uselocale(plain);
    gsl_error_handler_t *host_handler = gsl_set_error_handler_off();
    fb_experiment experiment;
    fb_results results = {0};
    fb_text findings = {0};
    fb_job job = {.directory = directory,
                  .threads = threads,
                  .render = !(flags & FB_RUN_NO_RENDER),
                  .checkpoint_seconds = FB_CHECKPOINT_SECONDS};
    bool ok = fb_read_experiment(config, &experiment) &&
              fb_experiment_load_code(&experiment, flags & FB_RUN_TRUST) &&
              fb_run_job(&experiment, &job, &results);
    if (ok && results.experiment != NULL && fb_write_findings(&findings, &results, directory) > 0) {
        fb_error_record(FB_FINDING, (fb_location){0}, "%s", fb_text_string(&findings));
        ok = false;
    }
    fb_text_free(&findings);
    fb_results_free(&results);
    fb_experiment_free(&experiment);
    gsl_set_error_handler(host_handler);
    uselocale(host_locale);
    if (plain != (locale_t)0)
        freelocale(plain);
    return status_of(ok);
}
