/* A kind of mechanism, as one table of functions. Each is one file in kinds/ and one name in
 * meson.build. */
#pragma once

#include "solvers/solver.h"
#include "support/text.h"

#include <facbench/mechanism.h>

typedef struct fb_hosted fb_hosted;
typedef struct fb_asker fb_asker;

typedef struct {
    const char *key, *value;
    fb_location where;
} fb_argument;

/* Any function but `decide` and `question_cost` may be NULL, and those too if `check` hands the
 * mechanism over to another kind. */
typedef struct {
    const char *name;    /* as in -m NAME:...; NULL where each mechanism has a name of its own */
    const char *summary; /* for `list`; NULL if users cannot name it */
    bool is_users_code;  /* needs trust, and is now and then asked twice */
    bool has_directory;  /* its files are found from one */
    const char *weights_advice; /* how one says that it sees weights; NULL if all do */

    /* Reading, which runs no code. Arguments that it does not take are the mechanism's parameters.
     */
    bool (*take)(fb_arena *arena, fb_hosted *mechanism, fb_argument argument, bool *is_taken);
    bool (*check)(fb_arena *arena, fb_hosted *mechanism);
    void (*spell)(fb_text *out, const fb_hosted *mechanism); /* what it took, as ":key=value,..." */

    bool (*load)(fb_arena *arena, fb_hosted *mechanism);
    void (*unload)(fb_hosted *mechanism);

    /* One thread's asking. `decide` fills the asker's outcome. */
    bool (*announce)(fb_asker *asker, fb_instance *instance);
    bool (*decide)(fb_asker *asker, fb_instance *instance);
    void (*stop)(fb_asker *asker);
    double (*bound)(const fb_hosted *mechanism, const fb_instance_spec *spec, fb_measure measure);
    /* The relative cost of one question. Searches count effort in these, not in seconds, so that a
     * seed gives the same result on every machine. */
    double (*question_cost)(const fb_hosted *mechanism, size_t agents);
} fb_host;

enum { FB_MAX_HOSTS = 8 };
extern const fb_host *const fb_hosts[];
extern const size_t fb_host_count;
extern const fb_host fb_host_built_in, fb_host_rule, fb_host_plugin, fb_host_program,
    fb_host_python, fb_host_callback;
