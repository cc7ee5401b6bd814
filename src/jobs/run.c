#include "jobs/run.h"

#include "experiment/describe.h"
#include "experiment/sameness.h"
#include "hosts/code.h"
#include "jobs/publish.h"
#include "jobs/tabulate.h"
#include "render/csv_files.h"
#include "render/sample_rows.h"
#include "runner/runner.h"
#include "support/caller.h"
#include "support/file.h"

#include <gsl/gsl_version.h>

typedef struct {
    fb_experiment *experiment;
    const fb_job *job;
    fb_results *results;
    fb_files *files;
    fb_folder folder;
    fb_arena description; /* holds the settings */
    fb_settings settings;
    fb_samples_header samples_header;
    size_t threads;
    bool is_resumable;
} job_state;

static const fb_settings *describe(void *context)
{
    job_state *self = context;
    fb_arena_free(&self->description);
    for (size_t i = 0; i < self->experiment->mechanism_count; i++)
        if (!fb_forget_outputs(&self->description, &self->experiment->mechanisms[i]))
            return NULL;
    const char *folder = self->job->directory == NULL ? "." : self->job->directory;
    return fb_describe_experiment(self->experiment, folder, &self->description, &self->settings)
               ? &self->settings
               : NULL;
}

static bool is_users_fault(void)
{
    return fb_last_error()->status == FB_BAD_INPUT;
}

/* Resuming a run that did finish, as a requeued cluster job may, redoes it only if damaged. */
static bool take_finished_run(job_state *self, fb_stored *stored, bool *is_complete)
{
    bool is_shard = self->experiment->shard.count > 0;
    if (!fb_explain_if_not_resumable(fb_check_same_run(&stored->experiment, self->experiment, 0)))
        return false;
    *is_complete = fb_stored_verify_numbers(stored) &&
                   (is_shard ? fb_stored_verify_shard(stored) : fb_stored_load_results(stored));
    if (!*is_complete) {
        fb_notify("starting again, because %.*s", (int)strcspn(fb_error_message(), ";"),
                  fb_error_message());
        return is_users_fault();
    }
    if (!fb_stored_read_files(stored, self->files))
        return false;
    if (!is_shard) {
        *self->results = stored->results;
        self->results->experiment = self->experiment;
        stored->results = (fb_results){0};
    }
    fb_notify("the run in '%s' is already complete", self->job->directory);
    return true;
}

/* Giving every shard the same --out would otherwise leave only the last. */
static bool check_shard_may_replace(const job_state *self, const fb_experiment *there)
{
    if (there->shard.count == 0)
        return fb_fail_input("'%s' holds a whole result; give each shard a folder of its own",
                             self->job->directory);
    if (fb_check_same_run(there, self->experiment, FB_ANY_CODE))
        return true;
    fb_error_prepend("'%s' holds another shard (", self->job->directory);
    fb_error_append("); give each shard a folder of its own, or remove that one");
    return false;
}

static bool meet_earlier_result(job_state *self, bool may_be_complete, bool *is_complete)
{
    fb_stored stored;
    bool ok = true;
    if (!fb_stored_open_config(&stored, self->job->directory))
        ok = is_users_fault() && !may_be_complete;
    else if (self->experiment->shard.count > 0 &&
             !check_shard_may_replace(self, &stored.experiment))
        ok = false;
    else if (may_be_complete)
        ok = take_finished_run(self, &stored, is_complete);
    else
        fb_tell_if_replacing(&stored, self->experiment);
    fb_stored_close(&stored);
    return ok;
}

static fb_run_options options_of(job_state *self)
{
    self->samples_header = fb_header_of_samples(self->experiment);
    return (fb_run_options){.threads = self->threads,
                            .describe = describe,
                            .context = self,
                            .samples_header = self->samples_header.text,
                            .write_sample =
                                self->experiment->writes_samples ? fb_write_sample_rows : NULL};
}

