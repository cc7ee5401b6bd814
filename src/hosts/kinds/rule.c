/* A user's rule file. It is data, so reading it needs no trust. */
#include "hosts/asker.h"
#include "hosts/parameters.h"
#include "support/caller.h"
#include "support/file.h"
#include "support/names.h"

enum { LARGEST_RULE_FILE = 1 << 20 };

static bool take(fb_arena *arena, fb_hosted *mechanism, fb_argument argument, bool *is_taken)
{
    (void)arena;
    *is_taken = fb_same_name(argument.key, "path");
    if (*is_taken && mechanism->path != NULL)
        return fb_fail_input("the rule's file is named twice; remove 'path'");
    if (*is_taken)
        mechanism->path = argument.value;
    return true;
}

static bool read_file(fb_arena *arena, fb_hosted *mechanism)
{
    if (mechanism->inline_rule != NULL && mechanism->path != NULL)
        return fb_fail_input("the rule is given twice; keep 'rule' or 'path'");
    if (mechanism->inline_rule != NULL)
        return (mechanism->rule = fb_read_rule(arena, mechanism->inline_rule)) != NULL;
    if (mechanism->path == NULL)
        return fb_fail_input("a rule needs its file; write rule:path=mine.yaml, or just mine.yaml");
    const char *path = fb_join_path(arena, mechanism->directory, mechanism->path);
    fb_text content = {0};
    if (path != NULL && fb_read_file(path, LARGEST_RULE_FILE, &content))
        mechanism->rule = fb_parse_rule(arena, path, &content);
    fb_text_free(&content);
    mechanism->original = path;
    return mechanism->rule != NULL;
}

/* A fault may come from the values that were given, and not from the file. */
static bool fail_with_arguments(const fb_hosted *mechanism)
{
    for (size_t i = 0; i < mechanism->argument_count; i++)
        fb_error_append("%s%.40s=%.40s", i == 0 ? " (given " : ", ", mechanism->arguments[i].key,
                        mechanism->arguments[i].value);
    if (mechanism->argument_count > 0)
        fb_error_append(")");
    return false;
}

static bool check(fb_arena *arena, fb_hosted *mechanism)
{
    if (!read_file(arena, mechanism))
        return false;
    mechanism->name = fb_host_rule.name;
    mechanism->definition = &mechanism->rule->definition;
    if (mechanism->digest != 0 && mechanism->digest != mechanism->rule->digest)
        fb_notify("mechanism '%.200s': '%.200s' has changed since the stored run", mechanism->label,
                  mechanism->path != NULL ? mechanism->path : "its rule");
    mechanism->digest = mechanism->rule->digest;
    if (!fb_bind_parameters(arena, mechanism))
        return false;
    if (!fb_bind_with_rule(arena, mechanism))
        return fail_with_arguments(mechanism);
    for (size_t count = 1; count <= FB_MAX_FACILITIES; count++)
        if (mechanism->compiled_rules[count].facilities == count &&
            !fb_check_coverage(mechanism->rule, &mechanism->compiled_rules[count], false))
            return fail_with_arguments(mechanism);
    return true;
}

/* Runs before a job. A gate that repeats a stored run would otherwise pass any edit in silence. */
static bool load(fb_arena *arena, fb_hosted *mechanism)
{
    const char *path = mechanism->original;
    fb_text content = {0};
    if (!fb_starts_with(mechanism->path == NULL ? "" : mechanism->path, "inputs/rule-") ||
        !fb_is_file(path))
        return true;
    const fb_rule *now = fb_read_file(path, LARGEST_RULE_FILE, &content)
                             ? fb_parse_rule(arena, path, &content)
                             : NULL;
    fb_text_free(&content);
    if (now == NULL && fb_last_error()->status != FB_BAD_INPUT)
        return false;
    if (now == NULL || now->digest != mechanism->rule->digest)
        fb_notify("mechanism '%.200s': '%.200s' has changed since the stored run, which repeats "
                  "its old copy; run your config to test the new rule",
                  mechanism->label, path);
    return true;
}

static bool decide(fb_asker *asker, fb_instance *instance)
{
    const fb_compiled_rule *rule = &asker->mechanism->compiled_rules[instance->model.facilities];
    return fb_follow_rule(rule, instance, &asker->outcome);
}

static double question_cost(const fb_hosted *mechanism, size_t agents)
{
    return fb_host_built_in.question_cost(mechanism, agents);
}

const fb_host fb_host_rule = {
    .name = "rule",
    .summary = "your own, in a rule file: path=FILE, and its parameters; or just FILE.yaml",
    .take = take,
    .check = check,
    .load = load,
    .decide = decide,

    .bound = fb_declared_bound,
    .question_cost = question_cost,
};
