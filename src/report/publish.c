#include "report/publish.h"

#include "config/data_file.h"
#include "config/instance_file.h"
#include "report/csv_files.h"
#include "report/html_report.h"
#include "report/overview.h"
#include "support/file.h"
#include "support/threads.h"

enum { LARGEST_KEPT_INSTANCE = 2000 /* agents and sites together */ };

bool fb_stage_inputs(fb_folder *folder, const fb_experiment *experiment, const char *run_yaml)
{
    fb_text text = {0};
    for (const fb_data_file *file = experiment->data_files; file != NULL; file = file->next) {
        if (fb_manifest_find(&folder->staged, file->copy) != NULL)
            continue;
        fb_write_data_copy(&text, file);
        if (!fb_folder_put(folder, file->copy, &text))
            return false;
    }
    fb_text_add(&text, run_yaml);
    return fb_folder_put(folder, FB_RUN_FILE, &text);
}

static bool stage_worst_instance(fb_folder *folder, fb_results *results, size_t rule)
{
    const fb_experiment *experiment = results->experiment;
    fb_worst_case *worst = &results->worst[rule];
    const fb_point *point = &experiment->points[worst->point];
    if (point->population.agents + point->population.site_count > LARGEST_KEPT_INSTANCE)
        return true;
    fb_sampler sampler;
    fb_text text = {0};
    bool ok =
        fb_sampler_open(&sampler, &point->population, experiment->seed, point->scenario->name) &&
        fb_sampler_draw(&sampler, worst->seen.index);
    if (ok)
        fb_write_instance(&text, sampler.instance);
    fb_sampler_free(&sampler);
    /* Read back, so that the figure is the one that `plot` would draw. */
    fb_digits name = fb_worst_file_name(rule);
    const char *path =
        ok && fb_folder_put(folder, name.text, &text) ? fb_folder_path(folder, name.text) : NULL;
    return path != NULL && fb_read_instance_file(&results->arena, path, &worst->profile);
}

static bool stage_numbers(fb_folder *folder, fb_results *results)
{
    static const struct {
        const char *name;
        void (*write)(fb_text *out, const fb_results *results);
    } files[] = {{"summary.csv", fb_write_summary_csv},
                 {"ecdf.csv", fb_write_ecdf_csv},
                 {"pairs.csv", fb_write_pairs_csv},
                 {"trends.csv", fb_write_trends_csv},
                 {"worst.csv", fb_write_worst_csv}};
    fb_results_find_worst(results);
    bool ok = fb_results_test_pairs(results);
    for (size_t rule = 0; ok && rule < results->experiment->rule_count; rule++)
        ok = stage_worst_instance(folder, results, rule);
    for (size_t i = 0; ok && i < FB_COUNT_OF(files); i++) {
        fb_text text = {0};
        files[i].write(&text, results);
        ok = fb_folder_put(folder, files[i].name, &text);
    }
    return ok;
}

static bool stage_documents(fb_folder *folder, const fb_results *results, const char *run_yaml,
                            const fb_gallery *gallery)
{
    fb_text text = {0};
    fb_write_latex_table(&text, results);
    bool ok = fb_folder_put(folder, "table.tex", &text) &&
              fb_write_html_report(&text, results, run_yaml, gallery) &&
              fb_folder_put(folder, "report.html", &text);
    fb_text_free(&text);
    return ok;
}

bool fb_publish_results(fb_folder *folder, fb_results *results, const char *run_yaml,
                        const fb_figure_options *options)
{
    fb_gallery gallery;
    const char *earlier = fb_join_path(&folder->arena, folder->directory, FB_MANIFEST);
    if (earlier == NULL || !fb_stage_inputs(folder, results->experiment, run_yaml) ||
        !stage_numbers(folder, results) || !fb_stage_scripts(folder, results, options, &gallery))
        return false;
    bool is_drawn = fb_render_gallery(folder, options, &gallery);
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
