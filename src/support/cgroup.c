#include "support/cgroup.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *mount, *limit_file;
} hierarchy;

static const hierarchy version_1 = {"/sys/fs/cgroup/memory", "memory.limit_in_bytes"};
static const hierarchy version_2 = {"/sys/fs/cgroup", "memory.max"};

/* A missing file and the word "max" both mean no limit. */
static double read_limit(const char *path)
{
    char line[32] = "";
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return HUGE_VAL;
    double bytes = fgets(line, sizeof line, file) == NULL ? 0 : (double)strtoull(line, NULL, 10);
    fclose(file);
    return bytes > 0 ? bytes : HUGE_VAL;
}

/* Missing levels are passed over: a container may see its own group as the top one. */
static double least_limit_upward(const char *root, const hierarchy *in, const char *group)
{
    double least = HUGE_VAL;
    for (int length = (int)strlen(group); length >= 0; length--) {
        if (group[length] != '/' && group[length] != '\0')
            continue;
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s%s%.*s/%s", root, in->mount, length, group, in->limit_file);
        least = fmin(least, read_limit(path));
    }
    return least;
}

static bool lists_memory(char *controllers)
{
    while (controllers != NULL)
        if (strcmp(strsep(&controllers, ","), "memory") == 0)
            return true;
    return false;
}

/* A line is NUMBER:CONTROLLERS:GROUP, and that of version 2 has no controllers. */
static double limit_of_line(const char *root, char *line)
{
    line[strcspn(line, "\n")] = '\0';
    strsep(&line, ":");
    char *controllers = strsep(&line, ":");
    const char *group = line;
    if (controllers == NULL || group == NULL)
        return HUGE_VAL;
    if (controllers[0] == '\0')
        return least_limit_upward(root, &version_2, group);
    return lists_memory(controllers) ? least_limit_upward(root, &version_1, group) : HUGE_VAL;
}

double fb_cgroup_memory_limit(const char *root)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/proc/self/cgroup", root);
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return least_limit_upward(root, &version_2, "");
    double least = HUGE_VAL;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, file) != NULL)
        least = fmin(least, limit_of_line(root, line));
    fclose(file);
    return least;
}
