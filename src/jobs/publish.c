#include "jobs/publish.h"

#include "jobs/tabulate.h"
#include "render/figures/single_figure.h"
#include "render/html_report.h"
#include "render/overview.h"
#include "support/caller.h"
#include "support/file.h"
#include "support/process.h"
#include "support/threads.h"

bool fb_stage_files(fb_folder *folder, const fb_files *files, const char *run_yaml)
{
    for (const fb_file *file = files->items; file < files->items + files->count; file++)
        if (strcmp(file->name, FB_RUN_FILE) != 0 &&
            !fb_folder_write(folder, file->name, &file->content))
            return false;
    fb_text text = {0};
    fb_text_add(&text, run_yaml);
    return fb_folder_put(folder, FB_RUN_FILE, &text);
}

/* A config's `figures`. One that the results do not allow is no reason to lose those. */
static bool stage_chosen(fb_folder *folder, const fb_results *results, bool render)
{
    fb_files files = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < results->experiment->figure_count; i++) {
        fb_figure_choice choice;
        size_t key = 0;
        ok = fb_choose_figure(&folder->arena, results->experiment, &results->experiment->figures[i],
                              &choice, &key) &&
             fb_make_chosen(results, &choice, render && fb_program_exists("gnuplot"), &files);
        if (!ok && fb_last_error()->status == FB_BAD_INPUT) {
            fb_notify("figures/%s is left out: %s", choice.out, fb_error_message());
            ok = true;
        }
    }
    return fb_stage_under(folder, "figures", &files, ok);
}

static bool stage_documents(fb_folder *folder, const fb_results *results, const char *run_yaml,
                            const fb_gallery *gallery)
{
    fb_text text = {0};
    fb_write_latex_table(&text, results);
    bool ok = fb_folder_put(folder, "table.tex", &text) &&
              fb_write_html_report(&text, results, folder, run_yaml, gallery) &&
              fb_folder_put(folder, "report.html", &text);
    fb_text_free(&text);
    return ok;
}

bool fb_publish_results(fb_folder *folder, const fb_results *results, const fb_files *files,
                        const char *run_yaml, const fb_figure_options *options)
{
    fb_gallery gallery;
    const char *earlier = fb_join_path(&folder->arena, folder->directory, FB_MANIFEST);
    if (earlier == NULL || !fb_stage_files(folder, files, run_yaml) ||
        !fb_stage_scripts(folder, results, options, &gallery))
        return false;
    bool is_drawn = fb_render_gallery(folder, options, &gallery) &&
                    stage_chosen(folder, results, options->render);
    fb_error failure = *fb_last_error();
    if (!fb_may_continue())
        return false;
    if (!is_drawn && fb_path_exists(earlier)) {
        fb_error_append("\n  The earlier results are untouched. Mend gnuplot, or add --no-render.");
        return false;
    }
    if (!stage_documents(folder, results, run_yaml, &gallery) || !fb_folder_commit(folder))
        return false;
    if (!is_drawn) {
        *fb_last_error() = failure;
        fb_error_append("\n  The numbers are in '%s'; 'facbench plot' draws the figures later.",
                        folder->directory);
    }
    return is_drawn;
}

bool fb_check_may_replace(const char *directory, const fb_experiment *next)
{
    fb_stored there;
    bool ok = true;
    if (!fb_stored_open_config(&there, directory)) {
        ok = fb_last_error()->status == FB_BAD_INPUT;
    } else if (there.experiment.shard.count > 0) {
        ok = fb_fail_input("--out '%s' holds a shard; name a folder of its own", directory);
    } else {
        there.experiment.shard = next->shard;
        fb_tell_if_replacing(&there, next);
    }
    fb_stored_close(&there);
    return ok;
}

bool fb_publish_copy(const char *directory, const fb_results *results, const fb_files *files,
                     const fb_figure_options *options)
{
    const char *run_yaml = fb_text_string(&fb_files_find(files, FB_RUN_FILE)->content);
    fb_text moved = {0};
    fb_folder folder = {0};
    bool ok = fb_check_may_replace(directory, results->experiment) &&
              fb_move_run_yaml(results->experiment, run_yaml, directory, &moved);
    ok = ok && fb_folder_open(&folder, directory) && fb_folder_use_side_stage(&folder);
    ok = ok && fb_publish_results(&folder, results, files, fb_text_string(&moved), options);
    fb_folder_close(&folder, true);
    fb_text_free(&moved);
    return ok;
}

/* A figure of another point, or drawn from other data, must not stay under the same name. Files
 * of one scenario share their name up to the first underscore. */
static bool is_outdated(const char *name, const fb_manifest *old, const fb_manifest_entry *staged,
                        size_t count)
{
    size_t prefix = strcspn(name, "_") + 1;
    for (size_t i = 0; i < count && name[prefix - 1] == '_'; i++) {
        const fb_manifest_entry *before = fb_manifest_find(old, staged[i].name);
        bool is_source =
            strstr(staged[i].name, ".dat") != NULL || strstr(staged[i].name, ".gp") != NULL;
        if (is_source && strncmp(name, staged[i].name, prefix) == 0 && before != NULL &&
            before->digest != staged[i].digest)
            return true;
    }
    return false;
}

bool fb_publish_again(fb_folder *folder, fb_stored *stored, const fb_figure_options *options)
{
    fb_gallery gallery;
    fb_text run_yaml = {0};
    bool ok = fb_stored_read(stored, FB_RUN_FILE, &run_yaml) && fb_folder_use_side_stage(folder) &&
              fb_stage_scripts(folder, &stored->results, options, &gallery) &&
              fb_render_gallery(folder, options, &gallery) &&
              stage_chosen(folder, &stored->results, options->render) &&
              stage_documents(folder, &stored->results, fb_text_string(&run_yaml), &gallery);
    fb_text_free(&run_yaml);
    size_t made = folder->staged.count;
    for (size_t i = 0; ok && i < stored->manifest.count; i++) {
        const fb_manifest_entry *entry = &stored->manifest.entries[i];
        if (fb_manifest_find(&folder->staged, entry->name) == NULL &&
            !is_outdated(entry->name, &stored->manifest, folder->staged.entries, made))
            ok = fb_manifest_add(&folder->arena, &folder->staged, entry->name, entry->digest);
    }
    return ok && fb_folder_commit(folder);
}
