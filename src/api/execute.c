#include "api/request.h"
#include "api/result.h"
#include "api/status.h"
#include "notation/read_objective.h"
#include "support/threads.h"

#include <stdio.h>

static bool check_input_count(const fb_request *request)
{
    const fb_command *command = request->command;
    size_t count = request->input_count;
    return (count >= command->least_inputs && count <= command->most_inputs) ||
           fb_fail_input("too %s arguments; usage: facbench %s %s",
                         count < command->least_inputs ? "few" : "many", command->info.name,
                         command->info.usage);
}

static bool name_objectives(const fb_request *request)
{
    fb_objective objective;
    bool ok = true;
    fb_forget_objective_names();
    for (size_t i = 0; ok && i < request->objective_count; i++)
        ok = fb_read_objective(request->objectives[i], &objective);
    return ok;
}

static bool carry_out(fb_request *request, fb_result *result)
{
    pthread_mutex_t notice_lock = PTHREAD_MUTEX_INITIALIZER;
    fb_caller *caller = &request->caller;
    caller->notice_lock = &notice_lock;
    caller->next_report = caller->part_start = caller->part_size = caller->started = 0;
    caller->input_count = 0;
    caller->is_warned = false;
    fb_text_free(&request->finished);
    atomic_store(&caller->done, 0);
    fb_thread_role earlier = fb_take_role((fb_thread_role){caller, .is_callers_thread = true});
    bool ok = fb_may_continue() && name_objectives(request) &&
              request->command->run(request, result) && fb_text_ok(&result->text);
    if (ok)
        fb_complete_progress();
    else if (fb_last_error()->status == FB_SYSTEM_FAILURE && fb_is_cancelled())
        fb_last_error()->status = FB_CANCELLED;
    fb_take_role(earlier);
    caller->notice_lock = NULL;
    atomic_store(&caller->must_tidy_up, false);
    return ok;
}

fb_status fb_execute(fb_request *request, fb_result **result)
{
    if (result != NULL)
        *result = NULL;
    if (request == NULL || result == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_result *made = check_input_count(request) ? fb_allocate(1, sizeof *made) : NULL;
    if (made == NULL || !carry_out(request, made)) {
        fb_result_free(made);
        return fb_leave(host_locale, false);
    }
    *result = made;
    if (made->has_finding)
        fb_error_record(FB_FINDING, (fb_location){0}, "%s", fb_result_text(made));
    return fb_leave(host_locale, !made->has_finding);
}

static bool describe_run(fb_request *request, const char *directory, size_t threads, unsigned flags)
{
    char count[32];
    snprintf(count, sizeof count, "%zu", threads);
    const struct {
        bool is_wanted;
        const char *name, *value;
    } options[] = {{true, "quiet"},
                   {directory != NULL, "out", directory},
                   {directory == NULL, "in-memory"},
                   {threads > 0, "threads", count},
                   {flags & FB_RUN_TRUST, "trust"},
                   {flags & FB_RUN_NO_RENDER, "no-render"}};
    for (size_t i = 0; i < FB_COUNT_OF(options); i++)
        if (options[i].is_wanted &&
            fb_request_set(request, options[i].name, options[i].value) != FB_OK)
            return false;
    return true;
}

fb_status fb_run(const char *config, const char *directory, size_t threads, unsigned flags)
{
    if (config == NULL)
        return fb_refuse_null(__func__);
    fb_request *request = NULL;
    fb_result *result = NULL;
    bool is_ready = fb_request_create("run", &request) == FB_OK &&
                    fb_request_add_input(request, config) == FB_OK &&
                    describe_run(request, directory,
                                 threads < FB_MAX_THREADS ? threads : FB_MAX_THREADS, flags);
    fb_status status = is_ready ? fb_execute(request, &result) : fb_status_of(false);
    fb_result_free(result);
    fb_request_free(request);
    return status;
}
