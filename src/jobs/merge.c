#include "jobs/merge.h"

#include "experiment/sameness.h"
#include "jobs/publish.h"
#include "jobs/tabulate.h"
#include "runner/shard_file.h"
#include "support/file.h"
#include "support/threads.h"

#include <inttypes.h>

enum { COPY_BYTES = 1 << 22, MOST_NAMED = 30 };

typedef struct {
    const char *directory, *tallies, *samples;
    uint64_t tallies_read, samples_read;
} shard_source;

typedef struct {
    fb_stored *first;
    fb_stored lister;      /* the first that lists the files of its programs, if `first` does not */
    shard_source *sources; /* by shard number */
    size_t count;
    fb_folder folder;
    FILE *samples;
    const char *samples_path;
} merger;

static bool check_is_shard(const fb_stored *stored)
{
    return stored->experiment.shard.count > 0 ||
           fb_fail_input("'%s' is a whole run, not a shard; leave it out", stored->directory);
}

static bool check_belongs(const merger *self, fb_stored *shard)
{
    if (!check_is_shard(shard))
        return false;
    if ((shard->experiment.shard.count == self->count ||
         fb_fail_input("the number of shards was %zu and is %" PRIu64, self->count,
                       shard->experiment.shard.count)) &&
        fb_check_same_run(&self->first->experiment, &shard->experiment, FB_ANY_SHARD) &&
        (self->lister.directory == NULL ||
         fb_check_same_run(&self->lister.experiment, &shard->experiment, FB_ANY_SHARD)))
        return true;
    fb_error_prepend("mismatched shards: from '%s' to '%s', ", self->first->directory,
                     shard->directory);
    fb_error_append("; merge only shards of one run");
    return false;
}

static bool add_source(merger *self, fb_stored *shard)
{
    fb_arena *arena = &self->first->arena;
    uint64_t number = shard->experiment.shard.number;
    shard_source *source = &self->sources[number - 1];
    if (source->directory != NULL)
        return fb_fail_input("shard %" PRIu64
                             " of %zu is repeated, as '%s' and as '%s'; give it once",
                             number, self->count, source->directory, shard->directory);
    *source =
        (shard_source){.directory = shard->directory,
                       .tallies = fb_join_path(arena, shard->directory, FB_SHARD_FILE),
                       .samples = fb_join_path(arena, shard->directory, FB_SAMPLES_FILE),
                       .samples_read = strlen(fb_header_of_samples(&self->first->experiment).text)};
    return source->tallies != NULL && source->samples != NULL &&
           (!shard->experiment.writes_samples || fb_stored_verify(shard, FB_SAMPLES_FILE) != NULL);
}

static bool check_none_missing(const merger *self)
{
    size_t missing = 0;
    fb_fail_input("missing shards:");
    for (size_t i = 0; i < self->count; i++)
        if (self->sources[i].directory == NULL && missing++ < MOST_NAMED)
            fb_error_append("%s %zu", missing > 1 ? "," : "", i + 1);
    fb_error_append("%s (there are %zu in all); run them with --shard I/%zu, then merge all",
                    missing > MOST_NAMED ? ", ..." : "", self->count, self->count);
    return missing == 0;
}

static bool lists_code(const fb_stored *shard)
{
    for (size_t i = 0; i < shard->experiment.mechanism_count; i++)
        if (shard->experiment.mechanisms[i].code_count > 0)
            return true;
    return false;
}

static bool gather(merger *self, const fb_merge_request *request)
{
    fb_stored *first = self->first;
    if (!fb_stored_open(first, request->directories[0]) || !check_is_shard(first))
        return false;
    self->count = first->experiment.shard.count;
    self->sources = fb_arena_allocate(&first->arena, self->count, sizeof *self->sources);
    bool ok = self->sources != NULL;
    for (size_t i = 0; ok && i < request->count; i++) {
        fb_stored shard;
        ok = fb_may_continue() && fb_stored_open(&shard, request->directories[i]) &&
             check_belongs(self, &shard) && add_source(self, &shard);
        if (ok && self->lister.directory == NULL && !lists_code(first) && lists_code(&shard))
            ok = fb_stored_open_config(&self->lister, shard.directory);
        fb_stored_close(&shard);
    }
    return ok && check_none_missing(self);
}

