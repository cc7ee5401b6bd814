#include "report/job.h"

#include "config/describe.h"
#include "report/csv_files.h"
#include "report/publish.h"
#include "runner/runner.h"
#include "support/file.h"

#include <gsl/gsl_version.h>

typedef struct {
    fb_experiment *experiment;
    const fb_job *job;
    fb_results *results;
    fb_folder folder;
    fb_settings settings;
    size_t threads;
    bool is_resumable;
} job_state;

/* Resuming a run that did finish, as a requeued cluster job may, must not redo it. */
static bool take_finished_run(job_state *self)
{
    fb_stored stored;
    fb_settings before = {0};
    bool is_shard = self->experiment->shard.count > 0;
    bool ok = fb_stored_open(&stored, self->job->directory) &&
              fb_describe_experiment(&stored.experiment, &stored.arena, &before) &&
              fb_check_resumable(&before, &self->settings) &&
              (is_shard || fb_stored_load_results(&stored));
    if (ok && !is_shard) {
        *self->results = stored.results;
        self->results->experiment = self->experiment;
        stored.results = (fb_results){0};
    }
    fb_stored_close(&stored);
    if (ok)
        fb_folder_notify(&self->folder, "the run in '%s' is already complete",
                         self->job->directory);
    return ok;
}

/* Giving every shard the same --out would otherwise leave only the last. */
static bool check_shard_may_replace(const job_state *self)
{
    fb_stored stored;
    bool is_readable = fb_stored_open(&stored, self->job->directory);
    fb_shard there = stored.experiment.shard;
    fb_stored_close(&stored);
    if (!is_readable)
        return fb_last_error()->status == FB_BAD_INPUT;
    return there.number == self->experiment->shard.number ||
           fb_fail_input("'%s' holds %s; give each shard a folder of its own", self->job->directory,
                         there.count == 0 ? "a whole result" : "another shard");
}

static bool sample(job_state *self, bool resume)
{
    const fb_experiment *experiment = self->experiment;
    fb_run_options options = {.threads = self->threads,
                              .settings = &self->settings,
                              .checkpoint_path = self->folder.checkpoint,
                              .checkpoint_seconds = self->job->checkpoint_seconds,
                              .resume = resume,
                              .samples_header = FB_SAMPLES_HEADER,
                              .write_sample =
                                  experiment->writes_samples ? fb_write_sample_row : NULL,
                              .on_progress = self->job->on_progress};
    bool is_shard = experiment->shard.count > 0;
    return (!experiment->writes_samples ||
            (options.samples_path = fb_folder_path(&self->folder, FB_SAMPLES_FILE)) != NULL) &&
           (is_shard ? (options.shard_path = fb_folder_path(&self->folder, FB_SHARD_FILE)) != NULL
                     : fb_results_start(self->results, experiment)) &&
           fb_run_experiment(experiment, &options, self->results, &self->is_resumable) &&
           (!experiment->writes_samples || fb_folder_adopt(&self->folder, FB_SAMPLES_FILE));
}

static bool publish(job_state *self)
{
    fb_folder *folder = &self->folder;
    fb_text text = {0};
    fb_text_add(&text, "# What was run. This file is a config too, and needs only its folder.\n");
    fb_write_settings(&text, &self->settings);
    const char *run_yaml = fb_text_finish(&text, &folder->arena);
    if (run_yaml == NULL)
        return false;
    if (self->experiment->shard.count > 0)
        return fb_stage_inputs(folder, self->experiment, run_yaml) &&
               fb_folder_adopt(folder, FB_SHARD_FILE) && fb_folder_commit(folder);
    fb_figure_options figures =
        fb_usual_figures(self->experiment, self->job->render, self->threads);
    return fb_publish_results(folder, self->results, run_yaml, &figures);
}

static bool run_in_folder(job_state *self)
{
    fb_folder *folder = &self->folder;
    const char *manifest = fb_join_path(&folder->arena, folder->directory, FB_MANIFEST);
    bool has_checkpoint = fb_path_exists(folder->checkpoint);
    bool resume = self->job->resume && has_checkpoint;
    if (manifest == NULL ||
        !fb_describe_experiment(self->experiment, &folder->arena, &self->settings))
        return false;
    if (self->experiment->shard.count > 0 && fb_path_exists(manifest) &&
        !check_shard_may_replace(self))
        return false;
    if (self->job->resume && !has_checkpoint && fb_path_exists(manifest))
        return take_finished_run(self);
    if (has_checkpoint && !resume)
        fb_folder_notify(folder,
                         "starting again; --resume would have continued the unfinished run in '%s'",
                         folder->directory);
    if (!resume)
        self->is_resumable = false;
    bool ok = (resume || fb_folder_clear_stage(folder)) && sample(self, resume) && publish(self);
    if (!ok && self->is_resumable && fb_path_exists(folder->checkpoint) &&
        fb_last_error()->status == FB_SYSTEM_FAILURE)
        fb_error_append("\n  The work so far is saved; add --resume to go on.");
    return ok;
}

bool fb_run_job(fb_experiment *experiment, const fb_job *job, fb_results *results)
{
    job_state self = {experiment, job, results, .threads = job->threads, .is_resumable = true};
    *results = (fb_results){0};
    experiment->program_version = FB_VERSION;
    experiment->gsl_version = gsl_version;
    bool ok = fb_plan_threads(experiment, &self.threads) && fb_chosen_kernels() != NULL &&
              fb_folder_open(&self.folder, job->directory, job->notify) && run_in_folder(&self);
    fb_folder_close(&self.folder, self.is_resumable);
    return ok;
}
