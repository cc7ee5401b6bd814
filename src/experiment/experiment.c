#include "experiment/experiment.h"

#include "hosts/code.h"
#include "support/exact_number.h"
#include "support/file.h"
#include "support/names.h"
#include "support/number.h"

#include <stdio.h>

enum { MOST_SHARDS = 1000000 };

const char *const fb_format_names[FB_FORMAT_COUNT] = {"pdf", "png", "svg", "tex"};

static bool check_applies(const fb_experiment *experiment, const fb_hosted *mechanism)
{
    for (size_t i = 0; i < experiment->point_count; i++) {
        fb_instance_spec spec = fb_population_spec(&experiment->points[i].population);
        if (!fb_check_applies(mechanism, &spec) ||
            !fb_check_lottery_size(mechanism, spec,
                                   fb_different_positions(&experiment->points[i].population)))
            return false;
    }
    return true;
}

bool fb_experiment_load_code(fb_experiment *experiment, bool trust)
{
    bool is_stored = experiment->program_version != NULL;
    const char *folder = fb_directory_of(&experiment->arena, experiment->path);
    if (folder == NULL)
        return false;
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        fb_hosted *mechanism = &experiment->mechanisms[i];
        if (mechanism->host->has_directory && mechanism->host->is_users_code && !trust)
            return fb_fail_at(mechanism->where,
                              "mechanism '%.200s' runs code that this config names; add --trust "
                              "if you trust it",
                              mechanism->label);
        if (is_stored && !fb_follow_copied_code(&experiment->arena, mechanism, folder))
            return false;
        if (!fb_hosted_load(&experiment->arena, mechanism) || !check_applies(experiment, mechanism))
            return false;
    }
    return true;
}

void fb_experiment_free(fb_experiment *experiment)
{
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        fb_hosted_unload(&experiment->mechanisms[i]);
    fb_arena_free(&experiment->arena);
    *experiment = (fb_experiment){0};
}

bool fb_parse_shard(const char *text, fb_shard *shard)
{
    char number[32];
    size_t length = strcspn(text, "/");
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    return (text[length] == '/' && strchr(text + length + 1, '/') == NULL &&
            fb_parse_whole(text + length + 1, 1, MOST_SHARDS, &shard->count) &&
            fb_parse_whole(number, 1, shard->count, &shard->number)) ||
           fb_fail_input(
               "'%.40s' is no shard; write I/N with I from 1 to N and N up to %d, as in 3/8", text,
               MOST_SHARDS);
}

bool fb_find_scenario(const fb_experiment *experiment, const char *name, size_t *index)
{
    const char **names = fb_allocate(experiment->scenario_count, sizeof *names);
    if (names == NULL)
        return false;
    for (size_t i = 0; i < experiment->scenario_count; i++)
        names[i] = experiment->scenarios[i].name;
    bool ok = fb_find_name("scenario", name, names, experiment->scenario_count, index);
    free(names);
    return ok;
}

bool fb_find_mechanism(const fb_experiment *experiment, const char *label, size_t *index)
{
    const char *labels[FB_MAX_MECHANISMS];
    size_t namesakes = 0;
    size_t namesake = 0;
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        labels[i] = experiment->mechanisms[i].label;
        if (fb_same_name(experiment->mechanisms[i].name, label)) {
            namesake = i;
            namesakes++;
        }
    }
    if (fb_find_name("mechanism label", label, labels, experiment->mechanism_count, index))
        return true;
    *index = namesake;
    return namesakes == 1;
}

const char *fb_axis_text(const fb_axis *axis, size_t point_number, fb_digits *digits)
{
    size_t step = fb_axis_step(axis, point_number);
    *digits = fb_exact_digits(axis->values[step]);
    return axis->names != NULL ? axis->names[step] : digits->text;
}

const fb_axis *fb_axis_of(const fb_scenario *scenario, const char *key)
{
    for (size_t i = 0; i < scenario->axis_count; i++)
        if (strcmp(scenario->axes[i].key, key) == 0)
            return &scenario->axes[i];
    return NULL;
}

bool fb_swept_value(const fb_point *point, const char *key, double *value)
{
    const fb_axis *axis = fb_axis_of(point->scenario, key);
    if (axis != NULL)
        *value = axis->values[fb_axis_step(axis, point->number)];
    return axis != NULL;
}

void fb_write_swept_values(fb_text *out, const fb_point *point, uint64_t skipped)
{
    const char *separator = "";
    for (size_t i = 0; i < point->scenario->axis_count; i++) {
        const fb_axis *axis = &point->scenario->axes[i];
        if (skipped >> i & 1)
            continue;
        fb_text_format(out, "%s%s=%s", separator, axis->key,
                       fb_axis_text(axis, point->number, &(fb_digits){""}));
        separator = ", ";
    }
}

fb_copy_name fb_copy_of_objective(fb_objective objective)
{
    fb_copy_name name;
    snprintf(name.text, sizeof name.text, "inputs/objective-%s.yaml",
             fb_name_of_objective(objective).text);
    return name;
}
