#include "experiment/describe.h"

#include "experiment/figure_choice.h"
#include "formats/quote.h"
#include "hosts/parameters.h"
#include "mechanisms/registry.h"
#include "model/measure.h"
#include "notation/read_objective.h"
#include "notation/write_instance.h"
#include "support/file.h"

#include <inttypes.h>

/* Remembers a failure, so that the many additions need one check. */
typedef struct {
    fb_arena *arena;
    fb_settings *settings;
    const char *folder, *prefix;
    bool ok;
} describer;

static void enter(describer *out, const char *list, size_t index)
{
    out->prefix = fb_arena_format(out->arena, "%s.%zu", list, index);
}

static void add_yaml(describer *out, const char *key, const char *yaml)
{
    out->ok = out->ok && fb_settings_add(out->arena, out->settings, out->prefix, key, yaml);
}

static void add_text(describer *out, const char *key, const char *text)
{
    out->ok = out->ok && fb_settings_add_text(out->arena, out->settings, out->prefix, key, text);
}

static void add_whole(describer *out, const char *key, uint64_t value)
{
    add_yaml(out, key, fb_arena_format(out->arena, "%" PRIu64, value));
}

static bool add_model_key(void *out, const char *key, const char *value, bool is_word)
{
    (is_word ? add_text : add_yaml)(out, key, value);
    return true;
}

static void add_digest(describer *out, uint64_t digest)
{
    add_yaml(out, "digest", fb_arena_format(out->arena, "\"%016" PRIx64 "\"", digest));
}

static void add_item(fb_text *list, const char *item)
{
    fb_text_add(list, list->length == 0 ? "[" : ", ");
    fb_quote_yaml(list, item);
}

static void add_list(describer *out, const char *key, fb_text *list)
{
    fb_text_add(list, list->length == 0 ? "[]" : "]");
    add_yaml(out, key, fb_text_finish(list, out->arena));
}

static void add_texts(describer *out, const char *key, const char *const *texts, size_t count)
{
    fb_text list = {0};
    for (size_t i = 0; i < count; i++)
        add_item(&list, texts[i]);
    add_list(out, key, &list);
}

static void describe_users_code(describer *out, const fb_hosted *mechanism)
{
    if (mechanism->path != NULL)
        add_text(out, "path", mechanism->path);
    if (mechanism->word_count > 0) {
        add_texts(out, "run", mechanism->words, mechanism->word_count);
        add_yaml(out, "timeout", fb_exact_digits(mechanism->timeout).text);
    }
    if (mechanism->word_count > 0 && mechanism->sees_weights)
        add_yaml(out, FB_SEES_WEIGHTS, "true");
    if (mechanism->lists_files)
        add_texts(out, "files", mechanism->listed, mechanism->listed_count);
    if (mechanism->host->has_directory)
        add_text(out, "directory", fb_relative_path(out->arena, out->folder, mechanism->directory));
    add_digest(out, mechanism->digest);
    const char *outer = out->prefix;
    for (size_t i = 0; outer != NULL && i < mechanism->code_count; i++) {
        out->prefix = fb_arena_format(out->arena, "%s.code.%zu", outer, i);
        add_text(out, "file", mechanism->code[i].name);
        add_digest(out, mechanism->code[i].digest);
    }
    out->prefix = outer;
}

static void describe_mechanism(describer *out, const fb_hosted *mechanism)
{
    add_text(out, "name", mechanism->name);
    add_text(out, "label", mechanism->label);
    if (mechanism->tex_label != NULL)
        add_text(out, "tex_label", mechanism->tex_label);
    if (mechanism->own_bound > 0)
        add_yaml(out, "bound", fb_exact_digits(mechanism->own_bound).text);
    if (mechanism->host->is_users_code)
        describe_users_code(out, mechanism);
    if (mechanism->host == &fb_host_rule) {
        add_text(out, "path", fb_copy_of_rule(mechanism).text);
        add_digest(out, mechanism->digest);
    }
    for (size_t i = 0; mechanism->definition == NULL && i < mechanism->argument_count; i++)
        add_text(out, mechanism->arguments[i].key, mechanism->arguments[i].value);
    for (size_t i = 0;
         mechanism->definition != NULL && i < fb_parameter_count(mechanism->definition); i++) {
        fb_text value = {0};
        fb_add_parameter_of(&value, mechanism, i);
        add_yaml(out, mechanism->definition->parameters[i].name,
                 fb_text_finish(&value, out->arena));
    }
}

