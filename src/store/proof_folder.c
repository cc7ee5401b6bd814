#include "store/proof_folder.h"

#include "model/measure.h"
#include "support/file.h"
#include "support/names.h"
#include "support/output.h"

#include <dirent.h>
#include <stdlib.h>

/* By name, since the folders of earlier releases have no manifest. */
static int is_proof_file(const struct dirent *entry)
{
    const char *name = entry->d_name;
    const char *dash = strchr(name, '-');
    const char *ending = strrchr(name, '.');
    if (strcmp(name, "proof.tex") == 0 || strcmp(name, "proof.csv") == 0)
        return true;
    if (dash == NULL || ending == NULL || ending < dash ||
        (strcmp(ending, ".smt2") != 0 && strcmp(ending, ".yaml") != 0 &&
         strcmp(ending, ".json") != 0))
        return false;
    char variant[sizeof entry->d_name];
    char subject[sizeof entry->d_name];
    fb_measure measure;
    snprintf(variant, sizeof variant, "%.*s", (int)(dash - name), name);
    snprintf(subject, sizeof subject, "%.*s", (int)(ending - dash - 1), dash + 1);
    return fb_parse_variant(variant, &measure.variant) &&
           (strcmp(subject, "truthful") == 0 || strcmp(subject, "lie") == 0 ||
            strcmp(subject, "top-any") == 0 || fb_parse_objective(subject, &measure.objective));
}

/* Visits the proof files in the folder that are not among those staged. */
static bool visit_others(fb_folder *folder, bool (*visit)(const char *path))
{
    struct dirent **entries = NULL;
    int count = scandir(folder->directory, &entries, is_proof_file, alphasort);
    bool ok = count >= 0 || fb_fail_to_write(folder->directory);
    for (int i = 0; i < count; i++) {
        const char *path = fb_join_path(&folder->arena, folder->directory, entries[i]->d_name);
        ok = ok && path != NULL &&
             (fb_manifest_find(&folder->staged, entries[i]->d_name) != NULL || visit(path));
        free(entries[i]);
    }
    free(entries);
    return ok;
}

bool fb_open_proof_folder(fb_folder *folder, const char *directory)
{
    if (fb_path_exists(directory) && !fb_is_directory(directory))
        return fb_fail_input("'%s' is a file; name a folder", directory);
    if (!fb_folder_open(folder, directory) || !fb_folder_use_side_stage(folder))
        return false;
    folder->manifest = FB_PROOF_MANIFEST;
    return visit_others(folder, fb_check_not_an_input);
}

static bool keep_other_measures(fb_folder *folder, uint64_t subject)
{
    static const char subject_entry[] = "rule-and-model"; /* in the manifest, but no file */
    fb_manifest old;
    if (!fb_read_manifest(&folder->arena, folder->directory, FB_PROOF_MANIFEST, &old) &&
        fb_last_error()->status != FB_BAD_INPUT)
        return false;
    const fb_manifest_entry *earlier = fb_manifest_find(&old, subject_entry);
    bool ok = fb_manifest_add(&folder->arena, &folder->staged, subject_entry, subject);
    for (size_t i = 0; ok && earlier != NULL && earlier->digest == subject && i < old.count; i++)
        ok = fb_manifest_find(&folder->staged, old.entries[i].name) != NULL ||
             fb_manifest_add(&folder->arena, &folder->staged, old.entries[i].name,
                             old.entries[i].digest);
    return ok;
}

bool fb_store_proof(fb_folder *folder, uint64_t subject, const fb_files *files)
{
    for (size_t i = 0; i < files->count; i++)
        if (!fb_folder_write(folder, files->items[i].name, &files->items[i].content))
            return false;
    return keep_other_measures(folder, subject) && fb_folder_commit(folder) &&
           visit_others(folder, fb_keep_aside);
}
