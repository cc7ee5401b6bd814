#include "runner/runner.h"

#include "runner/forecast.h"
#include "runner/shard_file.h"
#include "runner/stretch.h"
#include "support/file.h"
#include "support/threads.h"

#define FIRST_CHECKPOINT_SECONDS 1.0
#define LONGEST_STRETCH_SECONDS 3.0 /* what a cancelled job loses if it must abandon a block */
#define LEAST_WORK_PER_SAVE 20.0    /* times the time that saving took */

typedef struct {
    const fb_experiment *experiment;
    const fb_run_options *options;
    fb_run_state state;
    fb_worker *workers;
    FILE *samples, *shard;
    double started, next_checkpoint;
    bool is_resumable;
    double effort_done, effort_total; /* of the finished points, and of all */
} run;

static fb_span span_of(const run *self, size_t point)
{
    return fb_shard_span(self->experiment, &self->experiment->points[point],
                         self->experiment->shard);
}

static double effort_of(const run *self, size_t point, uint64_t instances)
{
    return fb_instance_seconds(self->experiment, &self->experiment->points[point]) *
           (double)instances;
}

static void report_progress(void *context, uint64_t reached)
{
    const run *self = context;
    double partly = effort_of(self, self->state.point, reached - self->state.tally.span.first);
    fb_set_progress((self->effort_done + partly) / self->effort_total);
}

static bool sync_files(const run *self)
{
    return (self->samples == NULL || fb_sync_file(self->samples, self->options->samples_path)) &&
           (self->shard == NULL || fb_sync_file(self->shard, self->options->shard_path));
}

/* Gaps start short and double, so a run loses at most about half of its work, or one gap. */
static bool save(run *self)
{
    if (self->options->checkpoint_path == NULL)
        return true;
    double before = fb_seconds_now();
    const fb_settings *settings = self->options->describe(self->options->context);
    bool ok = settings != NULL && sync_files(self) &&
              fb_save_checkpoint(self->options->checkpoint_path, settings, &self->state);
    double now = fb_seconds_now();
    double gap = fmax(fmax(now - self->started, FIRST_CHECKPOINT_SECONDS),
                      LEAST_WORK_PER_SAVE * (now - before));
    self->next_checkpoint = now + fmin(gap, self->options->checkpoint_seconds);
    self->is_resumable =
        self->is_resumable || (ok && (self->state.point > 0 || self->state.tally.span.count > 0));
    return ok;
}

static void begin_point(run *self)
{
    const fb_experiment *experiment = self->experiment;
    fb_point_tally *tally = &self->state.tally;
    size_t point = self->state.point;
    if (point == experiment->point_count)
        return;
    fb_point_tally_reset(tally, span_of(self, point).first);
    size_t measures = fb_measure_count(experiment);
    for (size_t i = 0; i < tally->series_count; i++) {
        fb_measure measure = fb_measure_at(experiment, i % measures);
        fb_instance_spec spec =
            fb_population_spec_for(&experiment->points[point].population, measure);
        tally->bounds[i] = fb_hosted_bound(&experiment->mechanisms[i / measures], &spec, measure);
    }
}

static bool finish_point(run *self)
{
    fb_run_state *state = &self->state;
    bool ok = true;
    if (self->shard == NULL) {
        ok = fb_point_tally_summarise(&state->tally, state->point, self->options->threads,
                                      state->results);
    } else {
        fb_text record = {0};
        fb_write_shard_record(&record, state->point, &state->tally);
        ok = fb_write_text(self->shard, self->options->shard_path, &record);
        state->shard_bytes += record.length;
        fb_text_free(&record);
    }
    self->effort_done += effort_of(self, state->point, state->tally.span.count);
    state->sample_bytes += state->tally.sample_bytes;
    state->point++;
    begin_point(self);
    return ok;
}