static void describe_measures(describer *out, const fb_experiment *experiment)
{
    fb_text list = {0};
    for (size_t i = 0; i < experiment->variant_count; i++)
        add_item(&list, fb_variant_name(experiment->variants[i]));
    add_list(out, "variants", &list);
    for (size_t i = 0; i < experiment->objective_count; i++) {
        fb_text_add(&list, i == 0 ? "[" : ", ");
        fb_write_objective(&list, experiment->objectives[i]);
    }
    add_list(out, "objectives", &list);
}

static void describe_expectation(describer *out, const fb_experiment *experiment,
                                 const fb_expectation *expectation)
{
    if (expectation->scenario != FB_EVERY)
        add_text(out, "scenario", experiment->scenarios[expectation->scenario].name);
    if (expectation->mechanism != FB_EVERY)
        add_text(out, "mechanism", experiment->mechanisms[expectation->mechanism].label);
    if (expectation->variant != FB_EVERY)
        add_text(out, "variant", fb_variant_name(experiment->variants[expectation->variant]));
    if (expectation->objective != FB_EVERY)
        add_text(out, "objective",
                 fb_name_of_objective(experiment->objectives[expectation->objective]).text);
    add_yaml(out, fb_statistic_names[expectation->statistic],
             fb_exact_digits(expectation->limit).text);
}

static void describe_output(describer *out, const fb_experiment *experiment)
{
    out->prefix = "output";
    add_yaml(out, "samples", experiment->writes_samples ? "true" : "false");
    fb_text list = {0};
    for (size_t i = 0; i < FB_FORMAT_COUNT; i++)
        if (experiment->formats >> i & 1)
            add_item(&list, fb_format_names[i]);
    add_list(out, "formats", &list);
}

static void describe_figures(describer *out, const fb_experiment *experiment)
{
    for (size_t i = 0; i < experiment->figure_count; i++) {
        const fb_figure_wish *wish = &experiment->figures[i];
        enter(out, "figures", i);
        for (size_t key = 0; key < FB_CHOICE_KEYS; key++)
            if (wish->values[key] != NULL)
                add_text(out, fb_choice_keys[key], wish->values[key]);
        if (wish->label_count > 0)
            add_texts(out, "mechanisms", wish->labels, wish->label_count);
    }
}

static void describe_data_files(describer *out, const fb_experiment *experiment)
{
    size_t index = 0;
    for (const fb_data_file *file = experiment->data_files; file != NULL; file = file->next) {
        enter(out, "data", index++);
        for (size_t i = 0; i < file->origin.count; i++)
            add_yaml(out, file->origin.items[i].path, file->origin.items[i].value);
        add_digest(out, file->digest);
        add_text(out, "copy", file->copy);
    }
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        const fb_hosted *mechanism = &experiment->mechanisms[i];
        if (mechanism->original == NULL)
            continue;
        enter(out, "data", index++);
        add_text(out, FB_ORIGINAL_KEY,
                 fb_relative_path(out->arena, out->folder, mechanism->original));
        add_whole(out, "mechanism", i);
    }
}

bool fb_describe_experiment(const fb_experiment *experiment, const char *folder, fb_arena *arena,
                            fb_settings *settings)
{
    *settings = (fb_settings){0};
    describer out = {arena, settings, folder, "", true};
    add_whole(&out, "format", FB_RESULT_FORMAT);
    add_text(&out, "facbench", experiment->program_version);
    add_text(&out, "gsl", experiment->gsl_version);
    if (experiment->shard.count > 0)
        add_text(&out, "shard",
                 fb_arena_format(arena, "%" PRIu64 "/%" PRIu64, experiment->shard.number,
                                 experiment->shard.count));
    add_text(&out, "name", experiment->name);
    fb_visit_model_keys(&experiment->model, add_model_key, &out);
    add_whole(&out, "seed", experiment->seed);
    add_whole(&out, "samples", experiment->samples);
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        enter(&out, "mechanisms", i);
        describe_mechanism(&out, &experiment->mechanisms[i]);
    }
    out.prefix = "";
    add_text(&out, "baseline", experiment->mechanisms[experiment->baseline].label);
    describe_measures(&out, experiment);
    for (size_t i = 0; i < experiment->scenario_count; i++) {
        const fb_scenario *scenario = &experiment->scenarios[i];
        enter(&out, "scenarios", i);
        add_text(&out, "name", scenario->name);
        for (size_t k = 0; k < scenario->settings.count; k++)
            add_yaml(&out, scenario->settings.items[k].path, scenario->settings.items[k].value);
    }
    for (size_t i = 0; i < experiment->expectation_count; i++) {
        enter(&out, "expect", i);
        describe_expectation(&out, experiment, &experiment->expectations[i]);
    }
    describe_output(&out, experiment);
    describe_figures(&out, experiment);
    describe_data_files(&out, experiment);
    return out.ok;
}
