#include "experiment/sameness.h"

#include "experiment/describe.h"
#include "support/names.h"

#include <stdio.h>

typedef struct {
    const fb_settings *before, *now;
    unsigned may_differ;
} pair;

/* The length of "mechanisms.3." at the start of the path, or 0. */
static int mechanism_part(const char *path)
{
    const char *end = fb_starts_with(path, "mechanisms.") ? strchr(path + 11, '.') : NULL;
    return end == NULL ? 0 : (int)(end + 1 - path);
}

static const char *sibling(const fb_settings *settings, const char *path, const char *key)
{
    char wanted[64];
    snprintf(wanted, sizeof wanted, "%.*s%s", mechanism_part(path), path, key);
    return fb_setting_at(settings, wanted);
}

/* An fb_path_filter for what says where things were or how long to wait, not what was run. */
static bool is_beside_the_point(const char *path, const void *context)
{
    const pair *runs = context;
    const char *key = path + mechanism_part(path);
    if (key == path) {
        bool is_version = strcmp(path, "facbench") == 0 || strcmp(path, "gsl") == 0;
        return fb_starts_with(path, "data.") || fb_starts_with(path, "figures.") ||
               strcmp(path, "format") == 0 || (is_version && runs->may_differ & FB_ANY_CODE) ||
               (strcmp(path, "shard") == 0 && runs->may_differ & FB_ANY_SHARD) ||
               (fb_starts_with(path, "scenarios.") && runs->may_differ & FB_ANY_SCENARIOS);
    }
    bool is_command = sibling(runs->now, path, "run") != NULL;
    if (is_command && (strcmp(key, "timeout") == 0 || strcmp(key, "files") == 0 ||
                       strcmp(key, FB_SEES_WEIGHTS) == 0))
        return true;
    /* A digest is checked apart, and stands for a plug-in's path. */
    return strcmp(key, "directory") == 0 || strcmp(key, FB_UNKNOWN_IDENTITY) == 0 ||
           strcmp(key, "tex_label") == 0 || strcmp(key, "path") == 0 ||
           strcmp(key, "digest") == 0 || fb_starts_with(key, "code.");
}

static bool fail_changed(const char *path, const char *file)
{
    return fb_fail_input("%.*sdigest differs, since %.200s has changed", mechanism_part(path), path,
                         file == NULL ? "its code" : file);
}

/* A file's digest is the setting after its name. One that only one side lists may be a log. */
static bool check_listed_file(const fb_setting *file, const fb_settings *now)
{
    size_t length = (size_t)mechanism_part(file->path) + strlen("code.");
    for (size_t i = 0; i + 1 < now->count; i++) {
        const fb_setting *other = &now->items[i];
        if (strncmp(other->path, file->path, length) == 0 && strcmp(other->value, file->value) == 0)
            return strcmp(other[1].value, file[1].value) == 0 ||
                   fail_changed(file->path, file->value);
    }
    return true;
}

static bool check_whole_digest(const fb_setting *digest, const pair *runs)
{
    const char *listed_before = sibling(runs->before, digest->path, "code.0.file");
    const char *listed_now = sibling(runs->now, digest->path, "code.0.file");
    const char *other = fb_setting_at(runs->now, digest->path);
    if ((listed_before != NULL && listed_now != NULL) || other == NULL ||
        strcmp(other, digest->value) == 0)
        return true;
    /* A rule's path is that of its copy, which the user has never seen. */
    const char *name = sibling(runs->now, digest->path, "name");
    const char *key = name != NULL && strcmp(name, fb_host_rule.name) == 0 ? "label" : "path";
    return fail_changed(digest->path,
                        listed_now != NULL ? listed_now : sibling(runs->now, digest->path, key));
}

static bool check_is_known(const fb_settings *run, const char *path)
{
    const char *name = sibling(run, path, "name");
    const char *doubt = sibling(run, path, FB_UNKNOWN_IDENTITY);
    return doubt == NULL || name == NULL || strcmp(name, fb_host_callback.name) != 0 ||
           fb_fail_input("it cannot be told whether the function %.200s is the same (%.300s), so "
                         "give it a version and run it again",
                         sibling(run, path, "label"), doubt);
}

static bool check_same_code(const pair *runs)
{
    bool ok = true;
    for (size_t i = 0; ok && i < runs->before->count; i++) {
        const fb_setting *setting = &runs->before->items[i];
        const char *key = setting->path + mechanism_part(setting->path);
        if (key != setting->path && strcmp(key, "digest") == 0)
            ok = check_is_known(runs->before, setting->path) &&
                 check_is_known(runs->now, setting->path) && check_whole_digest(setting, runs);
        else if (fb_starts_with(key, "code.") && strstr(key, ".file") != NULL &&
                 i + 1 < runs->before->count)
            ok = check_listed_file(setting, runs->now);
    }
    return ok;
}

bool fb_check_same_description(const fb_settings *before, const fb_settings *now,
                               unsigned may_differ)
{
    pair runs = {before, now, may_differ};
    return (may_differ & FB_ANY_CODE || check_same_code(&runs)) &&
           fb_check_same_settings(before, now, is_beside_the_point, &runs);
}

bool fb_point_identity(const fb_point *point, uint64_t *identity)
{
    fb_sampler sampler;
    bool ok = fb_sampler_open(&sampler, &point->population, 0, point->scenario->name);
    *identity = fb_sampler_identity(&sampler);
    fb_sampler_free(&sampler);
    return ok;
}

static bool have_same_points(const fb_experiment *a, const fb_experiment *b)
{
    bool same = a->point_count == b->point_count;
    for (size_t i = 0; same && i < a->point_count; i++) {
        uint64_t first = 0;
        uint64_t second = 0;
        same = fb_point_identity(&a->points[i], &first) &&
               fb_point_identity(&b->points[i], &second) && first == second;
    }
    return same;
}

bool fb_check_same_run(const fb_experiment *before, const fb_experiment *now, unsigned may_differ)
{
    fb_arena arena = {0};
    fb_settings settings[2];
    bool ok = fb_describe_experiment(before, ".", &arena, &settings[0]) &&
              fb_describe_experiment(now, ".", &arena, &settings[1]);
    /* Weights of 2 : 2 : 2 are 1 : 1 : 1, and a grid is its list of sites. */
    if (ok && !fb_check_same_description(&settings[0], &settings[1], may_differ))
        ok = have_same_points(before, now) &&
             fb_check_same_description(&settings[0], &settings[1], may_differ | FB_ANY_SCENARIOS);
    fb_arena_free(&arena);
    return ok;
}
