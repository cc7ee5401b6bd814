#include "config/describe.h"

#include "external/parameters.h"
#include "mechanisms/registry.h"
#include "model/measure.h"
#include "support/file.h"
#include "support/quote.h"

#include <inttypes.h>

/* Remembers a failure, so that the many additions need one check. */
typedef struct {
    fb_arena *arena;
    fb_settings *settings;
    const char *prefix;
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

static void describe_users_code(describer *out, const fb_rule *rule)
{
    if (rule->kind == FB_RULE_PLUGIN) {
        add_text(out, "path", rule->path);
    } else {
        fb_text words = {0};
        for (size_t i = 0; i < rule->word_count; i++)
            add_item(&words, rule->words[i]);
        add_list(out, "run", &words);
        add_yaml(out, "timeout", fb_exact_digits(rule->timeout).text);
    }
    add_text(out, "directory",
             rule->directory[0] == '/' ? rule->directory
                                       : fb_absolute_path(out->arena, rule->directory));
    add_digest(out, rule->digest);
}

static void describe_rule(describer *out, const fb_rule *rule)
{
    add_text(out, "name", rule->name);
    add_text(out, "label", rule->label);
    if (rule->kind != FB_RULE_BUILT_IN)
        describe_users_code(out, rule);
    for (size_t i = 0; rule->mechanism == NULL && i < rule->argument_count; i++)
        add_text(out, rule->arguments[i].key, rule->arguments[i].value);
    for (size_t i = 0; rule->mechanism != NULL && i < fb_parameter_count(rule->mechanism); i++) {
        fb_text value = {0};
        fb_add_parameter_value(&value, &rule->mechanism->parameters[i], rule->parameters[i]);
        add_yaml(out, rule->mechanism->parameters[i].name, fb_text_finish(&value, out->arena));
    }
}

static void describe_measures(describer *out, const fb_experiment *experiment)
{
    fb_text list = {0};
    for (size_t i = 0; i < experiment->variant_count; i++)
        add_item(&list, fb_variant_names[experiment->variants[i]]);
    add_list(out, "variants", &list);
    for (size_t i = 0; i < experiment->objective_count; i++)
        add_item(&list, fb_name_of_objective(experiment->objectives[i]).text);
    add_list(out, "objectives", &list);
}

static void describe_expectation(describer *out, const fb_experiment *experiment,
                                 const fb_expectation *expectation)
{
    if (expectation->scenario != FB_EVERY)
        add_text(out, "scenario", experiment->scenarios[expectation->scenario].name);
    if (expectation->rule != FB_EVERY)
        add_text(out, "mechanism", experiment->rules[expectation->rule].label);
    if (expectation->variant != FB_EVERY)
        add_text(out, "variant", fb_variant_names[experiment->variants[expectation->variant]]);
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
    size_t index = 0;
    for (const fb_data_file *file = experiment->data_files; file != NULL; file = file->next) {
        enter(out, "data", index++);
        add_text(out, "file", file->typed_path);
        if (file->column != NULL)
            add_text(out, "column", file->column);
        if (file->weight != NULL)
            add_text(out, "weight", file->weight);
        add_digest(out, file->digest);
        add_text(out, "copy", file->copy);
    }
}

bool fb_describe_experiment(const fb_experiment *experiment, fb_arena *arena, fb_settings *settings)
{
    describer out = {arena, settings, "", true};
    add_whole(&out, "format", FB_RESULT_FORMAT);
    add_text(&out, "facbench", experiment->program_version);
    add_text(&out, "gsl", experiment->gsl_version);
    if (experiment->shard.count > 0)
        add_text(&out, "shard",
                 fb_arena_format(arena, "%" PRIu64 "/%" PRIu64, experiment->shard.number,
                                 experiment->shard.count));
    add_text(&out, "name", experiment->name);
    add_whole(&out, "seed", experiment->seed);
    add_whole(&out, "samples", experiment->samples);
    for (size_t i = 0; i < experiment->rule_count; i++) {
        enter(&out, "mechanisms", i);
        describe_rule(&out, &experiment->rules[i]);
    }
    out.prefix = "";
    add_text(&out, "baseline", experiment->rules[experiment->baseline].label);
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
    return out.ok;
}

bool fb_is_provenance(const char *path, const void *unused)
{
    (void)unused;
    const char *last = strrchr(path, '.');
    return strncmp(path, "data.", 5) == 0 || (last != NULL && strcmp(last, ".directory") == 0);
}
