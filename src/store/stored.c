#include "store/stored.h"

#include "config/read_experiment.h"
#include "experiment/sameness.h"
#include "runner/shard_file.h"
#include "store/folder.h"
#include "support/caller.h"
#include "support/file.h"

#include <stdio.h>
#include <sys/stat.h>

/* `content` is the file's, or NULL if it has not been read. */
static bool check_digest(const fb_stored *stored, const char *name, const char *path,
                         const fb_text *content)
{
    const fb_manifest_entry *entry = fb_manifest_find(&stored->manifest, name);
    if (entry != NULL && ((content != NULL && fb_digest_of_text(content) == entry->digest) ||
                          fb_file_has_digest(path, entry->digest)))
        return true;
    return fb_fail_input("'%s' is %s; restore it, or run the config again", path,
                         fb_path_exists(path) ? "cut or edited: it is not as facbench wrote it"
                                              : "missing");
}

const char *fb_stored_verify(fb_stored *stored, const char *name)
{
    const char *path = fb_join_path(&stored->arena, stored->directory, name);
    return path != NULL && check_digest(stored, name, path, NULL) ? path : NULL;
}

bool fb_stored_read(fb_stored *stored, const char *name, fb_text *content)
{
    const char *path = fb_join_path(&stored->arena, stored->directory, name);
    if (path == NULL || !fb_read_file(path, SIZE_MAX, content))
        return false;
    return check_digest(stored, name, path, content);
}

/* Whether `plot` can make the file again from the others. */
static bool is_presentation(const char *name)
{
    return strncmp(name, "plots/", 6) == 0 || strcmp(name, "table.tex") == 0 ||
           strcmp(name, "report.html") == 0;
}

static bool is_input(const char *name)
{
    return strncmp(name, "inputs/", 7) == 0;
}

bool fb_stored_read_files(fb_stored *stored, fb_files *files)
{
    for (size_t i = 0; i < stored->manifest.count; i++) {
        const char *name = stored->manifest.entries[i].name;
        if (is_presentation(name) || strcmp(name, FB_SAMPLES_FILE) == 0 ||
            strcmp(name, FB_SHARD_FILE) == 0)
            continue;
        fb_text content = {0};
        bool ok = fb_stored_read(stored, name, &content) && fb_files_add(files, name, &content);
        fb_text_free(&content);
        if (!ok)
            return false;
    }
    return true;
}

static bool check_is_result_folder(fb_stored *stored)
{
    const char *manifest = fb_join_path(&stored->arena, stored->directory, FB_MANIFEST);
    const char *work = fb_join_path(&stored->arena, stored->directory, FB_WORK_FOLDER);
    if (manifest == NULL || work == NULL || fb_path_exists(manifest))
        return manifest != NULL && work != NULL;
    if (fb_path_exists(work))
        return fb_fail_input(
            "the run in '%s' is unfinished; finish it with 'facbench run --resume'",
            stored->directory);
    return fb_fail_input(
        "'%s' is no result folder: %s; name a folder that 'facbench run' wrote", stored->directory,
        fb_path_exists(stored->directory) ? "it has no " FB_MANIFEST : "it does not exist");
}

bool fb_stored_open_config(fb_stored *stored, const char *directory)
{
    *stored = (fb_stored){.directory = directory};
    if (!fb_folder_recover(directory) || !check_is_result_folder(stored) ||
        !fb_read_manifest(&stored->arena, directory, FB_MANIFEST, &stored->manifest))
        return false;
    for (size_t i = 0; i < stored->manifest.count; i++) {
        const char *name = stored->manifest.entries[i].name;
        if (is_input(name) && fb_stored_verify(stored, name) == NULL)
            return false;
    }
    const char *path = fb_stored_verify(stored, FB_RUN_FILE);
    return path != NULL && fb_read_experiment(path, &stored->experiment) &&
           ((stored->experiment.program_version != NULL &&
             stored->experiment.gsl_version != NULL) ||
            fb_fail_input("'%s' names no program version; run the config again", path));
}

bool fb_stored_verify_numbers(fb_stored *stored)
{
    for (size_t i = 0; i < stored->manifest.count; i++) {
        const char *name = stored->manifest.entries[i].name;
        /* samples.csv is large and never read back, so people may delete or compress it. */
        bool holds_numbers = !is_presentation(name) && !is_input(name) &&
                             strcmp(name, FB_RUN_FILE) != 0 && strcmp(name, FB_SAMPLES_FILE) != 0;
        if (holds_numbers && fb_stored_verify(stored, name) == NULL)
            return false;
    }
    return true;
}

bool fb_stored_open(fb_stored *stored, const char *directory)
{
    return fb_stored_open_config(stored, directory) && fb_stored_verify_numbers(stored);
}

bool fb_stored_verify_shard(fb_stored *stored)
{
    const char *tallies = fb_join_path(&stored->arena, stored->directory, FB_SHARD_FILE);
    uint64_t sample_bytes = strlen(fb_header_of_samples(&stored->experiment).text);
    if (tallies == NULL || !fb_check_shard_file(tallies, &stored->experiment, &sample_bytes))
        return false;
    if (!stored->experiment.writes_samples)
        return true;
    const char *samples = fb_stored_verify(stored, FB_SAMPLES_FILE);
    struct stat status;
    return samples != NULL &&
           ((stat(samples, &status) == 0 && (uint64_t)status.st_size == sample_bytes) ||
            fb_fail_input("'%s' is damaged; run that shard again", samples));
}

void fb_stored_close(fb_stored *stored)
{
    fb_results_free(&stored->results);
    fb_experiment_free(&stored->experiment);
    fb_arena_free(&stored->arena);
}

void fb_tell_if_replacing(const fb_stored *stored, const fb_experiment *next)
{
    if (!fb_check_same_run(&stored->experiment, next, FB_ANY_CODE))
        fb_notify("replacing the result of a different config in '%s' (%s); --out keeps them apart",
                  stored->directory, fb_error_message());
}

fb_digits fb_worst_file_name(size_t mechanism)
{
    fb_digits name;
    snprintf(name.text, sizeof name.text, "worst/%u.yaml", (unsigned)mechanism + 1);
    return name;
}

fb_samples_header fb_header_of_samples(const fb_experiment *experiment)
{
    const fb_model_spec *model = &experiment->model;
    size_t dimensions = fb_space_of(model)->dimensions;
    fb_samples_header header = {"scenario,point,index,mechanism,variant,objective,"};
    size_t length = strlen(header.text);
    for (size_t i = 0; i < fb_coordinates_of_layout(model); i++)
        length += (size_t)snprintf(header.text + length, sizeof header.text - length, "%s,",
                                   fb_facility_column(model, i / dimensions, i % dimensions).text);
    snprintf(header.text + length, sizeof header.text - length, "cost,optimum,ratio\n");
    return header;
}