static bool sample(job_state *self, bool resume)
{
    const fb_experiment *experiment = self->experiment;
    fb_run_options options = options_of(self);
    options.checkpoint_path = self->folder.checkpoint;
    options.checkpoint_seconds = self->job->checkpoint_seconds;
    options.resume = resume;
    bool is_shard = experiment->shard.count > 0;
    return (!experiment->writes_samples ||
            (options.samples_path = fb_folder_path(&self->folder, FB_SAMPLES_FILE)) != NULL) &&
           (is_shard ? (options.shard_path = fb_folder_path(&self->folder, FB_SHARD_FILE)) != NULL
                     : fb_results_start(self->results, experiment)) &&
           fb_run_experiment(experiment, &options, self->results, &self->is_resumable) &&
           (!experiment->writes_samples || fb_folder_adopt(&self->folder, FB_SAMPLES_FILE));
}

/* Returns the text of run.yaml, or NULL on failure. */
static const char *tabulate(job_state *self)
{
    if (describe(self) == NULL)
        return NULL;
    fb_text text = {0};
    fb_text_add(&text, "# What was run. This file is a config too, and needs only its folder.\n");
    fb_write_settings(&text, &self->settings);
    const char *run_yaml = fb_text_finish(&text, &self->description);
    if (run_yaml == NULL || !fb_tabulate_inputs(self->experiment, run_yaml, self->files))
        return NULL;
    bool is_shard = self->experiment->shard.count > 0;
    return is_shard || fb_tabulate_results(self->results, self->files) ? run_yaml : NULL;
}

static bool publish(job_state *self)
{
    fb_folder *folder = &self->folder;
    const char *run_yaml = tabulate(self);
    if (run_yaml == NULL)
        return false;
    if (self->experiment->shard.count > 0)
        return fb_stage_files(folder, self->files, run_yaml) &&
               fb_folder_adopt(folder, FB_SHARD_FILE) && fb_folder_commit(folder);
    fb_figure_options figures =
        fb_usual_figures(self->experiment, self->job->render, self->threads);
    return fb_publish_results(folder, self->results, self->files, run_yaml, &figures);
}

static bool run_in_memory(job_state *self)
{
    const fb_experiment *experiment = self->experiment;
    fb_text samples = {0};
    fb_run_options options = options_of(self);
    options.kept_samples = experiment->writes_samples ? &samples : NULL;
    bool ok = fb_results_start(self->results, experiment) &&
              fb_run_experiment(experiment, &options, self->results, &self->is_resumable) &&
              tabulate(self) != NULL;
    if (ok && experiment->writes_samples)
        ok = fb_files_add(self->files, FB_SAMPLES_FILE, &samples);
    fb_text_free(&samples);
    return ok;
}

static bool run_in_folder(job_state *self)
{
    fb_folder *folder = &self->folder;
    if (!fb_folder_open(folder, self->job->directory))
        return false;
    const char *manifest = fb_join_path(&folder->arena, folder->directory, FB_MANIFEST);
    bool has_checkpoint = fb_path_exists(folder->checkpoint);
    bool resume = self->job->resume && has_checkpoint;
    bool is_complete = false;
    if (manifest == NULL ||
        (fb_path_exists(manifest) &&
         !meet_earlier_result(self, self->job->resume && !has_checkpoint, &is_complete)))
        return false;
    if (is_complete)
        return true;
    if (has_checkpoint && !resume)
        fb_notify("starting again; --resume would have continued the unfinished run in '%s'",
                  folder->directory);
    if (!resume)
        self->is_resumable = false;
    bool ok = (resume || fb_folder_clear_stage(folder)) && sample(self, resume) && publish(self);
    if (!ok && self->is_resumable && fb_path_exists(folder->checkpoint) &&
        fb_last_error()->status == FB_SYSTEM_FAILURE)
        fb_error_append("\n  The work so far is saved; add --resume to go on.");
    return ok;
}

bool fb_run_job(fb_experiment *experiment, const fb_job *job, fb_results *results, fb_files *files)
{
    job_state self = {experiment,          job, results, files, .threads = job->threads,
                      .is_resumable = true};
    *results = (fb_results){0};
    experiment->program_version = FB_VERSION;
    experiment->gsl_version = gsl_version;
    bool ok = fb_plan_threads(experiment, &self.threads) && fb_chosen_kernels() != NULL &&
              (job->directory == NULL ? run_in_memory(&self) : run_in_folder(&self));
    fb_folder_close(&self.folder, self.is_resumable);
    fb_arena_free(&self.description);
    return ok;
}
