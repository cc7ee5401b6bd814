#include "report/merge.h"

#include "config/describe.h"
#include "report/csv_files.h"
#include "report/publish.h"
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
    fb_settings settings;  /* of the first */
    shard_source *sources; /* by shard number */
    size_t count;
    fb_folder folder;
    FILE *samples;
    const char *samples_path;
} merger;

static bool may_differ(const char *path, const void *unused)
{
    return strcmp(path, "shard") == 0 || fb_is_provenance(path, unused);
}

static bool check_is_shard(const fb_stored *stored)
{
    return stored->experiment.shard.count > 0 ||
           fb_fail_input("'%s' is a whole run, not a shard; leave it out", stored->directory);
}

static bool check_belongs(const merger *self, fb_stored *shard)
{
    fb_settings settings = {0};
    if (!check_is_shard(shard) ||
        !fb_describe_experiment(&shard->experiment, &shard->arena, &settings))
        return false;
    if ((shard->experiment.shard.count == self->count ||
         fb_fail_input("the number of shards was %zu and is %" PRIu64, self->count,
                       shard->experiment.shard.count)) &&
        fb_check_same_settings(&self->settings, &settings, may_differ, NULL))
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
    *source = (shard_source){.directory = shard->directory,
                             .tallies = fb_join_path(arena, shard->directory, FB_SHARD_FILE),
                             .samples = fb_join_path(arena, shard->directory, FB_SAMPLES_FILE),
                             .samples_read = strlen(FB_SAMPLES_HEADER)};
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

static bool is_same_folder(fb_arena *arena, const char *a, const char *b)
{
    const char *paths[] = {fb_absolute_path(arena, a), fb_absolute_path(arena, b)};
    return paths[0] != NULL && paths[1] != NULL && strcmp(paths[0], paths[1]) == 0;
}

static bool gather(merger *self, const fb_merge_request *request)
{
    fb_stored *first = self->first;
    if (!fb_stored_open(first, request->directories[0]) || !check_is_shard(first) ||
        !fb_describe_experiment(&first->experiment, &first->arena, &self->settings))
        return false;
    self->count = first->experiment.shard.count;
    self->sources = fb_arena_allocate(&first->arena, self->count, sizeof *self->sources);
    bool ok = self->sources != NULL;
    for (size_t i = 0; ok && i < request->count; i++) {
        fb_stored shard;
        ok = fb_stored_open(&shard, request->directories[i]) && check_belongs(self, &shard) &&
             add_source(self, &shard) &&
             (!is_same_folder(&shard.arena, shard.directory, request->out) ||
              fb_fail_input("--out is the shard '%s'; name a folder of its own", shard.directory));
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
        ok = fb_read_part(source->samples, &source->samples_read,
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
           (fputs(FB_SAMPLES_HEADER, self->samples) >= 0 || fb_fail_to_write(self->samples_path));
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

/* A shard's run.yaml less one line. Writing it anew would lose the data files' own names. */
static bool read_whole_config(fb_stored *shard, fb_text *run_yaml)
{
    if (!fb_stored_read(shard, FB_RUN_FILE, run_yaml))
        return false;
    char *line = strstr(run_yaml->bytes, "\nshard: ");
    const char *next = line == NULL ? NULL : strchr(line + 1, '\n');
    if (next != NULL)
        memmove(line, next, strlen(next) + 1);
    return next != NULL ||
           fb_fail_input("the run.yaml in '%s' is edited; restore it", shard->directory);
}

bool fb_merge_shards(const fb_merge_request *request, fb_stored *merged)
{
    merger self = {.first = merged};
    fb_text run_yaml = {0};
    bool ok = gather(&self, request) && read_whole_config(merged, &run_yaml) &&
              fb_folder_open(&self.folder, request->out, request->notify) &&
              fb_folder_use_side_stage(&self.folder) && merge_points(&self);
    fb_figure_options figures =
        fb_usual_figures(&merged->experiment, request->render, fb_core_count());
    ok = ok &&
         fb_publish_results(&self.folder, &merged->results, fb_text_string(&run_yaml), &figures);
    fb_folder_close(&self.folder, true);
    fb_text_free(&run_yaml);
    return ok;
}