static bool copy_samples(const merger *self, shard_source *source, uint64_t length)
{
    fb_text rows = {0};
    bool ok = true;
    for (; ok && length > 0; length -= rows.length) {
        fb_text_truncate(&rows, 0);
        ok = fb_may_continue() &&
             fb_read_part(source->samples, &source->samples_read,
                          length < COPY_BYTES ? length : COPY_BYTES, &rows) &&
             fb_write_text(self->samples, self->samples_path, &rows);
    }
    fb_text_free(&rows);
    return ok;
}

static bool merge_point(merger *self, size_t point, fb_point_tally *tally)
{
    fb_point_tally_reset(tally, 0);
    for (size_t i = 0; i < self->count; i++) {
        shard_source *source = &self->sources[i];
        fb_add_progress(1 / (double)(self->count * tally->experiment->point_count));
        tally->sample_bytes = 0;
        if (!fb_read_shard_record(source->tallies, &source->tallies_read, point,
                                  (fb_shard){i + 1, self->count}, tally) ||
            (self->samples != NULL && !copy_samples(self, source, tally->sample_bytes)))
            return false;
    }
    return fb_point_tally_summarise(tally, point, fb_core_count(), &self->first->results) &&
           fb_may_continue();
}

static bool open_samples(merger *self)
{
    self->samples_path = fb_folder_path(&self->folder, FB_SAMPLES_FILE);
    self->samples = self->samples_path == NULL ? NULL : fb_open_at(self->samples_path, 0);
    return self->samples != NULL &&
           (fputs(fb_header_of_samples(&self->first->experiment).text, self->samples) >= 0 ||
            fb_fail_to_write(self->samples_path));
}

static bool merge_points(merger *self)
{
    const fb_experiment *experiment = &self->first->experiment;
    fb_point_tally tally = {0};
    size_t threads = 1;
    bool ok = fb_plan_threads(experiment, &threads) &&
              fb_results_start(&self->first->results, experiment) &&
              fb_point_tally_open(&tally, experiment) &&
              (!experiment->writes_samples || open_samples(self));
    for (size_t point = 0; ok && point < experiment->point_count; point++)
        ok = merge_point(self, point, &tally);
    fb_point_tally_free(&tally);
    if (self->samples == NULL)
        return ok;
    ok = ok && fb_sync_file(self->samples, self->samples_path) &&
         fb_folder_adopt(&self->folder, FB_SAMPLES_FILE);
    fclose(self->samples);
    return ok;
}

static bool write_whole_config(fb_stored *shard, const char *out, fb_text *run_yaml)
{
    fb_text stored = {0};
    bool ok = fb_stored_read(shard, FB_RUN_FILE, &stored) &&
              fb_move_run_yaml(&shard->experiment, fb_text_string(&stored), out, run_yaml);
    fb_text_free(&stored);
    return ok;
}

static bool publish(merger *self, bool render, const char *run_yaml, fb_files *files)
{
    fb_stored *merged = self->first;
    fb_complete_progress();
    merged->directory = self->folder.directory;
    merged->experiment.shard = (fb_shard){0};
    fb_figure_options figures = fb_usual_figures(&merged->experiment, render, fb_core_count());
    return fb_tabulate_inputs(&merged->experiment, run_yaml, files) &&
           fb_tabulate_results(&merged->results, files) &&
           fb_publish_results(&self->folder, &merged->results, files, run_yaml, &figures);
}

bool fb_merge_shards(const fb_merge_request *request, fb_stored *merged, fb_files *files)
{
    merger self = {.first = merged};
    fb_text run_yaml = {0};
    bool ok = gather(&self, request) && fb_check_may_replace(request->out, &merged->experiment) &&
              write_whole_config(merged, request->out, &run_yaml);
    fb_stored_close(&self.lister);
    ok = ok && fb_folder_open(&self.folder, request->out) && fb_folder_use_side_stage(&self.folder);
    ok = ok && merge_points(&self) &&
         publish(&self, request->render, fb_text_string(&run_yaml), files);
    fb_folder_close(&self.folder, true);
    fb_text_free(&run_yaml);
    return ok;
}
