#include "jobs/tabulate.h"

#include "config/data/data_file.h"
#include "formats/quote.h"
#include "notation/read_objective.h"
#include "notation/write_instance.h"
#include "render/csv_files.h"
#include "support/caller.h"
#include "support/file.h"

enum { LARGEST_KEPT_INSTANCE = 2000 /* agents and sites together */ };

bool fb_tabulate_inputs(const fb_experiment *experiment, const char *run_yaml, fb_files *files)
{
    fb_text text = {0};
    for (const fb_data_file *file = experiment->data_files; file != NULL; file = file->next) {
        if (fb_files_find(files, file->copy) != NULL)
            continue;
        fb_write_data_copy(&text, file);
        if (!fb_files_add(files, file->copy, &text))
            return false;
    }
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        fb_copy_name copy = fb_copy_of_rule(&experiment->mechanisms[i]);
        if (copy.text[0] == '\0' || fb_files_find(files, copy.text) != NULL)
            continue;
        fb_text_add(&text, experiment->mechanisms[i].rule->text);
        if (!fb_files_add(files, copy.text, &text))
            return false;
    }
    for (size_t i = 0; i < experiment->objective_count; i++) {
        if (experiment->objectives[i].kind != FB_OBJECTIVE_OWN)
            continue;
        fb_write_objective(&text, experiment->objectives[i]);
        fb_text_add_char(&text, '\n');
        if (!fb_files_add(files, fb_copy_of_objective(experiment->objectives[i]).text, &text))
            return false;
    }
    fb_text_add(&text, run_yaml);
    return fb_files_add(files, FB_RUN_FILE, &text);
}

static bool add_worst_instance(fb_results *results, size_t mechanism, fb_files *files)
{
    const fb_experiment *experiment = results->experiment;
    fb_worst_case *worst = &results->worst[mechanism];
    const fb_point *point = &experiment->points[worst->point];
    if (point->population.agents + point->population.site_count > LARGEST_KEPT_INSTANCE)
        return true;
    fb_sampler sampler;
    fb_text text = {0};
    bool ok =
        fb_sampler_open(&sampler, &point->population, experiment->seed, point->scenario->name) &&
        fb_sampler_draw(&sampler, worst->seen.index) &&
        fb_profile_of(&results->arena, sampler.instance, &worst->profile);
    if (ok)
        fb_write_instance(&text, sampler.instance);
    fb_sampler_free(&sampler);
    return ok && fb_files_add(files, fb_worst_file_name(mechanism).text, &text);
}

bool fb_tabulate_results(fb_results *results, fb_files *files)
{
    static const struct {
        const char *name;
        void (*write)(fb_text *out, const fb_results *results);
    } tables[] = {{"summary.csv", fb_write_summary_csv}, {"costs.csv", fb_write_costs_csv},
                  {"ecdf.csv", fb_write_ecdf_csv},       {"ratios.csv", fb_write_ratios_csv},
                  {"pairs.csv", fb_write_pairs_csv},     {"trends.csv", fb_write_trends_csv},
                  {"worst.csv", fb_write_worst_csv}};
    fb_results_find_worst(results);
    bool ok = fb_results_test_pairs(results);
    for (size_t mechanism = 0; ok && mechanism < results->experiment->mechanism_count; mechanism++)
        ok = add_worst_instance(results, mechanism, files);
    for (size_t i = 0; ok && i < FB_COUNT_OF(tables); i++) {
        fb_text text = {0};
        tables[i].write(&text, results);
        ok = fb_files_add(files, tables[i].name, &text) && fb_may_finish();
    }
    return ok;
}

static bool add_moved_path(fb_arena *arena, fb_text *moved, const char *key, const char *folder,
                           const char *path)
{
    const char *way = fb_relative_path(arena, folder, path);
    fb_text_add(moved, key);
    fb_quote_yaml(moved, way != NULL ? way : "");
    fb_text_add_char(moved, '\n');
    return way != NULL;
}

bool fb_move_run_yaml(const fb_experiment *experiment, const char *run_yaml, const char *folder,
                      fb_text *moved)
{
    static const char directory_key[] = "    directory: ";
    static const char original_key[] = "  - " FB_ORIGINAL_KEY ": ";
    fb_arena arena = {0};
    char *lines = fb_arena_format(&arena, "%s", run_yaml);
    bool ok = lines != NULL;
    const fb_hosted *mechanism = experiment->mechanisms;
    const fb_hosted *rule = mechanism;
    const fb_hosted *end = mechanism + experiment->mechanism_count;
    char *rest = NULL;
    for (const char *line = ok ? strtok_r(lines, "\r\n", &rest) : NULL; ok && line != NULL;
         line = strtok_r(NULL, "\r\n", &rest)) {
        while (mechanism < end && !mechanism->host->has_directory)
            mechanism++;
        while (rule < end && rule->original == NULL)
            rule++;
        if (mechanism < end && strncmp(line, directory_key, strlen(directory_key)) == 0) {
            ok = add_moved_path(&arena, moved, directory_key, folder, mechanism++->directory);
        } else if (rule < end && strncmp(line, original_key, strlen(original_key)) == 0) {
            ok = add_moved_path(&arena, moved, original_key, folder, rule++->original);
        } else if (strncmp(line, "format: ", 8) == 0) {
            fb_text_format(moved, "format: %d\n", FB_RESULT_FORMAT); /* of the files beside it */
        } else if (strncmp(line, "shard: ", 7) != 0) {
            fb_text_format(moved, "%s\n", line);
        }
    }
    fb_arena_free(&arena);
    return ok && fb_text_ok(moved);
}
