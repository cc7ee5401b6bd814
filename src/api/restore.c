/* A result from its files. A run is opened as a result folder, which is made for that moment. */
#include "api/result.h"
#include "api/status.h"
#include "store/folder.h"
#include "support/file.h"
#include "support/names.h"
#include "support/plain_locale.h"

static bool take_files(const fb_tree *files, fb_result *result)
{
    const fb_tree *items = files->items;
    for (size_t i = 0; i < files->count; i++) {
        const char *name = items[2 * i].text;
        fb_text content = {0};
        if (name == NULL || items[2 * i + 1].text == NULL || name[0] == '/' ||
            strstr(name, "..") != NULL)
            return fb_fail_input("these are not the files of a result");
        fb_text_add(&content, items[2 * i + 1].text);
        if (!fb_files_add(&result->files, name, &content))
            return false;
    }
    return true;
}

static bool write_folder(const fb_files *files, const char *directory)
{
    fb_folder folder = {0};
    bool ok = fb_folder_open(&folder, directory) && fb_folder_clear_stage(&folder);
    for (size_t i = 0; ok && i < files->count; i++)
        ok = fb_folder_write(&folder, files->items[i].name, &files->items[i].content);
    ok = ok && fb_folder_commit(&folder);
    fb_folder_close(&folder, false);
    return ok;
}

/* Its paths were meant from the result's own folder. */
static bool move_home(fb_arena *arena, const char *scratch, const char *home, const char **path)
{
    if (*path == NULL || !fb_starts_with(*path, scratch))
        return true;
    *path = fb_arena_format(arena, "%s%s", home, *path + strlen(scratch));
    return *path != NULL;
}

static bool open_run(fb_result *result)
{
    fb_stored *run = &result->run;
    const char *home = result->folder != NULL ? result->folder : ".";
    const char *scratch = fb_make_scratch_folder(&result->arena);
    if (scratch == NULL)
        return false;
    bool ok = write_folder(&result->files, scratch) && fb_stored_open(run, scratch) &&
              fb_stored_load_results(run);
    fb_remove_tree(scratch);
    run->directory = home;
    for (size_t i = 0; ok && i < run->experiment.mechanism_count; i++)
        ok = move_home(&result->arena, scratch, home, &run->experiment.mechanisms[i].directory) &&
             move_home(&result->arena, scratch, home, &run->experiment.mechanisms[i].original);
    return ok;
}

fb_status fb_result_restore(const fb_tree *files, const char *folder, fb_result **result)
{
    if (result != NULL)
        *result = NULL;
    if (files == NULL || files->kind != FB_TREE_MAPPING || result == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_result *made = fb_allocate(1, sizeof *made);
    if (made != NULL && take_files(files, made) &&
        (folder == NULL || fb_result_set_folder(made, folder)) &&
        (fb_files_find(&made->files, "summary.csv") == NULL || open_run(made)))
        *result = made;
    else
        fb_result_free(made);
    return fb_leave(host_locale, *result != NULL);
}