static bool open_files(run *self)
{
    const fb_run_options *options = self->options;
    fb_run_state *state = &self->state;
    if (options->shard_path != NULL &&
        (self->shard = fb_open_at(options->shard_path, state->shard_bytes)) == NULL)
        return false;
    if (options->kept_samples != NULL)
        fb_text_add(options->kept_samples, options->samples_header);
    if (options->samples_path == NULL)
        return true;
    self->samples =
        fb_open_at(options->samples_path, state->sample_bytes + state->tally.sample_bytes);
    if (self->samples == NULL || options->resume)
        return self->samples != NULL;
    state->sample_bytes = strlen(options->samples_header);
    return fputs(options->samples_header, self->samples) >= 0 ||
           fb_fail_to_write(options->samples_path);
}

static bool prepare(run *self)
{
    const fb_run_options *options = self->options;
    if (!fb_point_tally_open(&self->state.tally, self->experiment))
        return false;
    begin_point(self);
    const fb_settings *settings = options->describe(options->context);
    if (settings == NULL ||
        (options->resume && !fb_load_checkpoint(options->checkpoint_path, settings, &self->state)))
        return false;
    for (size_t i = 0; i < self->experiment->point_count; i++) {
        double effort = effort_of(self, i, span_of(self, i).count);
        self->effort_total += effort;
        self->effort_done += i < self->state.point ? effort : 0;
    }
    self->workers = fb_allocate(options->threads, sizeof *self->workers);
    for (size_t i = 0; self->workers != NULL && i < options->threads; i++)
        if (!fb_worker_open(&self->workers[i], self->experiment, options->write_sample))
            return false;
    return self->workers != NULL && open_files(self) && save(self);
}

/* Returns false, with the stretch's error unless the checkpoint fails too. */
static bool give_up_stretch(run *self, uint64_t count_before)
{
    fb_error failure = *fb_last_error();
    bool is_whole = self->state.tally.span.count == count_before;
    if (!fb_is_cancelled() || !is_whole || save(self))
        *fb_last_error() = failure;
    return false;
}

static bool take_stretch(run *self)
{
    fb_run_state *state = &self->state;
    fb_span span = span_of(self, state->point);
    uint64_t count_before = state->tally.span.count;
    fb_stretch stretch = {
        .workers = self->workers,
        .worker_count = self->options->threads,
        .point = &self->experiment->points[state->point],
        .end = span.first + span.count,
        .deadline = fmin(self->next_checkpoint, fb_seconds_now() + LONGEST_STRETCH_SECONDS),
        .samples = self->samples,
        .samples_path = self->options->samples_path,
        .kept_samples = self->options->kept_samples,
        .on_progress = report_progress,
        .context = self};
    if (!fb_run_stretch(&stretch, &state->tally))
        return give_up_stretch(self, count_before);
    return state->tally.span.count < span.count || finish_point(self);
}

static bool sample_all(run *self)
{
    fb_run_state *state = &self->state;
    while (state->point < self->experiment->point_count) {
        if (!take_stretch(self))
            return false;
        bool stops = fb_is_cancelled();
        bool is_due = state->point == self->experiment->point_count
                          ? self->is_resumable /* writing the reports may yet fail */
                          : fb_seconds_now() >= self->next_checkpoint;
        if (((stops || is_due) && !save(self)) || (stops && !fb_may_continue()))
            return false;
    }
    fb_complete_progress();
    return sync_files(self);
}

bool fb_run_experiment(const fb_experiment *experiment, const fb_run_options *options,
                       fb_results *results, bool *is_resumable)
{
    run self = {.experiment = experiment,
                .options = options,
                .state = {.results = results},
                .started = fb_seconds_now(),
                .next_checkpoint = INFINITY,
                .is_resumable = options->resume};
    bool ok = prepare(&self) && sample_all(&self);
    for (size_t i = 0; self.workers != NULL && i < options->threads; i++)
        fb_worker_free(&self.workers[i]);
    free(self.workers);
    fb_point_tally_free(&self.state.tally);
    if (self.samples != NULL)
        fclose(self.samples);
    if (self.shard != NULL)
        fclose(self.shard);
    *is_resumable = self.is_resumable;
    return ok;
}
