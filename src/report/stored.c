#include "report/stored.h"

#include "report/folder.h"
#include "support/file.h"

static bool check_digest(const fb_stored *stored, const char *name, const char *path,
                         const uint64_t *digest)
{
    const fb_manifest_entry *entry = fb_manifest_find(&stored->manifest, name);
    return (entry != NULL && digest != NULL && *digest == entry->digest) ||
           fb_fail_input("'%s' is %s; restore it, or run the config again", path,
                         digest == NULL ? "missing"
                                        : "cut or edited: it is not as facbench wrote it");
}

const char *fb_stored_verify(fb_stored *stored, const char *name)
{
    const char *path = fb_join_path(&stored->arena, stored->directory, name);
    uint64_t digest = 0;
    return path != NULL && check_digest(stored, name, path,
                                        fb_digest_of_file(path, &digest) ? &digest : NULL)
               ? path
               : NULL;
}

bool fb_stored_read(fb_stored *stored, const char *name, fb_text *content)
{
    const char *path = fb_join_path(&stored->arena, stored->directory, name);
    if (path == NULL || !fb_read_file(path, SIZE_MAX, content))
        return false;
    uint64_t digest = fb_digest_of_text(content);
    return check_digest(stored, name, path, &digest);
}

/* Whether `plot` can make the file again from the others. */
static bool is_presentation(const char *name)
{
    return strncmp(name, "plots/", 6) == 0 || strcmp(name, "table.tex") == 0 ||
           strcmp(name, "report.html") == 0;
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

bool fb_stored_open(fb_stored *stored, const char *directory)
{
    *stored = (fb_stored){.directory = directory};
    if (!fb_folder_recover(directory) || !check_is_result_folder(stored) ||
        !fb_read_manifest(&stored->arena, directory, &stored->manifest))
        return false;
    for (size_t i = 0; i < stored->manifest.count; i++) {
        const char *name = stored->manifest.entries[i].name;
        /* samples.csv is large and never read back, so people may delete or compress it. */
        if (!is_presentation(name) && strcmp(name, FB_SAMPLES_FILE) != 0 &&
            fb_stored_verify(stored, name) == NULL)
            return false;
    }
    const char *path = fb_stored_verify(stored, FB_RUN_FILE);
    return path != NULL && fb_read_experiment(path, &stored->experiment) &&
           ((stored->experiment.program_version != NULL &&
             stored->experiment.gsl_version != NULL) ||
            fb_fail_input("'%s' names no program version; run the config again", path));
}

void fb_stored_close(fb_stored *stored)
{
    fb_results_free(&stored->results);
    fb_experiment_free(&stored->experiment);
    fb_arena_free(&stored->arena);
}
